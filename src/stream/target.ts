// What `--to` names, and how it is opened.
import { refuse } from '../core/diagnostic.ts';
import type { Control } from '../machine/control.ts';
import type { Machine } from '../machine/profile.ts';
import type { Link } from './link.ts';
import { LocalStation } from './local.ts';
import { LossNote } from './loss-note.ts';
import { parseTarget } from './mqtt/connection.ts';
import { openSerial } from './serial.ts';
import type { Station } from './station.ts';
import { openTcp, parseTcp } from './tcp.ts';
import { openVirtual } from './virtual/wire.ts';

export interface Destination {
  /** A serial port, `tcp://host:port`, `mqtt[s]://host:port/NAME`, or `virtual`. */
  to: string;
  machine: Machine;
  /** How many times faster than a real one the virtual controller runs. */
  speed?: number;
}

function isTcp(to: string): boolean {
  return to.startsWith('tcp://');
}

export function isGateway(to: string): boolean {
  return /^\w+:\/\//.test(to) && !isTcp(to);
}

/** Refuses what can be refused without opening anything. */
export function checkAddress(to: string): void {
  if (isGateway(to)) parseTarget(to);
  else if (isTcp(to)) parseTcp(to);
}

export function requireSerialProtocol(to: string, control: Control): void {
  if (control.dialect !== 'linuxcnc' || to === 'virtual' || isGateway(to)) return;
  refuse(
    'wrong-dialect',
    'LinuxCNC takes no program over a serial line.',
    'Open the file in LinuxCNC, or set up `turnsync filter`.',
  );
}

export function openLink({ to, machine, speed = 1 }: Destination, control: Control): Promise<Link> {
  if (to === 'virtual') return Promise.resolve(openVirtual(machine, control, speed));
  return isTcp(to) ? openTcp(to) : openSerial(to, control);
}

export function lossNoteOf(to: string): LossNote | undefined {
  return to === 'virtual' ? undefined : new LossNote(to);
}

export async function openStation(destination: Destination, control: Control): Promise<Station> {
  const { to, machine } = destination;
  if (isGateway(to)) return (await import('./mqtt/client.ts')).Remote.open(parseTarget(to));
  return LocalStation.open(machine, control, () => openLink(destination, control), lossNoteOf(to));
}
