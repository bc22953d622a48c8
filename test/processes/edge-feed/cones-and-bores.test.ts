import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEGREE } from '../../../src/core/units.ts';
import { post, simulate } from '../../../src/index.ts';
import { codesOf, errorsOf, expectWithin, points, rigid, runs } from '../../helpers.ts';
import { firstError, made, onBar, runEdited } from '../helpers.ts';

const tan = (degrees) => Math.tan(degrees * DEGREE);

/** A cone of `diameter` in its middle, with 0.1 mm on it. */
function coned({
  type = 'tangential',
  diameter = 50,
  angle = 7,
  inclination = 45,
  length = 12,
  tool = {},
  ...operation
}) {
  const [start, end] = [diameter - length * tan(angle), diameter + length * tan(angle)];
  const stock = { diameter: undefined, outside: points([start + 0.2, 0], [end + 0.2, -length], [10, -length]) };
  return onBar(
    [{ type: 'straight-edge', inclination, edgeLength: 30, ...tool }],
    [{ type, diameter: start, endDiameter: end, from: 0, to: -length, ...operation }],
    { stock },
  );
}

function bored({
  diameter = 60,
  toolDiameter = 40,
  inclination = 30,
  length = 20,
  tool = {},
  stock = {},
  ...operation
}) {
  return onBar(
    [{ type: 'helical-edge', diameter: toolDiameter, inclination, edgeLength: 25, ...tool }],
    [{ type: 'rotational', side: 'inside', diameter, from: 0, to: -length, feed: 0.6, ...operation }],
    { stock: { diameter: diameter + 30, bore: diameter - 0.2, ...stock } },
  );
}

const surfaceOf = (job) => made(rigid(job)).figures.surface;

describe('reference values', () => {
  it.each([
    ['tangential', 7, 3.143, 0.807],
    ['skiving', 7, 3.143, 0.807],
    ['tangential', 30, 2.743, 0.704],
    ['skiving', 30, 2.743, 0.704],
  ])('a cone by %s, of %d°', (type, angle, Rt, Ra) => {
    const { surface, plan } = made(rigid(coned({ type, angle, feed: 0.8 }))).figures;
    expect(plan.setOver).toBeCloseTo(angle, 5);
    expectWithin(surface.Rt, Rt, 0.03);
    expectWithin(surface.Ra, Ra, 0.01);
    expectWithin(surface.RSm, 0.8, 0.005);
    expect(surface.formError).toBeLessThan(3);
  });

  it.each([
    [60, 40, 30, 1, 0.69, 0.177],
    [50, 32, 35, 0.6, 0.494, 0.127],
  ])('a bore of Ø%d by a helix of Ø%d', (diameter, toolDiameter, inclination, feed, Rt, Ra) => {
    const surface = surfaceOf(bored({ diameter, toolDiameter, inclination, feed }));
    expectWithin(surface.Rt, Rt, 0.01);
    expectWithin(surface.Ra, Ra, 0.01);
    expect(surface.diameter).toBeCloseTo(diameter, 2);
  });
});

const feeds = fc.integer({ min: 30, max: 80 }).map((hundredths) => hundredths / 100);

it('a cone has grooves of the radius r / (cos α·tan²λ), whichever way it slopes', () => {
  const cases = fc.record({
    type: fc.constantFrom('skiving', 'tangential'),
    angle: fc.integer({ min: -40, max: 50 }),
    diameter: fc.integer({ min: 60, max: 120 }),
    inclination: fc.integer({ min: 30, max: 60 }),
    feed: feeds,
  });
  fc.assert(
    fc.property(cases, (given) => {
      const radius = given.diameter / 2 / (Math.cos(given.angle * DEGREE) * tan(given.inclination) ** 2);
      expectWithin(surfaceOf(coned(given)).Ra, (1000 * 0.2566 * given.feed ** 2) / (8 * radius), 0.03);
    }),
    runs(20),
  );
});

it('a bore has grooves of the radius r·rt / ((r − rt)·tan²λ)', () => {
  const cases = fc.record({
    diameter: fc.integer({ min: 45, max: 120 }),
    toolDiameter: fc.integer({ min: 20, max: 36 }),
    inclination: fc.integer({ min: 25, max: 55 }),
    length: fc.integer({ min: 10, max: 40 }),
    feed: feeds,
  });
  fc.assert(
    fc.property(cases, (given) => {
      const [r, rt] = [given.diameter / 2, given.toolDiameter / 2];
      const radius = (r * rt) / ((r - rt) * tan(given.inclination) ** 2);
      expectWithin(surfaceOf(bored(given)).Rt, (1000 * given.feed ** 2) / (8 * radius), 0.03);
    }),
    runs(15),
  );
});

it('holds a wanted finish at the small end of a cone, and finds a feed that misses it only there', () => {
  const job = rigid(coned({ angle: 30, length: 20, finish: { Ra: 0.4 } }));
  const { surface, plan } = made(job).figures;
  expect(surface.roughest.Ra).toBeLessThanOrEqual(0.4);
  expect(surface.roughest.Ra).toBeGreaterThan(0.36);
  expect(surface.roughest.z).toBeGreaterThan(-2);
  const faster = rigid(coned({ angle: 30, length: 20, feed: 1.08 * plan.feed }));
  const { result } = simulate(job, { program: post(faster).program });
  expect(result.operations[0].surface.Ra).toBeLessThan(0.4);
  expect(codesOf(result)).toContain('finish-missed');
});

it.each([
  ['a cone', (compensate) => coned({ feed: 0.6, compensate })],
  ['a bore', (compensate) => bored({ compensate, tool: { holder: { diameter: 20, overhang: 70 } } })],
])('cancels the deflection on %s, with the same marks', (_, jobWith) => {
  const [plain, corrected] = [false, true].map((compensate) => made(jobWith(compensate)).figures.surface);
  expect(corrected.formError).toBeLessThan(plain.formError / 3);
  expectWithin(corrected.Ra, plain.Ra, 0.02);
});

it('turns the work backwards in a bore, and leaves it along Z', () => {
  const { segments } = made(bored({}));
  expect(segments.find(({ rapid }) => !rapid).work.speed).toBeLessThan(0);
  expect(segments.filter(({ to }) => to.z < 12.5).every(({ to }) => to.x >= 20 && to.x <= 30)).toBe(true);
});

it('feeds a helix with several flutes into the wall of the bore', () => {
  const { result, figures } = made(rigid(bored({ tool: { flutes: 8 } })));
  expect(codesOf(result)).toContain('radial-entry');
  expect(figures.surface.diameter).toBeCloseTo(60, 2);
});

it('finds a helix that leaves the bore sideways', () => {
  expect(errorsOf(runEdited(bored({}), /G0 Z14.5\n(?=G0 X2)/, ''))[0].code).toMatch(
    /rapid-through-stock|holder-collision/,
  );
});

const blind = {
  diameter: undefined,
  bore: undefined,
  outside: points([90, 0], [90, -60]),
  inside: points([59.8, 0], [59.8, -30], [10, -30]),
};

it.each([
  ['bore-too-small', () => bored({ toolDiameter: 60 })],
  ['bore-too-small', () => bored({ stock: { bore: 0 } })],
  ['nothing-to-cut', () => bored({ stock: { bore: 61 } })],
  ['cuts-through', () => bored({ stock: { diameter: 59.9 } })],
  ['hits-shoulder', () => bored({ length: 32, stock: blind })],
  ['wrong-tool', () => bored({ tool: { side: 'outside' } })],
  ['wrong-tool', () => coned({ feed: 0.5, tool: { setOver: 7.1 } })],
  ['bad-value', () => coned({ feed: 0.5, angle: 65, length: 5 })],
  ['unknown-key', () => coned({ feed: 0.5, side: 'inside' })],
])('refuses with %s', (code, build) => {
  expect(firstError(build)).toMatchObject({ code, remedy: expect.any(String) });
});
