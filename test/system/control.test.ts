// The commands for a lathe by hand, through the real serialport and a real socket.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { writeFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { loadMachine } from '../../src/index.ts';
import { RPM } from '../../src/core/units.ts';
import { codesOf, COMMAND, scratch } from '../helpers.ts';
import { sourceOf, type, watchedGrbl } from '../stream/helpers.ts';
import { behindPty, launch, launchTurnsync, until } from './services.ts';

async function behindSocket(device) {
  const server = createServer((socket) => {
    device.send = (text) => socket.writable && socket.write(text, 'latin1');
    socket.on('data', (bytes) => type(device, bytes)).on('error', () => {});
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const timer = setInterval(() => device.advance(0.005), 5);
  onTestFinished(() => (clearInterval(timer), void server.close()));
  return `tcp://127.0.0.1:${server.address().port}`;
}

async function turnsync(...args) {
  const run = launchTurnsync(args);
  return Object.assign(run, { status: await run.ended });
}

const at = (to) => ['--machine', 'grbl-lathe', '--to', to];
const control = async (to, ...words) => JSON.parse((await turnsync('control', ...words, ...at(to), '--json')).stdout);
const fileOf = (blocks) => join(scratch({ 'part.nc': sourceOf(blocks).text }), 'part.nc');

it('homes, jogs, touches off and runs a FluidNC over TCP, and moves only when confirmed', async () => {
  const { device } = watchedGrbl({ firmware: 'FluidNC', speed: 10, settings: { 22: 1 } });
  const to = await behindSocket(device);
  for (const words of [['home'], ['jog', 'X1'], ['send', 'M3'], ['resume']])
    expect(codesOf(await control(to, ...words))).toEqual(['not-confirmed']);
  expect((await control(to, 'status')).control.status).toMatchObject({ state: 'Alarm', firmware: 'FluidNC 4.0.1' });
  await control(to, 'home', '--yes');
  await control(to, 'jog', 'x-29', 'Z-39', 'F3000', '--yes');
  await control(to, 'zero', 'D20', 'Z0', 'G55');
  expect((await turnsync('control', 'status', ...at(to))).stdout).toMatch(/G55 lies at +X -40.000 Z -40.000 mm/);
  const run = await turnsync('stream', fileOf(['G21G55', 'G0X12Z1', 'M30']), ...at(to), '--yes');
  expect([run.status, device.position]).toEqual([0, [-28, -1, -39]]);
});

it('a restart that one command has seen keeps the next from starting, until the tool is touched off', async () => {
  const { device } = watchedGrbl({ speed: 10 });
  const to = await behindSocket(device);
  const run = async (...flags) =>
    JSON.parse(
      (await turnsync('stream', fileOf(['G21G54', 'G0X12Z1', 'M30']), ...at(to), '--yes', '--json', ...flags)).stdout,
    );
  const restartWhileWatched = async () => {
    const watch = launchTurnsync(['control', 'watch', ...at(to)]);
    await until(() => watch.stdout.includes('Idle'));
    device.restart();
    await until(() => watch.stderr.includes('position-lost'));
    watch.child.kill('SIGINT');
    await watch.ended;
  };
  await run();
  await restartWhileWatched();
  expect(codesOf(await control(to, 'zero', 'Z0'))).toContain('position-lost');
  expect(codesOf(await run())).toContain('position-lost');
  expect(codesOf(await control(to, 'zero', 'D20'))).not.toContain('position-lost');
  expect((await run()).stream.outcome).toBe('done');
  await restartWhileWatched();
  expect((await run('--trust-position')).stream.outcome).toBe('done');
  expect(codesOf(await control(to, 'status'))).toEqual([]);
});

it('takes and shows inches for a profile in inches', async () => {
  const { device } = watchedGrbl({ speed: 10 });
  const { stdout } = await turnsync(
    'control',
    'jog',
    'Z-0.5',
    ...at(await behindSocket(device)),
    '--set',
    'units=inch',
    '--yes',
  );
  expect([stdout.trim(), device.position[2]]).toEqual(['Idle  X 0.0000 Z -0.5000 in in G54', -12.7]);
});

it('drafts a profile from the controller, with its stock values as placeholders', async () => {
  const { device } = watchedGrbl({
    firmware: 'grblHAL',
    compatible: true,
    settings: { 30: 1800, 110: 500, 112: 2400, 132: 305 },
  });
  const file = join(scratch(), 'lathe.yaml');
  writeFileSync(file, (await turnsync('machines', '--from', (await behindPty(device)).path)).stdout);
  const { axes, spindles, controls, placeholders } = loadMachine(file);
  expect([
    60 * axes.z.rapid,
    axes.z.max - axes.z.min,
    Math.round(spindles.work.maxSpeed / RPM),
    controls.grbl.firmware,
  ]).toEqual([2400, 305, 1800, 'grblHAL']);
  expect(placeholders.filter((key) => /rapid/.test(key))).toEqual(['axes.x.rapid']);
});

it('holds and aborts what a dead sender has left running, and watches it', async () => {
  const { device } = watchedGrbl();
  const { path } = await behindPty(device);
  type(device, 'S500M3\nG1Z-400F60\n');
  expect((await control(path, 'hold')).ok).toBe(true);
  expect(device.state).toMatch(/^Hold/);
  expect((await control(path, 'abort')).ok).toBe(true);
  expect([device.state, device.spindleSpeed]).toEqual(['Idle', 0]);
  const watch = launchTurnsync(['control', 'watch', ...at(path)]);
  await until(() => watch.stdout.includes('Idle'));
  type(device, '$J=G91X3F60\n');
  await until(() => watch.stdout.includes('Jog'));
  watch.child.kill('SIGINT');
  expect(await watch.ended).toBe(0);
});

it('holds a run whose port another turnsync has open', async () => {
  const { device } = watchedGrbl();
  const { path } = await behindPty(device);
  launchTurnsync(['stream', fileOf(['G21', 'S100M3', 'G1Z-400F60', 'M30']), ...at(path), '--yes']);
  await until(() => device.state === 'Run');
  expect(await control(path, 'hold')).toMatchObject({ ok: true, diagnostics: [{ code: 'port-in-use' }] });
  await until(() => device.state === 'Hold:0');
  expect((await control(path, 'abort')).ok).toBe(false);
});

it('a jog ends by itself when the command is killed', async () => {
  const { device } = watchedGrbl();
  const jog = launchTurnsync(['control', 'jog', 'Z90', ...at((await behindPty(device)).path), '--yes']);
  await until(() => device.position[2] > 12);
  jog.child.kill('SIGKILL');
  await jog.ended;
  const place = device.position[2];
  device.advance(60);
  expect(device.position[2] - place).toBeLessThanOrEqual(10);
});

it('changes a tool at the terminal', async () => {
  const { device } = watchedGrbl({ speed: 10 });
  const to = await behindSocket(device);
  type(device, 'G10L2P1X-40Z-60\n');
  const file = fileOf([
    'G21',
    'T1G54',
    'G0X25Z20',
    '(PUT IN THE BLADE)',
    'M0',
    'T2G55',
    'S500M3',
    'G0X12Z0',
    'G1X9F600',
    'M30',
  ]);
  const command = [process.execPath, COMMAND, 'stream', file, ...at(to)].map((word) => `'${word}'`).join(' ');
  const terminal = launch('script', ['-qec', command, '/dev/null']);
  let read = 0;
  const dialogue = [
    ['Type yes', 'yes\r'],
    ['PUT IN THE BLADE', 'j'],
    ['> ', 'jog X-13 Z-18\r'],
    ['in G55\r\n', ''],
    ['> ', 'zero D20 Z0\r'],
    ['X 10.000 Z 0.000', ''],
    ['> ', 'resume\r'],
    ['not-clear', ''],
    ['> ', 'jog Z20\r'],
    ['Z 20.000', ''],
    ['> ', 'resume\r'],
  ];
  for (const [shown, typed] of dialogue) {
    read = (await until(() => terminal.stdout.indexOf(shown, read) + 1)) + shown.length - 1;
    terminal.child.stdin.write(typed);
  }
  expect(await terminal.ended, terminal.stdout).toBe(0);
  expect(device.position).toEqual([-29, 0, -58].map((value) => expect.closeTo(value, 3)));
});

it.each([
  [['control', 'jog', 'Y1', ...at('virtual'), '--yes'], 'bad-value'],
  [['control', 'jog', 'X1', 'X2', ...at('virtual'), '--yes'], 'bad-value'],
  [['control', 'jog', 'X1,5', ...at('virtual'), '--yes'], 'bad-value'],
  [['control', 'zero', ...at('virtual')], 'bad-value'],
  [['control', 'status', ...at('tcp://127.0.0.1:1')], 'port'],
  [['control', 'status', ...at('tcp://')], 'bad-address'],
  [['control', 'status', '--machine', 'turn-mill', '--to', 'virtual'], 'wrong-dialect'],
  [['control', 'dance', ...at('virtual')], 'usage'],
])('%j is refused as %s', async (args, code) => {
  expect(codesOf(JSON.parse((await turnsync(...args, '--json')).stdout))).toEqual([code]);
});

it.each([[process.env.PATH], ['']])('lists ports, with or without udevadm on the path', async (PATH) => {
  const run = launchTurnsync(['ports', '--json'], { env: { PATH } });
  expect([await run.ended, JSON.parse(run.stdout)]).toMatchObject([0, { ok: true, ports: expect.any(Array) }]);
});
