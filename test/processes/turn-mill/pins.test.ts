import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEGREE } from '../../../src/core/units.ts';
import { loadMachine, post, simulate } from '../../../src/index.ts';
import { codesOf, example, expectWithin, passed, points, profileOnly, rigid, runs, volumeOf } from '../../helpers.ts';
import { firstError, made } from '../helpers.ts';

const pin = (operation = {}, top = {}) => example('crank-pin', { operation, ...top });

describe('beside the centre line', () => {
  const milled = (toolOffset, pitch) =>
    made(rigid(pin({ eccentricity: 0, diameter: 48, to: -45, toolOffset, pitch })), 1, { level: 'all' });

  it('the end edges cover the whole chord, so a long pitch leaves no ridge', () => {
    const { figures, result, section } = milled(4, 18);
    expect(figures.surface.ridge).toBeLessThan(2);
    expect(codesOf(result)).not.toContain('ridge');
    expect(section.outerRadius(-44.98, 0)).toBeCloseTo(24, 3);
    expect(section.outerRadius(-45.1, -45.02)).toBe(25);
  });

  it.each([0, 2])('at %d mm, the core leaves one of the closed form', (offset) => {
    const { figures, result } = milled(offset, 16);
    // The highest point lies under the mill's axis, and is cut by the nearest point of the core's circle.
    expectWithin(figures.surface.ridge, 1000 * (Math.hypot(24, 4 - offset) - 24), 0.05);
    expect(codesOf(result)).toContain('ridge');
  });
});

it.each([
  [{}, {}],
  [{ angle: 120, toolOffset: 0, to: -12 }, {}],
  [
    { diameter: 14, eccentricity: 8, toolOffset: -4, from: -10, to: -32, feedPerTooth: 0.15 },
    { stock: { diameter: 32 } },
  ],
])('a pin %o comes out round, on size and in its place', (operation, top) => {
  const job = rigid(pin(operation, top));
  const { diameter, eccentricity, angle, from, to } = job.steps[0].operation;
  const outcome = simulate(job);
  const [{ surface }] = passed(outcome).operations;
  expect(outcome.result.verdict).toBe('ready');
  expect(surface.roundness).toBeLessThan(3);
  expect(surface.diameter).toBeCloseTo(diameter, 2);
  expect(surface.eccentricity).toBeCloseTo(eccentricity, 2);
  expect(surface.angle).toBeCloseTo(angle / DEGREE, 1);
  const disc = (across) => (Math.PI * across ** 2) / 4;
  expectWithin(
    volumeOf(outcome),
    70 * disc(job.blank.diameter) - (from - to) * (disc(job.blank.diameter) - disc(diameter)),
    0.01,
  );
});

it('finds a pin that a program cuts at another angle', () => {
  const { result } = simulate(pin({ to: -12 }), { program: post(pin({ to: -12, angle: 10 })).program, ...profileOnly });
  expect(result.operations[0].surface.angle).toBeCloseTo(10, 0);
  expect(result.verdict).not.toBe('ready');
  expect(codesOf(result)).toContain('off-size');
});

it.each([
  ['pin-outside-stock', { eccentricity: 6 }, {}],
  ['cuts-through', {}, { stock: { bore: 33 } }],
  ['cut-too-deep', { diameter: 20, eccentricity: 8 }, {}],
  ['bad-value', { toolOffset: 10 }, {}],
  ['pitch-too-large', { toolOffset: 9, pitch: 9 }, {}],
  ['bad-value', { surface: 'cone', endDiameter: 44 }, {}],
])('refuses with %s', (code, operation, top) => {
  expect(firstError(() => pin(operation, top)).code).toBe(code);
});

it('needs a Y axis', () => {
  const machine = loadMachine('turn-mill');
  const withoutY = { ...machine, axes: { ...machine.axes, y: undefined } };
  expect(firstError(() => example('crank-pin', {}, { machine: withoutY })).code).toBe('missing-capability');
});

it('counts with its envelope against the part, and for later operations', () => {
  const part = { tolerance: 0.02, outside: points([48, 0], [48, -12], [50, -12], [50, -30]) };
  const { result, section } = made(pin({ to: -12 }, { part }));
  expect(result.part.largestError).toBeLessThan(0.01);
  expect(section.outerRadius(-11.9, 0)).toBeCloseTo(24, 2);
});

it('cuts any pin that fits its bar to size, on every control', () => {
  const cases = fc.record({
    eccentricity: fc.integer({ min: 1, max: 80 }).map((tenths) => tenths / 10),
    angle: fc.integer({ min: -180, max: 360 }),
    toolOffset: fc.integer({ min: -7, max: 7 }),
    pitch: fc.integer({ min: 3, max: 6 }),
    post: fc.constantFrom('sinumerik', 'fanuc', 'linuxcnc'),
  });
  fc.assert(
    fc.property(cases, ({ post, ...operation }) => {
      const diameter = 49 - 2 * operation.eccentricity;
      const { figures, result } = made(rigid(pin({ ...operation, diameter, to: -10, feedPerTooth: 0.04 })), 1, {
        post,
      });
      expect(figures.surface.diameter).toBeCloseTo(diameter, 2);
      expect(figures.surface.eccentricity).toBeCloseTo(operation.eccentricity, 2);
      expect(result.verdict).toBe('ready');
    }),
    runs(4),
  );
});
