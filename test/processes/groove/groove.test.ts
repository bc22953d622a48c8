import { describe, expect, it } from 'vitest';
import { codesOf, errorsOf, expectWithin, points, volumeOf } from '../../helpers.ts';
import { firstError, made, onBar, runEdited } from '../helpers.ts';

const BLADE = { type: 'groove', width: 3, depth: 10 };
const grooved = (operation = {}, tool = {}, top = {}) =>
  onBar([{ ...BLADE, ...tool }], [{ type: 'groove', diameter: 30, from: -10, to: -13, feed: 0.08, ...operation }], top);
const wallsAt = (section, x) => [...section.lineThrough({ z: 0, x }, 'z').ends].slice(1, 3);
const BAR = Math.PI * 20 ** 2 * 60;

it('a groove as wide as its blade is one plunge, with a rest of a whole turn', () => {
  const { cuts, segments, section } = made(grooved());
  expect(cuts.map(({ to }) => [to.x, to.z])).toEqual([[15, -13]]);
  const [rest] = segments.filter(({ rapid, from, to }) => !rapid && from.x === to.x);
  expect((rest.to.c - rest.from.c) / (2 * Math.PI)).toSatisfy((turns) => turns >= 1 && turns < 1.3);
  expect(wallsAt(section, 17)).toEqual([-13, -10]);
});

it('the rest takes what the deflection left', () => {
  const over = (dwell) => made(grooved({ dwell })).figures.surface.diameter - 30;
  expect(over(0)).toBeGreaterThan(0.01);
  expect(over(1)).toBeLessThan(over(0) / 5);
});

it('pecks are even, and back off between', () => {
  const { segments } = made(grooved({ peck: 2 }));
  const bottoms = segments.filter(({ rapid, from, to }) => !rapid && from.x > to.x).map(({ to }) => to.x);
  bottoms.forEach((x, i) => expect(x).toBeCloseTo(20 - (5 * (i + 1)) / 3, 3));
  expect(segments.filter(({ rapid, from, to }) => rapid && Math.abs(to.x - from.x - 0.2) < 1e-3)).toHaveLength(2);
});

it.each([3.05, 4, 7.5, 20])('a groove %d wide has its walls and its floor in place', (width) => {
  const { section, result, cuts } = made(grooved({ to: -10 - width }, { cornerRadius: 0.3 }));
  wallsAt(section, 17).forEach((z, i) => expect(z).toBeCloseTo([-10 - width, -10][i], 3));
  expect(section.outerRadius(-10.31, -9.69 - width)).toBeCloseTo(15, 3);
  expect(result.verdict).toBe('ready');
  // A blade goes down or sideways, and never cuts on its way up.
  expect(cuts.every(({ from, to }) => to.x <= from.x)).toBe(true);
});

it.each([0, 0.4])('chamfers lie on both rims, with corners of %d on the blade', (cornerRadius) => {
  const { section } = made(grooved({ chamfer: 1 }, { cornerRadius }));
  for (const z of [-9.505, -13.495]) expect(section.outerRadius(z - 0.004, z + 0.004)).toBeCloseTo(19.495, 2);
  expect(section.outerRadius(-8.99, -8.98)).toBe(20);
});

it("takes its corners from the part, and rounds that are larger than the blade's", () => {
  const outside = points(
    [40, 0],
    [40, -10, { fillet: 0.5 }],
    [30, -10, { fillet: 1.5 }],
    [30, -18, { fillet: 1.5 }],
    [40, -18, { chamfer: 0.3 }],
    [40, -30],
  );
  const { result } = made(grooved({ to: -18 }, { cornerRadius: 0.2 }, { part: { tolerance: 0.03, outside } }));
  expect(result.part).toMatchObject({ leftOver: [], gouges: [] });
});

it('a groove in a bore takes its ring of stock', () => {
  const tool = { depth: 4, holder: { diameter: 12, overhang: 35 } };
  const outcome = made(grooved({ diameter: 28, to: -15 }, tool, { stock: { bore: 22 } }));
  expectWithin(BAR - Math.PI * 11 ** 2 * 60 - volumeOf(outcome) / 0.99873, Math.PI * (14 ** 2 - 11 ** 2) * 5, 0.01);
});

it('a groove in a face is in the mesh too', () => {
  const outcome = made(grooved({ side: 'face', diameter: 32, endDiameter: 22, from: 0, to: -4 }));
  const { ends } = outcome.section.lineThrough({ z: -2, x: 0 }, 'x');
  expect([...ends].map((x) => Math.round(1000 * x) / 1000)).toEqual([0, 11, 16, 20]);
  // A prism of 72 sides holds 99.873 % of its cylinder.
  expectWithin(BAR - volumeOf(outcome) / 0.99873, Math.PI * (16 ** 2 - 11 ** 2) * 4, 0.01);
});

it('no rapid runs along a shoulder beside the groove', () => {
  const stock = { diameter: undefined, outside: points([30, 0], [30, -13], [50, -13]) };
  const { segments } = made(grooved({ diameter: 26 }, {}, { stock }));
  const alongShoulder = segments.filter(({ rapid, from, to }) => rapid && Math.max(from.x, to.x) > 17 && to.z < -12.9);
  expect(alongShoulder).toEqual([]);
});

describe('the dry run measures it', () => {
  it.each([
    ['too shallow', 'G1 X30 ', 'G1 X30.3 ', 'left-over'],
    ['too deep', 'G1 X30 ', 'G1 X29.7 ', 'gouge'],
    ['out of place', 'Z-13', 'Z-13.5', 'gouge'],
  ])('%s', (_, from, to, code) => expect(codesOf(runEdited(grooved(), from, to))).toContain(code));

  it('with the force of a chip as wide as the blade', () => {
    const { figures, result } = made(grooved());
    expectWithin(figures.chip.area, 3 * 0.08, 0.02);
    expect(errorsOf(result)).toEqual([]);
  });
});

it.each([
  ['blade-too-wide', () => grooved({ to: -12.5 })],
  ['tool-too-short', () => grooved({}, { depth: 4 })],
  ['nothing-to-cut', () => grooved({ diameter: 41 })],
  ['cuts-through', () => grooved({}, {}, { stock: { bore: 31 } })],
  ['no-room-at-chuck', () => grooved({ from: -56.5, to: -59.5 })],
  ['bore-too-small', () => grooved({ side: 'inside' })],
  ['wrong-tool', () => grooved({ side: 'face' }, { side: 'outside' })],
  ['bad-value', () => grooved({ chamfer: 6 })],
  ['hits-shoulder', () => grooved({ side: 'face', from: -5, to: -8 })],
])('is refused as %s', (code, build) => expect(firstError(build)).toMatchObject({ code, operation: 1 }));

it.each([
  [
    'a wall that slopes more than the other',
    points([40, 0], [40, -10], [32, -16], [32, -19], [40, -19], [40, -30]),
    -19,
  ],
  ['a step down, whose floor runs on', points([40, 0], [40, -10, { chamfer: 1 }], [32, -10], [32, -16]), -17],
])('follows %s', (_, outside, to) => {
  const { result } = made(
    grooved({ diameter: 32, to, from: -10 }, { cornerRadius: 0.2 }, { part: { outside, tolerance: 0.05 } }),
  );
  expect(result.part).toMatchObject({ leftOver: [], gouges: [] });
});
