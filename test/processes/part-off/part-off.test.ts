import { expect, it } from 'vitest';
import { RPM } from '../../../src/core/units.ts';
import { errorsOf, expectWithin, points, volumeOf } from '../../helpers.ts';
import { feedOf, firstError, made, onBar, ROUGHER, runEdited } from '../helpers.ts';

const BLADE = { type: 'groove', width: 3, depth: 22, cornerRadius: 0.2 };
const PART_OFF = { type: 'part-off', at: -20, feed: 0.1 };
const parted = (operation = {}, tool = {}, top = {}) =>
  onBar([{ ...BLADE, ...tool }], [{ ...PART_OFF, ...operation }], top);

it('slows down for the last 2 mm, and goes through by its corner radius', () => {
  const { cuts, figures } = made(parted());
  expect(cuts.map((cut) => [cut.to.x, cut.to.z, Number(feedOf(cut).toFixed(4))])).toEqual([
    [2, -23, 0.1],
    [-0.25, -23, 0.025],
  ]);
  expect(figures.surface.partedAt).toBe(-20);
});

it('lets the speed rise to twice the first, and no further', () => {
  expect(made(parted()).cuts[0].work.speed / RPM).toBeCloseTo(Math.floor((2 * 120_000) / (40 * Math.PI)), 6);
});

it('slows down before a bore that ends under the blade, where the part falls', () => {
  const stock = {
    diameter: undefined,
    outside: points([40, 0], [40, -60]),
    inside: points([20, 0], [20, -21], [4, -21]),
  };
  const { cuts } = made(parted({}, {}, { stock }));
  expect(cuts.map((cut) => cut.to.x)).toEqual([12, expect.closeTo(1.6, 6)]);
});

it('ends just inside the bore of a tube, with a short blade', () => {
  expect(made(parted({}, { depth: 6 }, { stock: { bore: 30 } })).cuts.at(-1).to.x).toBeCloseTo(14.6, 6);
});

it('gives the mesh of the part alone, with its chamfer', () => {
  const chamfer = 2 * Math.PI * (20 - 2 / 3) * 2;
  // A prism of 72 sides holds 99.873 % of its cylinder.
  expectWithin(volumeOf(made(parted({ chamfer: 2 }))) / 0.99873, Math.PI * 20 ** 2 * 20 - chamfer, 0.001);
});

it("cuts the part's own back edge, which the contour leaves alone", () => {
  const part = { tolerance: 0.04, outside: points([36, 0], [36, -20, { fillet: 1 }]) };
  const turn = { type: 'contour', tool: 2, depthOfCut: 2, feed: 0.15 };
  const { cuts, result } = made(onBar([BLADE, ROUGHER], [turn, PART_OFF], { part }), 2);
  expect(cuts.filter(({ bend }) => bend)).toHaveLength(1);
  expect(result.part).toMatchObject({ leftOver: [], gouges: [] });
});

it('may be followed by work on the bar that is left', () => {
  const face = { type: 'face', tool: 2, to: -23.5, depthOfCut: 1, feed: 0.15 };
  const { result } = made(onBar([BLADE, ROUGHER], [PART_OFF, face, { ...PART_OFF, at: -40 }]));
  expect(result.operations[1].plan.passes).toBe(1);
  expect(result.operations[2].surface.partedAt).toBe(-40);
});

it.each([
  ['stops short of the centre', /X-0.5 /, 'X3 ', 'surface-not-cut'],
  ['measures the wrong corner', /Z-23/, 'Z-20', 'off-size'],
])('a program that %s is refused', (_, from, to, code) => {
  expect(errorsOf(runEdited(parted(), from, to)).map((each) => each.code)).toContain(code);
});

it.each([
  ['tool-too-short', () => parted({}, { depth: 20 })],
  ['no-room-at-chuck', () => parted({ at: -57 })],
  ['nothing-to-cut', () => parted({ at: 20 })],
  ['bad-value', () => parted({ chamfer: 2 }, {}, { stock: { bore: 36 } })],
])('is refused as %s', (code, build) => expect(firstError(build)).toMatchObject({ code, operation: 1 }));
