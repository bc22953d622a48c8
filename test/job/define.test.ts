import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import * as core from '../../src/browser.ts';
import * as library from '../../src/index.ts';
import { exampleData, refusalOf, scratch } from '../helpers.ts';

const { check, defineJob, defineMachine, loadJob, loadMachine, plan, post } = library;
const namesIn = (folder) => readdirSync(folder).flatMap((file) => /(.*)\.yaml$/.exec(file)?.[1] ?? []);

it.each(['bushing', 'tangential-a', 'polygon-hexagon'])('the values of %s give the program of its file', (name) => {
  const { text } = post(loadJob(`examples/${name}.yaml`)).program;
  expect(post(defineJob(exampleData(name))).program.text).toBe(text);
  expect(core.post(core.defineJob(exampleData(name))).program.text).toBe(text);
});

it.each(namesIn('machines'))('the values of %s give the machine of its file, in the core too', (name) => {
  expect(defineMachine(parse(readFileSync(`machines/${name}.yaml`, 'utf8')))).toEqual(loadMachine(name));
  expect(core.defineMachine({ extends: name }).axes).toEqual(loadMachine(name).axes);
});

it('holds a job against a machine that was made in code', () => {
  const machine = defineMachine({ extends: 'turn-mill', name: 'Few stations', stations: 2 });
  const { result } = plan(defineJob({ ...exampleData('bushing'), version: undefined, machine }));
  expect(result.diagnostics[0]).toMatchObject({ message: 'Few stations has 2 tool stations.', key: 'operations.3' });
  expect(check({ text: 'G21 G18\nT3 M6\nM30' }, { machine, post: 'linuxcnc' }).result.ok).toBe(false);
});

it('seeks the files that values name from the folder, and the core refuses them', () => {
  const { tools, ...rest } = exampleData('skiving');
  const folder = scratch({
    'base.yaml': 'version: 1\nextends: turn-mill\nname: Base\n',
    'turret.yaml': JSON.stringify({ version: 1, tools }),
  });
  const data = { ...rest, toolList: 'turret.yaml' };
  expect(plan(defineJob({ ...data, machine: 'base.yaml' }, { folder })).result.ok).toBe(true);
  expect(defineMachine({ extends: 'base.yaml' }, { folder }).name).toBe('Base');
  expect(refusalOf(() => core.defineJob(data))[0]).toMatchObject({ code: 'cannot-read', key: 'toolList' });
  expect(refusalOf(() => core.defineJob({ ...data, machine: 'turn-mil' }))[0].remedy).toContain('turn-mill');
});

it('names the key of a bad value, and takes a key that is undefined as absent', () => {
  const withFeed = (feed) => () => defineJob(exampleData('skiving', { operation: { feed, finish: undefined } }));
  expect(withFeed(0.5)().name).toBe('Skived shaft');
  for (const feed of [-1, NaN, Infinity, '0.5']) expect(withFeed(feed)).toThrow(/^operations\.0\.feed: error/);
  for (const data of [undefined, null, 'job.yaml', []]) expect(refusalOf(() => defineJob(data))[0].code).toBe('syntax');
  expect(refusalOf(() => defineJob(exampleData('skiving', { version: 2 })))[0].code).toBe('version');
  const unread = parse(readFileSync('machines/turn-mill.yaml', 'utf8'));
  expect(refusalOf(() => defineJob(exampleData('skiving', { machine: unread })))[0].remedy).toContain('defineMachine');
});

it('keeps nothing of the object that it was given', () => {
  const data = exampleData('skiving');
  const job = defineJob(data);
  data.operations[0].feed = 5;
  expect(job.data.operations[0].feed).toBe(0.6);
});

it('has in the core all of the library that needs no files and no ports', () => {
  const lacking = Object.keys(library).filter((name) => !(name in core));
  expect(lacking.sort().join(' ')).toBe('control loadJob loadMachine loadProgram loadSubprograms stream');
});

it('places a crash by its operation, and names no line', () => {
  const data = exampleData('bushing');
  const [crash] = plan(defineJob({ ...data, stock: { ...data.stock, tailstock: true } })).result.diagnostics;
  expect(crash).toMatchObject({ severity: 'error', key: 'operations.0' });
  expect(crash).not.toHaveProperty('line');
  const [late] = plan(defineJob({ ...data, operations: [...data.operations, data.operations[2]] })).result.diagnostics;
  expect(late.message).toContain('parted off by operation 6');
});
