// Homing, jogging, touching off and stopping, without a program.
import { describe, expect, it } from 'vitest';
import { codesOf } from '../../helpers.ts';
import { connected, pass, passUntil, settled, useFakeClock } from '../bench.ts';
import { type } from '../helpers.ts';

useFakeClock();

const CUT = ['G21G18', 'S1000M3', 'G0X10Z1', 'G1Z-1.5F600', 'G1X12', 'G1Z-160.5', 'G1X14', 'M30'];
const WITH_SWITCHES = { settings: { 20: 1, 22: 1 } };
const send = (line) => ({ action: 'send', line });

it('a lathe that starts locked is homed, touched off and run', async () => {
  const lathe = await connected(WITH_SWITCHES);
  expect((await lathe.run(CUT)).diagnostics[0].remedy).toContain('turnsync control home');
  expect((await lathe.act('home')).control.status).toMatchObject({ state: 'Idle', machinePosition: { x: -1, z: -1 } });
  await lathe.act({ action: 'jog', x: -29, z: -39, feed: 3000 });
  await lathe.act({ action: 'zero', diameter: 20, z: 0.5 });
  expect(lathe.device.board.places.G54).toEqual([-40, 0, -40.5]);
  expect((await lathe.run(CUT)).outcome).toBe('done');
});

it('a soft-limit alarm names the line that tripped it, and is left by a reset and an unlock', async () => {
  const lathe = await connected({ ...WITH_SWITCHES, before: '$H\nG10L2P1X-40Z-40\n' });
  lathe.spoil = (text) => text.replace('Z-160.5', 'Z-1605');
  expect((await lathe.run(CUT, { counting: true })).diagnostics).toMatchObject([{ code: 'controller-alarm', line: 6 }]);
  lathe.spoil = (text) => text;
  expect((await lathe.act('status')).control.status).toMatchObject({
    state: 'Alarm',
    alarm: expect.stringContaining('soft limit'),
  });
  expect((await lathe.run(CUT)).diagnostics[0].remedy).toContain('control reset');
  expect((await lathe.act('reset')).control.status.state).toBe('Alarm');
  expect((await lathe.act('unlock')).control.status.state).toBe('Idle');
  expect((await lathe.run(CUT)).outcome).toBe('done');
});

it('a Grbl that is found silent in a limit alarm is told to be reset, and can be', async () => {
  const lathe = await connected({ ...WITH_SWITCHES, before: '$X\nG0X500\n' });
  expect((await lathe.act('status')).diagnostics[0]).toMatchObject({
    code: 'no-answer',
    remedy: expect.stringMatching(/^After a limit alarm/),
  });
  expect((await lathe.act('reset')).ok).toBe(true);
  expect((await lathe.act('home')).control.status.state).toBe('Idle');
});

it('after a limit switch an unlock does not bring the position back, but homing does', async () => {
  const lathe = await connected({ ...WITH_SWITCHES, before: '$H\nG10L2P1X-40Z-40\n' });
  lathe.device.trip(1);
  await lathe.act('reset');
  expect(codesOf(await lathe.act('unlock'))).toEqual(['position-lost']);
  expect(codesOf(await lathe.run(CUT))).toEqual(['position-lost']);
  expect((await lathe.act(send('G0 X10'))).ok).toBe(false);
  expect((await lathe.act(send('G91 G0 X-1'))).ok).toBe(true);
  expect(codesOf(await lathe.act('home'))).toEqual([]);
});

describe('a jog', () => {
  it.each([
    ['mm', {}],
    ['inches, in G20', { settings: { 13: 1 }, before: 'G20\n' }],
    ['diameters, in G7', { firmware: 'grblHAL', before: 'G7\n' }],
  ])('and a touch-off go by radii in mm, on a controller that speaks %s', async (_, build) => {
    const lathe = await connected(build);
    await lathe.act({ action: 'jog', x: 12.7, z: -25.4 });
    lathe.device.position.forEach((value, axis) => expect(value).toBeCloseTo([12.7, 0, -25.4][axis], 6));
    const { control } = await lathe.act({ action: 'zero', diameter: 50.8, z: 2.54 });
    lathe.device.board.places.G54.forEach((value, axis) => expect(value).toBeCloseTo([-12.7, 0, -27.94][axis], 3));
    expect(control.status.position).toEqual({ x: 25.4, y: 0, z: 2.54 });
  });

  it('ends within a second of a lost link', async () => {
    const lathe = await connected();
    void lathe.ask({ action: 'jog', z: 100, feed: 600 });
    await passUntil(() => lathe.device.position[2] > 15);
    await lathe.link.close();
    lathe.device.advance(60);
    expect(lathe.device.position[2]).toBe(20);
  });

  it('is ended by a hold, for good', async () => {
    const lathe = await connected();
    const jogging = lathe.ask({ action: 'jog', z: 100 });
    await passUntil(() => lathe.device.position[2] > 15);
    await lathe.act('hold');
    expect(codesOf(await settled(jogging))).toEqual(['stopped']);
    await lathe.act('resume');
    await pass(20);
    expect(lathe.device.position[2]).toBeLessThan(16);
  });

  it('that loses its decimal point is stopped', async () => {
    const lathe = await connected();
    lathe.spoil = (text) => text.replace('X-1.5', 'X-15');
    expect(codesOf(await lathe.act({ action: 'jog', x: -1.5 }))).toEqual(['off-path']);
    expect(lathe.device.position[0]).toBeGreaterThan(-2.5);
  });

  it.each([[{ z: 101 }], [{}], [{ z: 1, feed: 3001 }]])('%o is refused', async (way) => {
    const lathe = await connected();
    expect(codesOf(await lathe.act({ action: 'jog', ...way }))).toEqual(['bad-value']);
    expect(lathe.written).not.toContain('$J');
  });

  it('of more than a second is refused by the machine itself', async () => {
    const { station } = await connected();
    await expect(settled(station.perform({ action: 'jog', z: 11, feed: 600 }))).rejects.toThrow('1 s at most');
  });
});

describe('a touch-off', () => {
  it('with "all" moves the other tools along, and leaves unused zero points alone', async () => {
    const lathe = await connected({ before: 'G10L2P1X-40Z-60\nG10L2P2X-38Z-58\n' });
    await lathe.act({ action: 'zero', z: 55, all: true });
    expect(lathe.device.board.places).toMatchObject({ G54: [-40, 0, -55], G55: [-38, 0, -53], G56: [0, 0, 0] });
  });

  it('is read back', async () => {
    const lathe = await connected();
    lathe.spoil = (text) => text.replace('X-10.5', 'X-105');
    expect(codesOf(await lathe.act({ action: 'zero', diameter: 21 }))).toEqual(['garbled-reply']);
  });
});

describe('a line', () => {
  it('is answered when its motion has ended, and a setting is stored', async () => {
    const lathe = await connected();
    expect((await lathe.act(send('g1 z-5 f60 (slowly)'))).control.status.position.z).toBe(-5);
    await lathe.act(send('$13=1'));
    expect((await lathe.act(send('$$'))).control).toMatchObject({
      said: expect.arrayContaining(['$13=1']),
      status: { position: { z: expect.closeTo(-5, 2) } },
    });
  });

  it.each([
    ['G0 X5\nG0 X9', 'bad-value'],
    ['G0 X5 (now!)', 'bad-value'],
    ['$J=G91 X900 F100', 'bad-value'],
    ['G0 X#1', 'syntax'],
    ['M0', 'bad-value'],
    ['G0 Z-900', 'over-travel'],
    ['M3 S9000', 'controller-settings'],
    ['G96 S100', 'controller-error'],
  ])('%j is refused as %s, and moves nothing', async (line, code) => {
    const lathe = await connected();
    expect(codesOf(await lathe.act(send(line)))).toEqual([code]);
    expect([lathe.accepted, lathe.written.includes('\x18')]).toEqual([[], false]);
  });
});

describe('a stop', () => {
  const RUNNING = { before: 'S500M3\nG1Z-300F600\nG1X50\n' };

  it('reaches a machine that another sender has left running', async () => {
    const lathe = await connected(RUNNING);
    expect((await lathe.act('hold')).control.status.state).toMatch(/^Hold/);
    expect(codesOf(await lathe.act({ action: 'jog', x: 1 }))).toEqual(['not-idle']);
    expect((await lathe.act('abort')).control.status.state).toBe('Idle');
    type(lathe.device, '~');
    expect([lathe.device.state, lathe.device.spindleSpeed]).toEqual(['Idle', 0]);
  });

  it.each([
    ['hold', '!', /^Hold/],
    ['abort', '!', /^Idle/],
    ['abort', '\x18', /^Idle/],
  ])('%s is carried out although %j is lost once', async (action, byte, state) => {
    const lathe = await connected(RUNNING);
    lathe.spoil = (text) => (text === byte ? ((lathe.spoil = (same) => same), '') : text);
    expect((await lathe.act(action)).ok).toBe(true);
    expect(lathe.device.state).toMatch(state);
  });

  it.each(['hold', 'abort'])('%s is not called done when nothing reaches the controller', async (action) => {
    const lathe = await connected(RUNNING);
    lathe.spoil = () => '';
    expect(codesOf(await lathe.act(action))).toEqual(['not-stopped']);
  });

  it('ends homing, which takes no hold', async () => {
    const lathe = await connected(WITH_SWITCHES);
    const homing = lathe.ask('home');
    await passUntil(() => lathe.device.state === 'Home');
    expect((await lathe.act('hold')).ok).toBe(true);
    expect([lathe.device.state, codesOf(await settled(homing))]).toEqual(['Alarm', ['stopped']]);
  });

  it('that found the machine at rest does not stand in the way of the next run', async () => {
    const lathe = await connected();
    await lathe.act('status');
    await lathe.act('hold');
    expect((await lathe.run(CUT)).outcome).toBe('done');
  });

  it.each(['', '\x18'])('at the very start of a run keeps its first line back, even after %j', async (reset) => {
    const lathe = await connected();
    const { finished } = await lathe.start(CUT);
    await lathe.act('hold');
    type(lathe.device, reset);
    await pass(30);
    expect(lathe.accepted).toEqual([]);
    await lathe.act('resume');
    expect((await settled(finished)).outcome).toBe('done');
  });
});
