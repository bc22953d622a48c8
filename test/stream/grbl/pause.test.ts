// A tool change by hand.
import { describe, expect, it } from 'vitest';
import { wayBack } from '../../../src/stream/grbl/way-back.ts';
import { codesOf, refusalOf } from '../../helpers.ts';
import { connected, pass, passUntil, settled, useFakeClock } from '../bench.ts';
import { type } from '../helpers.ts';

useFakeClock();

const twoTools = (stop) => [
  ...['G21G18', 'T1G54', 'S1000M3', 'G0X9Z1', 'G1Z-10F600', 'G0X25', 'G0Z20', 'M5'],
  ...['(PUT IN TOOL 2, THEN RESUME)', stop, 'T2G55', 'S800M3', 'G0Z-5', 'G1X7F600', 'G0X25', 'M30'],
];
/** The bar is Ø20, with its axis and face here for the first tool. The second is 1.5 mm longer, and stands 2 mm further left. */
const FIRST = 'G10L2P1X-40Z-60\n';
const SECOND = 'G10L2P2X-38.5Z-58\n';
const jog = (x, z) => ({ action: 'jog', x, z });

/** Where the second tool's tip goes, from now on. */
function traceTip(device) {
  const places = [];
  setInterval(() => places.push({ x: device.position[0] + 38.5, z: device.position[2] + 58 }), 10);
  return places;
}

describe.each([
  ['M0 on Grbl', 'M0', {}],
  ['M0 on FluidNC', 'M0', { firmware: 'FluidNC' }],
  ['M6 on grblHAL', 'T2M6', { firmware: 'grblHAL', profile: { firmware: 'grblHAL' } }],
])('%s', (_, stop, build) => {
  async function atPause(before, blocks = twoTools(stop)) {
    const lathe = await connected({ ...build, before });
    const { finished } = await lathe.start(blocks, { counting: true });
    await lathe.paused();
    return Object.assign(lathe, { finished });
  }

  it("shows the program's message, and goes on at the machine's own button", async () => {
    const lathe = await atPause(FIRST + SECOND);
    expect(lathe.progress.at(-1).pause).toEqual({
      line: 10,
      message: 'PUT IN TOOL 2, THEN RESUME',
      tool: 2,
      offset: 'G55',
    });
    await pass(60);
    expect(lathe.accepted.at(-1)).toBe(stop);
    type(lathe.device, '~');
    expect((await settled(lathe.finished)).outcome).toBe('done');
    expect(lathe.device.position).toEqual([-13.5, 0, -63]);
  });

  it('takes jogs and a touch-off, and goes back only by a way that is clear', async () => {
    const lathe = await atPause(FIRST);
    expect(codesOf(await lathe.act('resume'))).toEqual(['not-touched-off']);
    await lathe.act(jog(-13.5, -18));
    await lathe.act({ action: 'send', line: 'M3 S500' });
    const touched = await lathe.act({ action: 'zero', diameter: 20, z: 0 });
    expect(touched.control.status).toMatchObject({ offset: 'G55', position: { x: 10, z: 0 } });
    expect(lathe.device.board.places.G55).toEqual([-38.5, 0, -58]);
    await lathe.act(jog(1, -10));
    expect((await lathe.act('resume')).diagnostics[0]).toMatchObject({
      code: 'not-clear',
      remedy: expect.stringContaining('X14 or by Z30'),
    });
    await lathe.act(jog(20, 0));
    const places = traceTip(lathe.device);
    expect((await lathe.act('resume')).ok).toBe(true);
    expect(Math.min(...places.map(({ x }) => x))).toBeCloseTo(25, 3);
    expect(places.some(({ x, z }) => x === 25 && z === 20)).toBe(true);
    expect((await settled(lathe.finished)).outcome).toBe('done');
    expect(Math.min(...places.map(({ x }) => x))).toBeCloseTo(7, 0);
    expect(lathe.accepted.slice(-7)).toEqual(['S1000M5M9', 'T2G55', 'S800M3', 'G0Z-5', 'G1X7F600', 'G0X25', 'M30']);
  });

  it.each([
    ['the tool is not touched off', FIRST, []],
    ['the tool was jogged away', FIRST + SECOND, [jog(-5, -5)]],
  ])("waits on after the machine's own button while %s", async (_, before, actions) => {
    const lathe = await atPause(before);
    for (const action of actions) await lathe.act(action);
    const place = [...lathe.device.position];
    type(lathe.device, '~');
    await pass(30);
    expect([lathe.device.position, lathe.progress.at(-1).pause.line]).toEqual([place, 10]);
  });

  it('is left by an abort with nothing for a later cycle start to set off', async () => {
    const lathe = await atPause(FIRST + SECOND, twoTools(stop).with(7, 'M8'));
    expect((await lathe.act('abort')).ok).toBe(true);
    expect((await settled(lathe.finished)).outcome).toBe('aborted');
    type(lathe.device, '~');
    await pass(5);
    expect([lathe.device.state, lathe.device.spindleSpeed, lathe.accepted.at(-1)]).toEqual(['Idle', 0, stop]);
  });

  it('still waits if a hold ends the way back', async () => {
    const lathe = await atPause(FIRST + SECOND);
    await lathe.act(jog(0, 30));
    const resumed = lathe.ask('resume');
    await passUntil(() => lathe.device.position[2] < -20);
    await lathe.act('hold');
    expect(codesOf(await settled(resumed))).toEqual(['stopped']);
    expect((await lathe.act('resume')).ok).toBe(true);
    expect((await settled(lathe.finished)).outcome).toBe('done');
  });

  it('takes no line that would move the slides or change a mode', async () => {
    const lathe = await atPause(FIRST + SECOND);
    for (const line of ['G0 X5', 'G91', 'F9', '$H'])
      expect(codesOf(await lathe.act({ action: 'send', line }))).toEqual(['busy']);
    expect(codesOf(await lathe.act('home'))).toEqual(['busy']);
  });
});

it('a hold in the last move before M0 is not the pause, and its resume does not skip the pause', async () => {
  const lathe = await connected({ before: FIRST + SECOND });
  await lathe.start(twoTools('M0').toSpliced(6, 2, 'G1Z20F300'));
  await passUntil(() => lathe.accepted.includes('M0'));
  await lathe.act('hold');
  await pass(2);
  expect(lathe.progress.at(-1)).toMatchObject({ phase: 'held', pause: undefined });
  await Promise.all([lathe.ask('resume'), lathe.ask('resume'), pass(20)]);
  expect([lathe.device.state, lathe.progress.at(-1).pause.line]).toEqual(['Hold:0', 9]);
});

it('an M0 that is reached short of its place is no tool change to resume from', async () => {
  const lathe = await connected({ before: FIRST + SECOND });
  lathe.spoil = (text) => text.replace('G0Z20', 'G0Z2');
  const { finished } = await lathe.start(twoTools('M0'));
  await passUntil(() => lathe.progress.at(-1)?.phase === 'held');
  await lathe.act('resume');
  expect(codesOf(await settled(finished))).toEqual(['off-path']);
  expect(lathe.accepted.at(-1)).toBe('M0');
});

it('a second zero point that no pause comes before must be set at the start', async () => {
  const ending = await (await connected({ before: FIRST })).run(twoTools('M9'));
  expect([ending.sent, codesOf(ending)]).toEqual([0, ['not-touched-off']]);
});

describe('the way back', () => {
  const reach = { x: 12, z: 1 };
  const at = (x, z) => ({ x, y: 0, z });
  const steps = (...ways) =>
    wayBack(...ways)
      .map(({ way }) => (way.x ? `X${way.x}` : `Z${way.z}`))
      .join(' ');

  it.each([
    ['from in front of a bore', at(3, 30), at(25, 20), 'X22 Z-10'],
    ['from over the work', at(30, -15), at(25, 20), 'Z35 X-5'],
    ['from the front tool post', at(-30, -15), at(-25, 20), 'Z35 X5'],
    ['on a gang plate', at(40, 25), at(5, 20), 'X-35 Z-5'],
  ])('%s', (_, from, to, wanted) => expect(steps(from, to, reach)).toBe(wanted));

  it.each([
    ['in a bore', at(3, -10), at(25, 20)],
    ['on the other side of the work', at(-30, -15), at(25, 20)],
    ['over a bore that the program waits in', at(30, -10), at(5, -10)],
  ])('is not guessed from %s', (_, from, to) =>
    expect(refusalOf(() => wayBack(from, to, reach))[0].code).toBe('not-clear'),
  );

  it('into a cut is the one line that the tool was jogged out on', () => {
    expect(wayBack(at(5, 10), at(5, -10), reach, 'z')).toEqual([{ way: at(0, -20), feed: 100 }]);
  });
});
