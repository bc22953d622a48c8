// A serial line to a virtual controller, with the time that bytes take.
import { RPM } from '../../core/units.ts';
import type { Control } from '../../machine/control.ts';
import type { Machine } from '../../machine/profile.ts';
import { type Link, secondsPerByte } from '../link.ts';
import type { Device } from './device.ts';
import { VirtualDnc } from './dnc.ts';
import type { Build } from './grbl/board.ts';
import { VirtualGrbl } from './grbl/grbl.ts';

/** The device is running already. `tick` is the step of its clock, in ms. */
export function wireTo(device: Device, byteTime: number, tick = 1): Link {
  const queue: number[] = [];
  let drained: (() => void)[] = [];
  let [open, last, credit] = [true, performance.now(), 0];
  const timer = setInterval(() => {
    const now = performance.now();
    let left = (now - last) / 1000;
    last = now;
    for (; queue.length > 0 && device.ready && credit + left >= byteTime; credit = 0) {
      device.advance(byteTime - credit);
      left -= byteTime - credit;
      device.receive(queue.shift() ?? 0);
    }
    credit = queue.length > 0 && device.ready ? credit + left : 0;
    device.advance(left);
    if (queue.length > 0) return;
    for (const resolve of drained) resolve();
    drained = [];
  }, tick);
  const link: Link = {
    write: (bytes) => void (open && queue.push(...bytes)),
    drain: () => new Promise((resolve) => (open ? drained.push(resolve) : resolve())),
    close() {
      open = false;
      clearInterval(timer);
      link.listener?.closed();
      return Promise.resolve();
    },
    get isOpen() {
      return open;
    },
    readyAt: last,
  };
  device.send = (text) => void setImmediate(() => open && link.listener?.data(Buffer.from(text, 'latin1')));
  return link;
}

/** A controller that is set up as the profile says. */
export function buildFor({ axes: { x, z }, spindles }: Machine, { firmware, spindleEncoder }: Control): Build {
  const settings: Record<number, number> = { 30: spindles.work.maxSpeed / RPM, 32: firmware === 'grblHAL' ? 2 : 0 };
  [x ?? z, z, z].forEach(({ rapid, acceleration, min, max }, axis) => {
    Object.assign(settings, { [110 + axis]: 60 * rapid, [120 + axis]: acceleration, [130 + axis]: max - min });
  });
  return { firmware, encoder: spindleEncoder, settings };
}

export function openVirtual(machine: Machine, control: Control, speed: number): Link {
  const device =
    control.dialect === 'grbl'
      ? new VirtualGrbl(buildFor(machine, control), speed)
      : new VirtualDnc({ hardware: control.serial.flowControl === 'rts-cts', speed });
  return wireTo(device, secondsPerByte(control));
}
