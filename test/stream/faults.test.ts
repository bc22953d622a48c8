// Seeded faults on the line to a Grbl, with a hold or an abort in some of the runs.
import { expect, it, vi } from 'vitest';
import { runs } from '../helpers.ts';
import { connected, pass, settled, useFakeClock } from './bench.ts';
import { expectStopped, FAULTS, judge, tally, turningProgram, ZERO } from './faults.ts';
import { randomFrom } from './helpers.ts';

useFakeClock();

const { numRuns } = runs(330);
const FIRST_SEED = Number(process.env.SEED ?? 0);
const KINDS = Object.keys(FAULTS);
/** The program takes about this many ms. */
const LENGTH = 7000;

async function stopOnce(lathe, action) {
  const { ok } = await lathe.act(action);
  if (!ok) return;
  if (action === 'abort') return expectStopped(lathe.device);
  const [place, restarts] = [[...lathe.device.position], lathe.restarts];
  await pass(1);
  if (restarts === lathe.restarts) expect(lathe.device.position, 'a hold that is answered holds').toEqual(place);
}

async function faultRun(seed, kind) {
  const random = randomFrom(seed);
  const blocks = turningProgram(seed);
  const firmware = ['grbl', 'grbl', 'grblHAL', 'FluidNC'][random(4)];
  const lathe = await connected({ firmware, before: ZERO, tick: 10 });
  const { finished } = await lathe.start(blocks, { counting: random(2) === 0 });
  // Half of the faults come early, while most of the bytes cross the line.
  const faultAt = random(random(2) ? LENGTH : 700);
  const timer = setTimeout(() => {
    lathe.restarts = Number(kind === 'restart');
    FAULTS[kind](lathe, random);
  }, faultAt);
  lathe.restarts = 0;
  const stop = [undefined, undefined, 'hold', 'abort'][random(4)];
  if (stop) {
    await pass(Math.max(0, faultAt + random(600) - 200) / 1000);
    await stopOnce(lathe, stop);
    if (stop === 'hold') await lathe.act('resume');
  }
  // A byte that has become a hold leaves the run waiting for its operator.
  const operator = setInterval(() => void lathe.ask('resume'), 30_000);
  const ending = await settled(finished, 0.25);
  clearTimeout(timer);
  clearInterval(operator);
  const verdict = judge(lathe, blocks, ending);
  if (ending.outcome !== 'done' && lathe.link.isOpen) expectStopped(lathe.device);
  await settled(lathe.station.close());
  vi.clearAllTimers();
  return verdict;
}

it(
  `in ${numRuns} runs no line goes twice, nothing moves unasked, no "done" is false and every answered stop holds`,
  async () => {
    const endings = tally('On the line');
    for (let seed = FIRST_SEED; seed < FIRST_SEED + numRuns; seed++) {
      const kind = KINDS[seed % KINDS.length];
      const verdict = await faultRun(seed, kind).catch((fault) => {
        fault.message = `Seed ${seed}, ${kind}: ${fault.message}`;
        throw fault;
      });
      endings.add(kind, verdict);
    }
    const seen = endings.report();
    for (const ending of [
      'off-path',
      'garbled-reply',
      'reply-lost',
      'no-answer',
      'controller-reset',
      'aborted',
      'done',
    ])
      expect(seen).toContain(`: ${ending}`);
  },
  numRuns * 1000,
);
