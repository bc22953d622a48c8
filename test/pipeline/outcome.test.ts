import { expect, it } from 'vitest';
import { check, loadMachine, plan, post, run, simulate } from '../../src/index.ts';
import { example, expectWithin, jobOf } from '../helpers.ts';

it("gives the heights of a round nose's marks, in mm with their spacing", () => {
  const [feed, noseRadius] = [0.2, 0.8];
  const { surfaces } = run(
    jobOf({
      stock: { diameter: 40, length: 50, material: 'C45' },
      tools: [{ number: 1, type: 'insert', code: 'DNMG150608', approachAngle: 93 }],
      operations: [
        {
          type: 'contour',
          tool: 1,
          profile: [0, -20].map((z) => ({ diameter: 39, z })),
          depthOfCut: 1,
          cuttingSpeed: 200,
          feed,
        },
      ],
    }),
  );
  const [{ profile, patch }] = surfaces;
  const { heights, spacing } = profile;
  const sorted = heights.toSorted();
  expectWithin(sorted.at(-1) - sorted[0], feed ** 2 / (8 * noseRadius), 0.03);
  const peaks = heights.filter((height, i) => height > heights[i - 1] && height >= heights[i + 1]).length;
  expectWithin((heights.length * spacing) / peaks, feed, 0.06);
  expect(patch.heights).toBeInstanceOf(Float64Array);
  expect(patch.heights).toHaveLength(patch.columns * patch.rows);
});

it('lists the moves of a program with their lines, with a job or without', () => {
  const text = 'G21 G18 G7 G94\nT1 M6\nS900 M3\nG0 X60 Z5\nG1 Z2 F60\nM30\n';
  const options = { post: 'linuxcnc' };
  for (const { moves, result } of [
    check({ text }, { ...options, machine: loadMachine('turn-mill') }),
    simulate(example('skiving'), { ...options, program: { text } }),
  ]) {
    expect(moves.at(-1)).toEqual({ line: 5, kind: 'line', to: { x: 30, y: 0, z: 2, c: 0, a: 0 }, duration: 3 });
    expect(result.moves).toBeUndefined();
  }
});

it('has a surface for each operation and the same feeds from every function, and nothing of a refusal', () => {
  const job = example('skiving');
  for (const work of [plan, post, run]) {
    const { moves, surfaces } = work(job);
    expect(surfaces).toHaveLength(1);
    expect(moves.find(({ kind }) => kind === 'line').to.x).toBe(25);
    expect(work(example('skiving', { operation: { to: -900 } }))).toMatchObject({ moves: [], surfaces: [] });
  }
});
