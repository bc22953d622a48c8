// The serial ports of this computer.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync, readdirSync, writeSync } from 'node:fs';
import { messageOf, refuse } from '../core/diagnostic.ts';
import type { Control } from '../machine/control.ts';
import { baudRateOf, type Link } from './link.ts';

/** What an Arduino needs to start, in ms. */
const BOOT_TIME = 2000;

export async function openSerial(path: string, control: Control): Promise<Link> {
  const { SerialPort } = await import('serialport');
  const { dataBits, parity, stopBits, flowControl } = control.serial;
  // XON and XOFF are left to the sender: an adapter's driver would go on sending what it has queued.
  // Without hupcl, closing the port does not restart an Arduino at the next opening.
  const rtscts = control.dialect !== 'grbl' && flowControl === 'rts-cts';
  const port = new SerialPort({
    path,
    baudRate: baudRateOf(control),
    dataBits,
    parity,
    stopBits,
    rtscts,
    hupcl: false,
    autoOpen: false,
  });
  try {
    await new Promise<void>((resolve, reject) => port.open((fault) => (fault ? reject(fault) : resolve())));
  } catch (thrown) {
    if (/Cannot lock port/.test(messageOf(thrown)))
      refuse('port-in-use', 'Another program holds the port.', 'Use that one, or end it.', { file: path });
    refuse(
      'port',
      `The port cannot be opened: ${messageOf(thrown).replace(/^Error:? /, '')}.`,
      'Check its name with `turnsync ports`, that nothing else holds it, and that you may use it.',
      { file: path },
    );
  }
  const link: Link = {
    write: (bytes) => void (port.isOpen && port.write(Buffer.from(bytes))),
    drain: () => new Promise((resolve) => (port.isOpen ? port.drain(() => resolve()) : resolve())),
    close: () => new Promise((resolve) => (port.isOpen ? port.close(() => resolve()) : resolve())),
    get isOpen() {
      return port.isOpen;
    },
    readyAt: performance.now() + BOOT_TIME,
  };
  port.on('data', (bytes: Buffer) => link.listener?.data(bytes));
  port.on('close', () => link.listener?.closed());
  port.on('error', () => void link.close());
  return link;
}

export interface PortInfo {
  path: string;
  manufacturer?: string;
  serialNumber?: string;
}

export async function listPorts(): Promise<PortInfo[]> {
  const { SerialPort } = await import('serialport');
  // On Linux the library asks udevadm, and fails in a way that cannot be caught where there is none.
  const canAsk = process.platform !== 'linux' || spawnSync('udevadm', ['--version']).status === 0;
  if (!canAsk)
    return readdirSync('/dev').flatMap((name) => (/^tty(USB|ACM|AMA)\d+$/.test(name) ? { path: `/dev/${name}` } : []));
  return (await SerialPort.list()).map(({ path, manufacturer, serialNumber }) => ({
    path,
    manufacturer,
    serialNumber,
  }));
}

/** Puts one byte on a port that another program holds, without touching its settings or its input. */
export function slipIn(path: string, byte: number): boolean {
  try {
    const descriptor = openSync(path, constants.O_WRONLY | constants.O_NOCTTY | constants.O_NONBLOCK);
    try {
      return writeSync(descriptor, Uint8Array.of(byte)) === 1;
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return false;
  }
}
