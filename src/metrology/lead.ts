// Lead: the thread that feed marks form round a shaft, in the manner of MBN 31007-7.
import { extent, maxBy, spaced, sum } from '../core/numeric.ts';
import { TURN } from '../core/units.ts';
import type { Patch } from './roughness.ts';

export interface Lead {
  /** Dt and DP, in mm. */
  depth: number;
  period: number;
  /** DG: 0 for closed rings. */
  starts: number;
  /** Dγ in radians, positive for a right-hand thread. */
  angle: number;
  /** The strongest component that winds over the strongest that forms rings. */
  winding: number;
}

const BINS = 200;
/** The spectrum is taken along Z up to the marks' second harmonic, in quarters of a cycle over the patch. */
const SPECTRUM = { harmonics: 2, step: 0.25 };
/** A wave under this amplitude, in mm, is the noise of the sweep. */
const NOISE = 1e-6;
/** A plain thread has no rings at all, and its winding share stops here. */
export const MOST_WINDING = 100;

/** The phase, at the first sample, of a wave with `cycles` periods in the values. */
export function phaseOf(values: Float64Array, cycles: number): number {
  const { cos, sin } = basisOf(cycles, values.length);
  return Math.atan2(dot(values, sin), dot(values, cos));
}

/** `patch` goes once round the shaft, and its rows hold `periods` whole periods along +Z. */
export function leadOf(patch: Patch, periods: number, diameter: number): Lead {
  const { columns, rows, heights, spacing } = patch;
  const waves = spectrumOf(patch, periods);
  const strongest = (among: Wave[]): Wave => maxBy(among, ({ amplitude }) => amplitude) ?? { turns: 0, amplitude: 0 };
  const rings = strongest(waves.filter((wave) => wave.turns === 0));
  const winds = strongest(waves.filter((wave) => wave.turns !== 0 && wave.amplitude > NOISE));
  const { turns } = winds.amplitude > rings.amplitude ? winds : rings;
  // Averaging along the thread keeps only what winds with it.
  const [totals, counts] = [new Float64Array(BINS), new Float64Array(BINS)];
  heights.forEach((height, i) => {
    const cycle = (periods * (i % columns)) / columns - (turns * Math.floor(i / columns)) / rows;
    const bin = Math.floor((cycle - Math.floor(cycle)) * BINS) % BINS;
    totals[bin] += height;
    counts[bin]++;
  });
  const { min, max } = extent(totals.map((total, bin) => total / counts[bin]));
  const period = (columns * spacing) / periods;
  return {
    depth: max - min,
    period,
    starts: Math.abs(turns),
    angle: Math.atan((turns * period) / (Math.PI * diameter)),
    winding: Math.min(MOST_WINDING, winds.amplitude / Math.max(rings.amplitude, Number.MIN_VALUE)),
  };
}

/** A component that moves on by `turns` of its own periods once round the shaft. */
interface Wave {
  turns: number;
  amplitude: number;
}

/** The two-dimensional spectrum, without what is the same all along a row: that is roundness. */
function spectrumOf({ heights, columns, rows }: Patch, periods: number): Wave[] {
  const traces = Array.from({ length: rows }, (_, row) => {
    const trace = heights.subarray(row * columns, (row + 1) * columns);
    const mean = sum(trace) / columns;
    return trace.map((height) => height - mean);
  });
  const most = Math.ceil(rows / 2) - 1;
  const round = spaced(-most, most, 2 * most).map((turns) => ({
    turns: Math.round(turns),
    basis: basisOf(turns, rows),
  }));
  const highest = SPECTRUM.harmonics * periods;
  return spaced(1, highest, (highest - 1) / SPECTRUM.step).flatMap((cycles) => {
    const along = basisOf(cycles, columns);
    const cosines = Float64Array.from(traces, (trace) => dot(trace, along.cos));
    const sines = Float64Array.from(traces, (trace) => dot(trace, along.sin));
    return round.map(({ turns, basis }) => {
      const real = dot(cosines, basis.cos) + dot(sines, basis.sin);
      const imaginary = dot(sines, basis.cos) - dot(cosines, basis.sin);
      return { turns, amplitude: (2 * Math.hypot(real, imaginary)) / heights.length };
    });
  });
}

function basisOf(cycles: number, count: number): { cos: Float64Array; sin: Float64Array } {
  const angles = new Float64Array(count).map((_, i) => (TURN * cycles * i) / count);
  return { cos: angles.map(Math.cos), sin: angles.map(Math.sin) };
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}
