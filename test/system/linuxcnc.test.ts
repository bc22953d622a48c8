// Our programs on the real LinuxCNC controller, with its axes recorded at 1 kHz.
import { expect, it } from 'vitest';
import { extent, groupsOf } from '../../src/core/numeric.ts';
import { DEGREE } from '../../src/core/units.ts';
import { post } from '../../src/index.ts';
import { example, exampleData, expectWithin, jobOf } from '../helpers.ts';
import { record } from './recording.ts';

/** The change of every column over each fifth of the middle of the samples. */
function steadyChanges(samples) {
  expect(samples.length).toBeGreaterThan(500);
  const at = (share) => samples[Math.floor(share * samples.length)];
  return [0.2, 0.4, 0.6].map((share) => ({
    ...Object.fromEntries(Object.keys(samples[0]).map((key) => [key, at(share + 0.2)[key] - at(share)[key]])),
    middle: at(share + 0.1),
  }));
}

it.each([
  ['skiving', {}],
  ['tangential-a', {}],
  ['tangential-a', { to: -50 }],
  ['rotational-c', {}],
  ['rotational-long', {}],
])('%s %o keeps f·n = v_axial + v_tangential / tan λ + ω·rt / tan λ', (name, operation) => {
  const job = example(name, { machine: 'turn-mill', operation });
  const [{ operation: wanted, tool }] = job.steps;
  const cutting = record(job).filter(({ x, s0 }) => s0 > 0 && Math.abs(x - wanted.diameter / 2) < 1e-4);
  for (const { t, y, z, a, middle } of steadyChanges(cutting)) {
    const alongEdge = -y + ((a * Math.PI) / 180) * ((tool.diameter ?? 0) / 2);
    expectWithin((-z + alongEdge / Math.tan(tool.inclination)) / t, (wanted.feed * middle.s0) / 60, 0.005);
  }
});

it('finishes both seats of the gear shaft at their feeds, on a path that is corrected towards the axis', () => {
  const job = example('gear-shaft', { machine: 'turn-mill' });
  const { operations } = post(job, { post: 'linuxcnc' }).result;
  const samples = record(job);
  [35, 40].forEach((diameter, i) => {
    const { feed, compensation } = operations[i].plan;
    const cutting = samples.filter(({ x, y, s0 }) => s0 > 0 && Math.abs(x - diameter / 2) < 0.05 && Math.abs(y) < 9);
    for (const { t, y, z, middle } of steadyChanges(cutting))
      expectWithin((-z - y) / t, (feed * middle.s0) / 60, 0.005);
    const smallest = 2 * Math.min(...cutting.map(({ x }) => x));
    expect(Math.abs(smallest - (diameter - compensation / 1000))).toBeLessThan(0.001);
  });
  // The edge reaches 11.3 mm beyond the programmed point, and the gear stands at Z-64.
  expect(Math.min(...samples.map(({ z }) => z))).toBeGreaterThan(-64 + 11.4);
});

it('keeps the pitch and the ratio on a turn-milled cone', () => {
  const cone = {
    type: 'turn-mill',
    surface: 'cone',
    tool: 3,
    diameter: 56,
    endDiameter: 60,
    from: 0,
    to: -10,
    cuttingSpeed: 300,
    ratio: 150,
    pitch: 2.5,
  };
  const cutting = record(jobOf({ ...exampleData('turn-mill'), operations: [cone] })).filter(
    ({ x, z, s1 }) => s1 > 0 && x > 28 && x < 30 && z > 0.01 && z < 10,
  );
  for (const { t, x, z, c, middle } of steadyChanges(cutting)) {
    expectWithin((-360 * z) / c, 2.5, 0.001);
    expectWithin((360 * x) / c, 0.5, 0.001);
    expectWithin(((middle.s1 / 60) * t * 360) / c, 150, 0.001);
  }
});

it('keeps the ratio and the feed on a polygon', () => {
  const cutting = record(example('polygon-hexagon', { operation: { to: -2 } })).filter(
    ({ x, z, c }) => Math.abs(x - 8.5) < 1e-4 && z > -2 && c > 0,
  );
  for (const { z, a, c } of steadyChanges(cutting)) {
    expectWithin(a / c, 2, 0.001);
    expectWithin((-360 * z) / c, 0.05, 0.001);
  }
  expect(Math.max(...cutting.map(({ a, c }) => Math.abs(a - 2 * c)))).toBeLessThan(0.01);
});

it('runs the scheduled and compensated contour to its end', () => {
  const samples = record(example('contour'));
  expect(Math.min(...samples.map(({ z }) => z))).toBeCloseTo(-90, 1);
  const finishing = samples.findLast(({ x, z }) => x < 9.1 && z > -20);
  expectWithin((2 * Math.PI * finishing.x * finishing.s0) / 1000, 180, 0.005);
});

it('rests for a full turn after each step of the seal seat, and steps within a quarter', () => {
  const cutting = record(example('seal-seat')).filter(({ x, z }) => Math.abs(x - 30) < 1e-4 && z < 0.1 && z > -11.5);
  const rests = groupsOf(cutting, ({ z }) => String(z)).filter((samples) => samples.length > 10);
  expect(rests.length).toBe(96);
  rests.forEach((samples, i) => {
    expect(samples.at(-1).revs - samples[0].revs).toBeGreaterThan(1);
    if (i === 0) return;
    const last = rests[i - 1].at(-1);
    expect(last.z - samples[0].z).toBeCloseTo(0.12, 3);
    expect(samples[0].revs - last.revs).toBeLessThan(0.25);
  });
});

it("keeps the mill's end face on the circle of the crank pin, within 5 µm", () => {
  const cutting = record(example('crank-pin', { operation: { to: -10 } })).filter(
    ({ x, z, s1 }) => s1 > 0 && x < 24.01 && z < 10.9 && z > 0.1,
  );
  expect(cutting.at(-1).c - cutting[0].c).toBeGreaterThan(720);
  const radii = cutting.map(({ x, c }) => x - 4 * Math.cos(c * DEGREE));
  const offsets = cutting.map(({ y, c }) => y - 4 * Math.sin(c * DEGREE));
  for (const [values, wanted] of [
    [radii, 20],
    [offsets, 4],
  ]) {
    const { min, max } = extent(values);
    expect(Math.max(max, wanted) - Math.min(min, wanted)).toBeLessThan(0.005);
  }
});
