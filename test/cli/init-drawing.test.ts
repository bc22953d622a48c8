import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { dxf, figure, polyline } from '../drawing/sheets.ts';
import { scratch, turnsync } from '../helpers.ts';

const BUSH = readFileSync('examples/flanged-bush.step', 'latin1');
const PIN = dxf([polyline(figure([0, 0], [0, 10], [-20, 10], [-20, 14], [-25, 14]))]);

it('makes a STEP file a running job in two commands, which also meets the file itself as its part', () => {
  const folder = scratch({ 'bush.step': BUSH });
  const init = turnsync(['init', '--from', 'bush.step'], folder);
  expect(init.stderr).toContain('Read as Ø44 × 38 mm, with a through bore of Ø20 mm');
  const run = JSON.parse(turnsync(['run', 'job.yaml', '--json'], folder).stdout);
  expect(run.verdict).toBe('ready');
  expect(run.part.largestError).toBeLessThan(0.02);
  const job = {
    ...parse(readFileSync(join(folder, 'job.yaml'), 'utf8')),
    part: { drawing: 'bush.step', tolerance: 0.02 },
  };
  const against = scratch({ 'bush.step': BUSH, 'job.json': JSON.stringify(job) });
  expect(JSON.parse(turnsync(['post', 'job.json', '--json'], against).stdout).verdict).toBe('ready');
});

it.each([
  ['no solid', 'ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n'],
  ['cut short', BUSH.slice(0, 9000)],
  ['damaged|no solid', BUSH.replaceAll('#1', '#(')],
  ['more than 3000 faces', BUSH.replace('DATA;', `DATA;${'/* ADVANCED_FACE */'.repeat(3000)}`)],
  ['is empty', ''],
])('prints JSON alone for a model with the fault "%s", and writes nothing', (words, contents) => {
  const folder = scratch({ 'part.step': contents });
  const { status, stdout, stderr } = turnsync(['init', '--from', 'part.step', '--json'], folder);
  expect([status, stderr, existsSync(join(folder, 'job.yaml'))]).toEqual([1, '', false]);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([{ file: 'part.step', message: expect.stringMatching(words) }]);
});

it('says how to get the kernel where it is missing, and reads DXF without it', () => {
  const folder = scratch({ 'bush.step': BUSH, 'pin.dxf': PIN });
  for (const part of ['dist/bin', 'dist/src', 'machines', 'package.json'])
    cpSync(part, join(folder, part), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  for (const name of ['papaparse', 'ml-levenberg-marquardt'])
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  const init = (from) =>
    spawnSync(process.execPath, ['dist/bin/main.js', 'init', '--from', from], { cwd: folder, encoding: 'utf8' });
  expect(init('bush.step').stderr).toMatch(/missing-kernel[^]*npm install replicad-opencascadejs/);
  expect(init('pin.dxf').status).toBe(0);
});

it("counts a tool list's path from the job, and keeps an odd file name as text", () => {
  const name = 'a: b #\nversion: 2.dxf';
  const turret = 'version: 1\ntools: [{ number: 5, type: insert, code: DNMG150604, approachAngle: 93 }]';
  const folder = scratch({ [name]: PIN, 'turret.yaml': turret });
  expect(turnsync(['init', 'jobs/pin.yaml', '--from', name, '--tools', 'turret.yaml'], folder).status).toBe(0);
  const job = parse(readFileSync(join(folder, 'jobs/pin.yaml'), 'utf8'));
  expect(job).toMatchObject({ version: 1, name: 'a: b #\nversion: 2', toolList: '../turret.yaml' });
  expect(turnsync(['run', 'jobs/pin.yaml'], folder).status).toBe(0);
});

it.each([
  [['--from', 'pin.dxf', '--axis', 'up'], 1, 'such as y=0'],
  [['--from', 'pin.dxf', '--finish', '20=0,4'], 1, 'such as 32=0.4'],
  [['--finish', '20=0.4'], 2, 'only with --from and a drawing'],
])('refuses %j', (flags, status, words) => {
  expect(turnsync(['init', ...flags], scratch({ 'pin.dxf': PIN }))).toMatchObject({
    status,
    stderr: expect.stringContaining(words),
  });
});
