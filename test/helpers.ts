import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { recordsOf } from '../src/formats/dxf/records.ts';
import { sheetOf } from '../src/formats/dxf/sheet.ts';
import { check, loadMachine, outputFiles, simulate } from '../src/index.ts';
import { parseJob } from '../src/job/job.ts';

export const COMMAND = resolve('dist/bin/main.js');

export const runs = (count) => ({ numRuns: count * Number(process.env.FUZZ ?? 1) });

/** An example's data, with changes to its top level, its first operation and its first tool. */
export function exampleData(name, { operation = {}, tool = {}, stock = {}, ...top } = {}) {
  const data = parse(readFileSync(`examples/${name}.yaml`, 'utf8'));
  Object.assign(data.operations[0], operation);
  Object.assign(data.tools[0], tool);
  Object.assign(data.stock, stock);
  return { ...data, ...top };
}

export function jobOf(data, { machine = undefined, files = {} } = {}) {
  const text =
    typeof data === 'string'
      ? data
      : JSON.stringify({ version: 1, name: 'Test', machine: 'turn-mill', ...data }, undefined, 1);
  return parseJob(
    { text, file: 'job.yaml' },
    {
      machine: (name) => machine ?? loadMachine(name),
      read: (path) => ({ text: files[path], file: path }),
      cad: (path) => sheetOf(recordsOf(Buffer.from(files[path]), path), path),
    },
  );
}

export const example = (name, changes = {}, options = {}) => jobOf(exampleData(name, changes), options);

export const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');
export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

export function passed(outcome) {
  expect(errorsOf(outcome.result)).toEqual([]);
  return outcome.result;
}

export function expectWithin(found, wanted, share) {
  expect(Math.abs(found / wanted - 1), `${found} against ${wanted}`).toBeLessThanOrEqual(share);
}

export function refusalOf(work) {
  try {
    work();
  } catch (thrown) {
    if (thrown.diagnostics) return thrown.diagnostics;
    throw thrown;
  }
  throw new Error('It was not refused.');
}

const MACHINES = { haas: 'haas-st-20y', grbl: 'grbl-lathe' };
const machines = new Map();

/** Checks a program whose lines are separated by `|`. */
export function read(post, text, options = {}) {
  const name = MACHINES[post] ?? 'turn-mill';
  if (!machines.has(name)) machines.set(name, loadMachine(name));
  return check(
    { text: text.replaceAll('|', '\n'), file: 'test.nc' },
    { ...(!options.job && { machine: machines.get(name) }), post, moves: true, ...options },
  ).result;
}

export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'turnsync-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

export function turnsync(args, cwd = '.', options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status, stdout, stderr };
}

export const INSERT = { number: 1, type: 'insert', code: 'DNMG150608', approachAngle: 93 };

/** A job with stock and one insert, for programs that come from elsewhere. */
export const shopJob = (changes = {}) =>
  jobOf({ stock: { diameter: 50, length: 80, material: 'C45' }, tools: [INSERT], ...changes });

/** A job that turns `profile`: a DXF path, or points as diameter, Z and radius. */
export const contour = (profile, { stock = {}, tool = {}, files = {}, ...operation } = {}) =>
  jobOf(
    {
      stock: { diameter: 50, length: 70, material: 'C45', ...stock },
      tools: [{ ...INSERT, ...tool }],
      operations: [
        {
          type: 'contour',
          tool: 1,
          depthOfCut: 2,
          cuttingSpeed: 180,
          feed: 0.2,
          profile:
            typeof profile === 'string' ? profile : profile.map(([diameter, z, radius]) => ({ diameter, z, radius })),
          ...operation,
        },
      ],
    },
    { files },
  );

export const profileOnly = { level: 'profile' };

export const START = {
  fanuc: 'G21|T0101|G97 S1000 M3|G99 F0.2|G0 X52. Z2.|',
  haas: 'G21|T101|G97 S1000 M3|G99 F0.2|G0 X52. Z2.|',
  sinumerik: 'G710 G18 DIAMON|T1 D1|S1000 M3|G95 F0.2|G0 X52 Z2|',
  linuxcnc: 'G21 G18 G7|T1 M6|S1000 M3|G95 F0.2|G0 X52 Z2|',
  grbl: 'G21 G18|T1|S1000 M3|G94 F200|G0 X26 Z2|',
};

export function volumeOf(outcome) {
  const stl = outputFiles(outcome)
    .find(({ name }) => name === 'part.stl')
    .contents();
  const view = new DataView(stl.buffer);
  let volume = 0;
  for (let i = 0; i < view.getUint32(80, true); i++) {
    const [a, b, c] = [1, 2, 3].map((corner) =>
      [0, 1, 2].map((axis) => view.getFloat32(84 + 50 * i + 12 * corner + 4 * axis, true)),
    );
    volume +=
      (a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0])) /
      6;
  }
  return volume;
}

export const expectFinite = (result) =>
  void expect(
    JSON.stringify(result, (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? 'NOT FINITE' : value)),
  ).not.toContain('NOT FINITE');

/** The job on a set-up that does not give way. */
export const rigid = (job) => ({
  ...job,
  machine: { ...job.machine, stiffness: Infinity },
  material: { ...job.material, elasticModulus: 1e15 },
});

/** Points from rows of diameter, Z and further keys. */
export const points = (...rows) => rows.map(([diameter, z, more]) => ({ diameter, z, ...more }));

/** Runs a Fanuc program, whose lines are separated by `|`, in the job's set-up. */
export const dryRunOf = (job, text) =>
  simulate(job, { post: 'fanuc', program: { text: text.replaceAll('|', '\n') }, level: 'profile' }).result;
