import { expect, it } from 'vitest';
import { leadOf, MOST_WINDING } from '../../src/metrology/lead.ts';
import { arealOf } from '../../src/metrology/roughness.ts';
import { expectWithin } from '../helpers.ts';

const thread = (starts) => ({
  columns: 400,
  rows: 72,
  spacing: 0.005,
  rowSpacing: 1,
  heights: Float64Array.from(
    { length: 400 * 72 },
    (_, i) => 0.001 * Math.sin(2 * Math.PI * ((i % 400) / 100 - (starts * Math.floor(i / 400)) / 72)),
  ),
});

it.each([0, 1, -3])('finds a lead of %d starts', (starts) => {
  expect(leadOf(thread(starts), 4, 40)).toEqual({
    depth: expect.closeTo(0.002, 5),
    period: 0.5,
    starts: Math.abs(starts),
    angle: expect.closeTo(Math.atan((starts * 0.5) / (Math.PI * 40)), 9),
    winding: starts === 0 ? 0 : MOST_WINDING,
  });
  expect(arealOf(thread(starts)).Sq).toBeCloseTo(0.001 * Math.SQRT1_2, 7);
});

// The shares are those of a separate numerical sweep, for a nose of 0.8 mm that steps by 0.2 mm at a constant speed.
it.each([
  [0.1, 1.1, 0.19 / 2.39],
  [0.25, 1, 0.5 / 2.16],
  [0.5, 1, 0.88 / 1.78],
])('a step of %d turns and a rest of %d give their winding share', (step, rest, share) => {
  const placeAt = (turns) => {
    const done = Math.floor(turns / (step + rest));
    return 0.2 * (done + Math.min(1, (turns - done * (step + rest)) / step));
  };
  const heights = Float64Array.from({ length: 400 * 72 }, (_, i) => {
    const passes = Array.from({ length: 20 }, (_, turn) => placeAt(turn + Math.floor(i / 400) / 72));
    return Math.min(...passes.map((place) => (0.8 + 0.002 * (i % 400) - place) ** 2 / 1.6));
  });
  const { starts, winding } = leadOf({ columns: 400, rows: 72, spacing: 0.002, rowSpacing: 1, heights }, 4, 40);
  expect(starts).toBe(0);
  expectWithin(winding, share, 0.1);
});
