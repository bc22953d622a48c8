// A byte stream to a controller.
import type { Control } from '../machine/control.ts';

export interface Link {
  write(bytes: Uint8Array): void;
  /** Resolves when all that was written has left the port. */
  drain(): Promise<void>;
  close(): Promise<void>;
  /** One listener at a time; without one, what arrives is dropped. */
  listener?: { data(bytes: Uint8Array): void; closed(): void };
  readonly isOpen: boolean;
  /** By `performance.now()`: until then the controller may be starting, since opening a port may restart it. */
  readonly readyAt: number;
}

/** In ms. */
const FLUSH_TIME = 500;

/** Whether all that was written has left. A port whose flow control is stuck never says so. */
export function flushed(link: Link): Promise<boolean> {
  return Promise.race([
    link.drain().then(() => link.isOpen),
    new Promise<boolean>((resolve) => setTimeout(resolve, FLUSH_TIME, false).unref()),
  ]);
}

export function baudRateOf({ dialect, serial }: Control): number {
  return serial.baudRate ?? (dialect === 'grbl' ? 115_200 : 9600);
}

export function secondsPerByte(control: Control): number {
  const { dataBits, parity, stopBits } = control.serial;
  return (1 + dataBits + (parity === 'none' ? 0 : 1) + stopBits) / baudRateOf(control);
}
