// The reported position and speeds, held against the program during a run.
import { describe, expect, it } from 'vitest';
import { loadJob, post } from '../../../src/index.ts';
import { prepare } from '../../../src/stream/prepare.ts';
import { connected, pass, passUntil, settled, useFakeClock } from '../bench.ts';
import { LATHE, type } from '../helpers.ts';

useFakeClock();

const FACE = ['G21G18', 'S1000M3', 'G0X10Z1', 'G1Z-1.5F120', 'G1X4', 'G1Z-30.5F125.5', 'G0X20', 'M30'];

describe('a line that is spoilt on its way stops the run, and is named', () => {
  it.each([
    ['Z-1.5', 'Z-15', 'off-path', 4, (z) => z > -2.1],
    ['Z-30.5', 'Z-3.5', 'off-path', 6, (z) => z === -3.5],
    ['F125.5', 'F1255', 'off-speed', 6, (z) => z > -20],
    ['F125.5', 'F25.5', 'off-speed', 6, (z) => z > -3],
    ['S1000', 'S100', 'off-speed', 4, (z) => z > -1.5],
    ['M3\n', 'M5\n', 'off-speed', 4, (z) => z > -1.5],
  ])('%j arrives as %j', async (sent, arrived, code, line, isStoppedInTime) => {
    const lathe = await connected();
    lathe.spoil = (text) => text.replace(sent, arrived);
    expect(await lathe.run(FACE)).toMatchObject({ outcome: 'failed', diagnostics: [{ code, line, file: 'test.nc' }] });
    expect([lathe.device.state, lathe.device.spindleSpeed]).toEqual(['Idle', 0]);
    expect(lathe.device.position[2]).toSatisfy(isStoppedInTime);
  });

  it('a last move that ends short is no "done"', async () => {
    const lathe = await connected();
    lathe.spoil = (text) => text.replace('X20', 'X10');
    expect((await lathe.run(FACE)).diagnostics[0].message).toContain('10.000 mm from where');
  });
});

it('one report that is off by 256 steps stops nothing', async () => {
  const lathe = await connected();
  const { send } = lathe.device;
  lathe.device.send = (text) =>
    send(/Run.*MPos:4.000/.test(text) ? ((lathe.device.send = send), text.replace('4.000', '5.024')) : text);
  expect((await lathe.run(FACE)).outcome).toBe('done');
  expect(lathe.device.send).toBe(send);
});

describe('a sound run is never stopped', () => {
  it('by an Idle that Grbl reports between its "ok" and the start of the move', async () => {
    const lathe = await connected();
    const { send } = lathe.device;
    lathe.device.send = (text) => {
      send(text);
      if (text === 'ok\r\n' && lathe.accepted.at(-1) === 'G1Z-5F300' && lathe.device.position[2] === 0)
        setTimeout(send, 4, '<Idle|MPos:0.000,0.000,0.000|FS:0,500>\r\n');
    };
    expect((await lathe.run(['G21', 'S500M3', 'G1Z-5F300', 'G4P1', 'M30'])).outcome).toBe('done');
  });

  const ODD = [
    'G21G18G55',
    'S800M4',
    'G0X12Z3',
    'G3X12Z-9R-7F900',
    'G91G2X2Z-2I2K0',
    'G90G92Z0',
    'G20G1Z-0.3F20',
    'G21G92.1',
    'G93G1X15F60',
    'G94G28X16',
    'G53G0Z-4',
    'G43.1Z2',
    'G0Z8',
    'G4P1',
    'G49',
    'G0X10Z5',
    'M30',
  ];
  it.each([
    ['machine positions in mm', {}],
    ['work positions', { settings: { 10: 0 } }],
    ['inches', { settings: { 13: 1 } }],
    ['grblHAL', { firmware: 'grblHAL' }],
  ])('with arcs, shifts, inches and stored places, reported as %s', async (_, build) => {
    const lathe = await connected({ ...build, before: 'G10L2P2X-31.5Z-47.25\n' });
    expect(await lathe.run(ODD, { counting: true })).toMatchObject({ outcome: 'done', diagnostics: [] });
    expect(lathe.device.position).toEqual([-21.5, 0, -42.25]);
  });

  it('with diameters, constant cutting speed and a thread on grblHAL', async () => {
    const profile = { firmware: 'grblHAL', spindleEncoder: true };
    const lathe = await connected({ ...profile, profile, before: 'G10L2P1X-30Z-40\n' });
    const blocks = ['G21G18G7', 'G96S100D2000M3', 'G0X40Z1', 'G95G1X10F0.2', 'G97S400', 'G33Z-8K1.5', 'G8G0X20', 'M30'];
    expect(await lathe.run(blocks, { counting: true })).toMatchObject({ outcome: 'done', diagnostics: [] });
    expect(lathe.device.position).toEqual([-10, 0, -48]);
  });

  it('through a whole part of five tools, with overrides on the way', async () => {
    const { program } = post(loadJob('examples/bushing.yaml', { machine: 'grbl-lathe' }));
    const zeros = [1, 2, 3, 4, 5].map((zero) => `G10L2P${zero}X-${40 + zero}Z-${90 + 2 * zero}\n`);
    const lathe = await connected({ before: zeros.join(''), speed: 3, tick: 10 });
    const { finished } = await lathe.start(prepare(program, { machine: LATHE }));
    const steering = setInterval(() => {
      const change = ['feed+', 'spindle-', 'feed-', 'rapid-', 'spindle+', 'rapid='][lathe.progress.length % 6];
      void lathe.ask(lathe.progress.at(-1).pause ? 'resume' : { action: 'override', change });
    }, 1100);
    expect(await settled(finished, 1)).toMatchObject({ outcome: 'done', diagnostics: [] });
    clearInterval(steering);
    expect(new Set(lathe.progress.flatMap(({ pause }) => pause?.offset ?? [])).size).toBe(5);
  });
});

describe('progress', () => {
  it('follows the slides, not the answers', async () => {
    const lathe = await connected();
    const { finished } = await lathe.start(['G21', 'S500M3', 'G1Z-20F120', 'G1X5F60', 'G4P4', 'M30']);
    const at = async (holds) => (await passUntil(holds), await pass(0.2), lathe.progress.at(-1));
    const expectLeft = ({ secondsLeft }, seconds) => expect(Math.abs(secondsLeft - seconds)).toBeLessThan(0.3);
    const turning = await at(() => lathe.device.position[2] < -10);
    expect(turning).toMatchObject({ line: 3, acknowledged: 4 });
    expectLeft(turning, 5 + 5 + 4);
    const facing = await at(() => lathe.device.position[0] > 4);
    expect(facing.line).toBe(4);
    expectLeft(facing, 1 + 4);
    await pass(3);
    expect(lathe.progress.at(-1).line).toBe(5);
    expectLeft(lathe.progress.at(-1), 2);
    await settled(finished);
  });

  it('gives the work position in mm from the first report on, under $13=1 and an offset', async () => {
    const lathe = await connected({ settings: { 13: 1 }, before: 'G10L2P1X-25.4Z-50.8\n??' });
    await lathe.run(['G21', 'G0X25.4Z40', 'M30']);
    const places = lathe.progress.flatMap(({ position }) => position ?? []);
    expect(places[0]).toEqual({ x: 25.4, y: 0, z: 50.8 });
    expect(places.at(-1).z).toBeCloseTo(40, 2);
  });

  it("is running again after a hold in a dwell and the machine's own start button", async () => {
    const lathe = await connected();
    const { finished } = await lathe.start(['G21', 'S500M3', 'G4P5', 'G1Z-1F600', 'M30']);
    await passUntil(() => lathe.accepted.includes('G4P5'));
    await lathe.act('hold');
    await pass(10);
    expect(lathe.progress.at(-1).phase).toBe('held');
    type(lathe.device, '~');
    await pass(0.5);
    expect([lathe.device.state, lathe.progress.at(-1).phase]).toEqual(['Idle', 'running']);
    expect((await settled(finished)).outcome).toBe('done');
  });
});
