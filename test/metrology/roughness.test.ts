import { expect, it } from 'vitest';
import { gaussianRoughness } from '../../src/metrology/filter.ts';
import { roughnessOf } from '../../src/metrology/roughness.ts';
import { expectWithin } from '../helpers.ts';

const sine = (period, length = 20) => ({
  spacing: 0.002,
  heights: Float64Array.from({ length: length / 0.002 }, (_, i) => Math.sin((2 * Math.PI * i * 0.002) / period)),
});

it('gives the parameters of a sine', () => {
  const wanted = { Ra: 2 / Math.PI, Rq: Math.SQRT1_2, Rz: 2, Rt: 2, RSm: 0.5, Rsk: 0, Rku: 1.5 };
  for (const [name, value] of Object.entries(roughnessOf(sine(0.5)))) expect(value, name).toBeCloseTo(wanted[name], 3);
});

it.each([
  [0.8, 0.8],
  [1, 0.8],
  [1, 2.5],
  [2.5, 0.8],
])('keeps 1 − 2^−(λc/λ)² of a sine: λ %d, λc %d', (period, cutoff) => {
  const { heights } = gaussianRoughness(sine(period), cutoff);
  expectWithin(Math.max(...heights.subarray(2000, -2000)), 1 - 2 ** -((cutoff / period) ** 2), 0.005);
});
