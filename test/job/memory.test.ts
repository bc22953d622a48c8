import { expect, it, vi } from 'vitest';
import { run } from '../../src/index.ts';
import { Memory } from '../../src/job/memory.ts';
import { RigidStock } from '../../src/simulate/rigid-stock.ts';
import { example } from '../helpers.ts';

const told = ({ result, program, surfaces, dryRun }) => ({
  result,
  program,
  surfaces,
  left: dryRun?.section.outlines(),
});
const edit = (index, key, value) => [['operations', index, key], value];

// Each edit is made to the example as it stands, so each also takes back the one before it.
const EDITS = {
  'stub-shaft': [
    edit(6, 'feed', 0.06),
    edit(6, 'at', -60),
    edit(6, 'at', -84),
    edit(5, 'to', -30),
    edit(4, 'from', -25.5),
    [['tools', 2, 'width'], 2.5],
    [['stock', 'material'], '42CrMo4'],
  ],
  bushing: [edit(5, 'at', -34), edit(4, 'diameter', 29), edit(3, 'feed', 0.1)],
  'gear-shaft': [edit(1, 'cuttingSpeed', 170)],
};

it.each(Object.keys(EDITS))('after each edit of %s, a run from memory equals one from the start', (name) => {
  const [job, memory] = [example(name), new Memory()];
  run(memory.attachedTo(job));
  for (const change of EDITS[name]) {
    const edited = job.vary([change]);
    expect(told(run(memory.attachedTo(edited))), String(change)).toEqual(told(run(edited)));
  }
});

it.each([
  ['crank-pin', { type: 'face', to: -0.5, depthOfCut: 1 }],
  ['polygon-hexagon', { type: 'face', to: -0.5, depthOfCut: 1 }],
])('remembers what is not round in %s', (name, operation) => {
  const given = example(name);
  const { tools, operations } = given.data;
  const withLast = (feed) =>
    given.vary([
      [['tools', tools.length], { number: 9, type: 'insert', code: 'CNMG120408', approachAngle: 95 }],
      [['operations', operations.length], { ...operation, tool: 9, cuttingSpeed: 200, feed }],
    ]);
  const memory = new Memory();
  run(memory.attachedTo(withLast(0.1)));
  const fresh = run(withLast(0.2));
  expect(fresh.dryRun).toBeDefined();
  expect(told(run(memory.attachedTo(withLast(0.2))))).toEqual(told(fresh));
});

it('cuts only the last operation again when only that has changed', () => {
  const [job, memory] = [example('stub-shaft'), new Memory()];
  run(memory.attachedTo(job));
  const follow = vi.spyOn(RigidStock.prototype, 'follow');
  run(memory.attachedTo(job.vary([edit(6, 'feed', 0.06)])));
  const begun = follow.mock.calls.flatMap(([move]) => (move.kind === 'operation' ? move.number : []));
  follow.mockRestore();
  // Once for the plan, and once for the program that is read back.
  expect(begun).toEqual([7, 7]);
});
