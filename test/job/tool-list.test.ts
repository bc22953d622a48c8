import { expect, it } from 'vitest';
import { post } from '../../src/index.ts';
import { parametersOf } from '../../src/pipeline/process-map.ts';
import { sideBySide } from '../../src/pipeline/side-by-side.ts';
import { INSERT, jobOf, points, refusalOf } from '../helpers.ts';

const turning = {
  type: 'contour',
  tool: 1,
  profile: points([38, 0], [38, -20]),
  depthOfCut: 2,
  cuttingSpeed: 180,
  feed: 0.2,
};
const jobWith = (list, more = {}) =>
  jobOf(
    { stock: { diameter: 40, length: 60, material: 'C45' }, toolList: 'turret.yaml', operations: [turning], ...more },
    {
      files: { 'turret.yaml': typeof list === 'string' ? list : JSON.stringify({ version: 1, ...list }, undefined, 1) },
    },
  );

it('gives the program of the same tool in the job', () => {
  const listed = post(jobWith({ tools: [INSERT, { number: 2, type: 'drill', diameter: 10 }] }));
  expect(listed.program.text).toBe(post(jobWith({}, { toolList: undefined, tools: [INSERT] })).program.text);
});

it("has units of its own, and gives way to the job's tool of that number", () => {
  const list = { units: 'inch', tools: [INSERT, { number: 2, type: 'drill', diameter: 0.5 }] };
  const { cutters } = jobWith(list, { tools: [{ ...INSERT, code: 'CNMG120404' }] });
  expect(cutters.get(1).tool.code).toBe('CNMG120404');
  expect(cutters.get(2).tool.diameter).toBe(12.7);
});

it('serves the studies, which leave its tools as they are', () => {
  const job = jobWith({ tools: [INSERT] });
  expect(Object.keys(parametersOf(job, 0))).toEqual(['depthOfCut', 'cuttingSpeed', 'feed']);
  expect(sideBySide(job, 0)[0]).toMatchObject({ process: 'contour', feed: 0.2 });
});

it.each([
  [
    'version: 1\ntools:\n  - { number: 1, type: drill, diameter: 5 }\n  - { number: 1, type: drill, diameter: 6 }',
    'bad-value',
    4,
  ],
  ['version: 1\ntools:\n  - { number: 1, type: drill, diametre: 5 }', 'unknown-key', 3],
  ['version: 2\ntools: []', 'version', 1],
  ['version: 1\nstock: {}\ntools: []', 'wrong-file', 1],
])('names its own line for a fault: %#', (list, code, line) => {
  expect(refusalOf(() => jobWith(list))[0]).toMatchObject({ code, file: 'turret.yaml', line });
});
