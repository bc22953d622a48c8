// What a controller is asked before a run, and what is refused or set right.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { streamOver } from '../../../src/stream/stream.ts';
import { codesOf, errorsOf, scratch } from '../../helpers.ts';
import { connected, pass, passUntil, settled, useFakeClock } from '../bench.ts';
import { LATHE, sourceOf, type } from '../helpers.ts';

useFakeClock();

/** 0.25 mm a turn. */
const CUT = ['G21G18G54', 'S2400M3', 'G0X10Z1', 'G1Z-20F600', 'M30'];
const HOMED = { settings: { 20: 1, 22: 1 }, before: '$H\n' };

describe('a controller that would change the cut is refused before any line', () => {
  it.each([
    ['the stock top speed', { settings: { 30: 1000 } }, 2, /\$30=1000.*2\.4 times/, '$30 should be 2500'],
    ['the stock rate of Z', { settings: { 112: 500 } }, 4, /\$112=500.*600/, '$112 should be 3000'],
    ['laser mode', { settings: { 32: 1 } }, 2, /laser mode/, '$32 should be 0'],
    ['a lowest speed over S', { settings: { 31: 2450 } }, 2, /\$31=2450/, '$31 should be 2400'],
    ['the same on FluidNC', { firmware: 'FluidNC', settings: { 30: 1000 } }, 2, /\$30=1000/, 'configuration file'],
    ['a soft limit in the way', HOMED, 3, /X would pass its soft limit \(\$130\) by 10 mm/, 'Touch G54 off'],
    ['a G92 left over', { before: 'G92Z5\n' }, undefined, /G92 shifts the zero by X0 Z-5 mm/, 'G92.1'],
    ['a tool length left over', { before: 'G43.1Z2\n' }, undefined, /G43.1 shifts/, 'G49'],
  ])('%s', async (_, build, line, message, remedy) => {
    const lathe = await connected(build);
    const ending = await lathe.run(CUT);
    expect([ending.outcome, lathe.accepted]).toEqual(['failed', []]);
    expect(errorsOf(ending)).toHaveLength(1);
    expect(errorsOf(ending)[0]).toMatchObject({ code: 'controller-settings', file: 'test.nc', line });
    expect(errorsOf(ending)[0].message).toMatch(message);
    expect(errorsOf(ending)[0].remedy).toContain(remedy);
  });

  it('another zero point than a program without one was checked for', async () => {
    const program = CUT.with(0, 'G21G18');
    expect((await (await connected({ before: 'G55\n' })).run(program)).diagnostics[0].message).toContain('in G55');
    const meant = await connected({ before: 'G55\n', profile: { workOffset: 'G55' } });
    expect((await meant.run(program)).outcome).toBe('done');
  });

  it("and the last run's journal stays", async () => {
    const journal = join(scratch({ journal: 'the last run' }), 'journal');
    await (await connected({ settings: { 30: 1000 } })).run(CUT, { journal });
    expect(readFileSync(journal, 'utf8')).toBe('the last run');
  });
});

it.each([
  ['settings that just allow the cut', { settings: { 30: 2400, 112: 600, 110: 100 } }],
  ['soft limits around the cut', { ...HOMED, before: '$H\nG10L2P1X-50Z-100\n' }],
  ['a zero set by G92, where the profile says so', { before: 'G92Z5\n', profile: { clearShifts: false } }],
])('runs with %s', async (_, build) => {
  expect((await (await connected(build)).run(CUT)).outcome).toBe('done');
});

it('warns where $30 is not the top speed of the profile', async () => {
  const lathe = await connected({ settings: { 30: 10_000 } });
  expect((await lathe.run(CUT)).outcome).toBe('done');
  expect(lathe.notices).toContainEqual(expect.objectContaining({ severity: 'warning', code: 'controller-settings' }));
});

it.each([
  ['G7', 'grblHAL'],
  ['G91', 'grbl'],
  ['G20', 'grbl'],
  ['G93', 'FluidNC'],
  ['G96S100', 'grblHAL'],
])('a controller left in %s cuts as the program was checked', async (mode, firmware) => {
  const lathe = await connected({ firmware, before: `${mode}\n` });
  expect((await lathe.run(['G18', 'S1000M3', 'G0X10Z1', 'G1Z-20F600', 'M30'])).outcome).toBe('done');
  expect(lathe.device.position).toEqual([10, 0, -20]);
  expect(lathe.notices.map(({ code }) => code)).toContain('modes-set');
});

it('sets feed and spindle overrides back and says so, but leaves slow rapids', async () => {
  const lathe = await connected({ before: `${'\x91'.repeat(5)}\x9b\x97` });
  await lathe.start(CUT);
  await passUntil(() => lathe.device.position[2] < -10);
  expect([lathe.progress.at(-1).overrides, lathe.device.spindleSpeed]).toEqual([[100, 25, 100], 2400]);
  expect(lathe.notices.find(({ code }) => code === 'override').message).toMatch(/150 %.*90 %/);
});

describe('the firmware', () => {
  it.each([
    ['grblHAL at compatibility level 1', { firmware: 'grblHAL', compatible: true }, 'grblHAL', 'grblHAL 1.1f'],
    ['FluidNC', { firmware: 'FluidNC' }, 'FluidNC', 'FluidNC 4.0.1'],
    ['FluidNC under a profile for Grbl', { firmware: 'FluidNC' }, 'grbl', 'FluidNC 4.0.1'],
  ])('%s is known and runs', async (_, build, firmware, name) => {
    const lathe = await connected({ ...build, profile: { firmware } });
    expect((await lathe.run(CUT, { counting: true })).outcome).toBe('done');
    expect(lathe.notices[0].message).toContain(name);
  });

  it.each([
    [{ firmware: 'grbl' }, /is Grbl 1.1h/],
    [{ firmware: 'grblHAL', settings: { 32: 0 } }, /lathe mode/],
  ])('%o is not taken for grblHAL in lathe mode', async (build, message) => {
    const [fault] = (await (await connected({ ...build, profile: { firmware: 'grblHAL' } })).run(CUT)).diagnostics;
    expect([fault.code, fault.message]).toEqual(['wrong-firmware', expect.stringMatching(message)]);
  });
});

describe('a board that restarts as the port opens', () => {
  async function restarted() {
    const lathe = await connected({ before: 'G10L2P1X-30Z-40\n' });
    lathe.link.readyAt += 2000;
    setTimeout(() => lathe.device.restart(), 900);
    return lathe;
  }
  const streamTo = (lathe, options) =>
    settled(
      streamOver(async () => lathe.station, sourceOf(CUT), {
        machine: LATHE,
        to: 'port',
        confirm: () => true,
        ...options,
      }),
    );

  it('has lost its position, and nothing moves', async () => {
    const lathe = await restarted();
    expect(codesOf({ diagnostics: errorsOf(await streamTo(lathe)) })).toEqual(['position-lost']);
    expect(lathe.accepted).toEqual([]);
  });

  it.each([
    [true, 'done'],
    [false, 'failed'],
  ])('is asked about, and the answer %s ends the run as %s', async (answer, outcome) => {
    const asked = [];
    const confirmPosition = ({ message }) => (asked.push(message), answer);
    expect((await streamTo(await restarted(), { confirmPosition })).stream.outcome).toBe(outcome);
    expect(asked).toEqual([expect.stringContaining('has restarted')]);
  });

  it('runs once both slides are touched off again', async () => {
    const lathe = await restarted();
    await lathe.act({ action: 'zero', z: 0 });
    expect((await lathe.run(CUT)).outcome).toBe('failed');
    await lathe.act({ action: 'zero', diameter: 20 });
    expect((await lathe.run(CUT)).outcome).toBe('done');
  });

  it('is told from a reset at rest, which keeps the position', async () => {
    const lathe = await connected();
    await lathe.run(CUT);
    type(lathe.device, '\x18');
    await pass(1);
    expect((await lathe.run(CUT)).outcome).toBe('done');
    lathe.device.restart();
    await pass(1);
    expect((await lathe.run(CUT)).diagnostics[0].code).toBe('position-lost');
  });
});

it('does not take the answers to an earlier sender for its own, nor start behind its lines', async () => {
  const lathe = await connected({ before: 'G4P1\nG1Z-50F60\n' });
  expect((await lathe.run(CUT)).diagnostics[0]).toMatchObject({
    code: 'not-idle',
    message: expect.stringContaining('Run'),
  });
  expect(lathe.accepted).toEqual(['G1Z-50F60']);
});
