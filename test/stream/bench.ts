// A virtual lathe on a virtual line, under a clock that the test drives.
import { afterEach, beforeEach, vi } from 'vitest';
import { secondsPerByte } from '../../src/stream/link.ts';
import { LocalStation } from '../../src/stream/local.ts';
import { prepare } from '../../src/stream/prepare.ts';
import { resultOfAction } from '../../src/stream/station.ts';
import { wireTo } from '../../src/stream/virtual/wire.ts';
import { GRBL, LATHE, sourceOf, type, watchedGrbl } from './helpers.ts';

export function useFakeClock() {
  const toFake = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'setImmediate', 'performance'];
  beforeEach(() => void vi.useFakeTimers({ toFake }));
  afterEach(() => void vi.useRealTimers());
}

export const pass = (seconds) => vi.advanceTimersByTimeAsync(1000 * seconds);

export async function passUntil(holds, step = 0.05) {
  for (let time = 0; !holds(); time += step) {
    if (time > 400) throw new Error(`It never came to: ${holds}`);
    await pass(step);
  }
}

export async function settled(promise, step = 0.05) {
  let isOver = false;
  void promise.then(
    () => (isOver = true),
    () => (isOver = true),
  );
  await passUntil(() => isOver, step);
  return promise;
}

/** `before` is typed into the controller before the port is opened. `profile` holds settings of the control. */
export async function connected({ before = '', profile = {}, tick = 2, ...build } = {}) {
  const { device, accepted } = watchedGrbl(build);
  type(device, before);
  device.advance(before.includes('$H') ? 10 : 0);
  accepted.length = 0;
  const link = wireTo(device, secondsPerByte(GRBL), tick);
  const lathe = { device, accepted, link, written: '', notices: [], progress: [], spoil: (text) => text };
  const { write } = link;
  link.write = (bytes) => {
    const text = Buffer.from(bytes).toString('latin1');
    lathe.written += text;
    write(Buffer.from(lathe.spoil(text), 'latin1'));
  };
  const station = await LocalStation.open(LATHE, { ...GRBL, ...profile }, async () => link);
  const start = (program, options = {}) =>
    station.start(
      Array.isArray(program)
        ? prepare(sourceOf(program), { machine: LATHE, post: 'grbl', settings: profile })
        : program,
      {
        onNotice: (notice) => lathe.notices.push(notice),
        onProgress: (progress) => lathe.progress.push(progress),
        ...options,
      },
    );
  const ask = (action) => resultOfAction(station, typeof action === 'string' ? { action } : action);
  return Object.assign(lathe, {
    station,
    ask,
    start: (program, options) => settled(start(program, options), 0.002),
    run: (program, options) => settled(start(program, options).then(({ finished }) => finished)),
    act: (action) => settled(ask(action)),
    paused: () => passUntil(() => lathe.progress.at(-1)?.pause),
  });
}
