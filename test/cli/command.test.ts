// The built command, and the public surface.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import * as library from '../../src/index.ts';
import { example, scratch, turnsync } from '../helpers.ts';

const JOB = readFileSync('examples/tangential-a.yaml', 'utf8');

it('runs a job to its files, with nothing but the result on standard output', () => {
  const folder = scratch({ 'job.yaml': JOB });
  const { status, stdout } = turnsync(['run', 'job.yaml', '--out', 'made', '--json'], folder);
  expect(status).toBe(0);
  expect(readdirSync(join(folder, 'made')).sort()).toEqual([
    'bearing_seat_a.mpf',
    'part.stl',
    'profile-1.csv',
    'report.html',
    'result.json',
    'surface-1.sdf',
    'surface-1.x3p',
  ]);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(readFileSync(join(folder, 'made/result.json'), 'utf8')));
  expect(readFileSync(join(folder, 'made/bearing_seat_a.mpf'), 'utf8')).toBe(
    turnsync(['post', 'job.yaml'], folder).stdout,
  );
});

it.each([
  [['run', 'missing.yaml'], 1, 'cannot-read'],
  [['post', 'bad.yaml', '-o', 'kept.nc'], 1, 'no-room-at-chuck'],
  [['post', 'job.yaml', '-o', 'job.yaml'], 1, 'cannot-write'],
  [['post', 'job.yaml', '--post', 'fanuk'], 1, 'unknown-post'],
  [['post', 'job.yaml', '--post', './kept.nc'], 1, 'bad-post'],
  [['init', 'job.yaml'], 1, 'file-exists'],
  [['simulate', 'job.yaml', '--patch', '9000'], 1, 'grid-too-large'],
  [['stream', 'kept.nc', '--machine', 'grbl-lathe', '--to', 'virtual'], 1, 'not-confirmed'],
  [['check', 'kept.nc'], 2, 'usage'],
  [['run'], 2, 'usage'],
  [['frobnicate'], 2, 'usage'],
])('%j ends with %d, loses nothing and shows no stack', (args, status, code) => {
  const files = { 'job.yaml': JOB, 'bad.yaml': JOB.replace('length: 60', 'length: 20'), 'kept.nc': 'G21 G0 X1\nM30\n' };
  const folder = scratch(files);
  const [plain, json] = [turnsync(args, folder), turnsync([...args, '--json'], folder)];
  expect([plain.status, plain.stdout, json.status]).toEqual([status, '', status]);
  expect(plain.stderr).toMatch(/error/);
  expect(plain.stderr).not.toMatch(/^\s+at /m);
  expect(JSON.parse(json.stdout)).toMatchObject({
    ok: false,
    diagnostics: expect.arrayContaining([expect.objectContaining({ code })]),
  });
  expect(
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])),
  ).toEqual(files);
});

it('writes the report of a program that fails, but not the program', () => {
  const weak = readFileSync('machines/emag-vsc-400-ds.yaml', 'utf8').replace('power: 45', 'power: 1');
  const folder = scratch({ 'job.yaml': JOB, 'weak.yaml': weak });
  expect(turnsync(['run', 'job.yaml', '--machine', 'weak.yaml', '--out', '.'], folder).status).toBe(1);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('Do not run');
  expect(existsSync(join(folder, 'bearing_seat_a.mpf'))).toBe(false);
});

it('calibrates a material that a job can use', () => {
  const folder = scratch({ 'job.yaml': JOB.replace('42CrMo4-60HRC', 'h13.yaml') });
  expect(
    turnsync(
      [
        'calibrate',
        resolve('test/fixtures/h13-cuts.csv'),
        '--nose-radius',
        '0.4',
        '--approach-angle',
        '93',
        '-o',
        'h13.yaml',
      ],
      folder,
    ).stdout,
  ).toContain('left out in turn');
  expect(turnsync(['simulate', 'job.yaml'], folder).stdout).toContain('Cutting force');
});

it('shows markup in a name as text, in a report that loads nothing', () => {
  const outcome = library.run(
    example('tangential-a', { name: '<img src=x onerror=alert(1)>', tool: { name: '</td><script>' } }),
  );
  const html = library
    .outputFiles(outcome)
    .find(({ name }) => name === 'report.html')
    .contents();
  expect(html).toContain('&lt;img src=x');
  expect(html).not.toMatch(/<script|<img|https?:/);
});

it('can be cancelled from its progress', () => {
  const onProgress = () => {
    throw new Error('cancelled');
  };
  expect(() => library.simulate(example('contour'), { onProgress })).toThrow('cancelled');
});

it('keeps its public names', () => {
  expect(Object.keys(library).sort()).toEqual([
    'Refusal',
    'check',
    'control',
    'defineJob',
    'defineMachine',
    'loadJob',
    'loadMachine',
    'loadProgram',
    'loadSubprograms',
    'outputFiles',
    'plan',
    'post',
    'posts',
    'run',
    'simulate',
    'stream',
  ]);
  const types = [
    ...['index', 'api']
      .map((name) => readFileSync(`src/${name}.ts`, 'utf8'))
      .join()
      .matchAll(/export (type )?\{([^}]*)\}/g),
  ].flatMap(([, all, names]) => names.match(all ? /\w+/g : /(?<=type )\w+/g) ?? []);
  expect(types.sort().join(' ')).toBe(
    'Action CheckOptions ControlOptions ControlResult Controls Diagnostic Job JobData Machine MachineData MachineStatus MoveResult OperationResult Options Outcome OutputFile Post ProgramWriter Result SimulateOptions Source StreamOptions StreamProgress StreamResult Subprograms Surface',
  );
  expect(turnsync(['--help']).stdout.match(/(?<=^ {2})[a-z]+/gm)).toEqual([
    'run',
    'plan',
    'post',
    'filter',
    'check',
    'simulate',
    'init',
    'machines',
    'options',
    'calibrate',
    'stream',
    'ports',
    'control',
    'gateway',
    'map',
    'compare',
    'serve',
    'help',
  ]);
});
