import { lerp } from '../core/numeric.ts';
import { type Profile, type Roughness, roughnessOf } from './roughness.ts';

// The Gaussian filter that parts roughness from waviness, and the length that an instrument evaluates.

/** The cut-off for a periodic profile of this period, in mm, as ISO 4288 picks it, or the longest that fits in `length`. */
export function cutoffFor(period: number, length = Infinity): number {
  const wanted =
    period === 0 ? 0.8 : period <= 0.04 ? 0.08 : period <= 0.13 ? 0.25 : period <= 0.4 ? 0.8 : period <= 1.3 ? 2.5 : 8;
  return [8, 2.5, 0.8, 0.25].find((cutoff) => cutoff <= wanted && 2 * cutoff <= length) ?? 0.08;
}

const ALPHA = Math.sqrt(Math.LN2 / Math.PI);
/** The mean line is smooth, so it is found at this many points per cut-off and joined by lines. */
const POINTS_PER_CUTOFF = 60;
/** A trace that is this share of a cut-off short of a whole number of them still counts as that many. */
const SHORT_BY = 0.02;

/**
 * The profile less its Gaussian mean line. Near the ends that line is a weighted straight fit (ISO 16610-28), which
 * follows a slope where a weighted mean would bend away from it. Further in, the two are the same (ISO 16610-21).
 */
export function withoutMeanLine(profile: Profile, cutoff: number): Profile {
  const { heights, spacing, measured } = profile;
  const reach = Math.ceil(cutoff / spacing);
  const weights = new Float64Array(reach + 1).map((_, i) =>
    Math.exp(-Math.PI * ((i * spacing) / (ALPHA * cutoff)) ** 2),
  );
  const meanAt = (center: number): number => {
    let w = 0;
    let wx = 0;
    let wxx = 0;
    let wy = 0;
    let wxy = 0;
    const last = Math.min(heights.length - 1, center + reach);
    for (let i = Math.max(0, center - reach); i <= last; i++) {
      const x = i - center;
      // A bridge counts only where nothing else is in reach.
      const weight = weights[Math.abs(x)] * (measured && !measured[i] ? 1e-3 : 1);
      w += weight;
      wx += weight * x;
      wxx += weight * x * x;
      wy += weight * heights[i];
      wxy += weight * x * heights[i];
    }
    return (wy * wxx - wxy * wx) / (w * wxx - wx * wx);
  };
  const stride = Math.max(1, Math.floor(reach / POINTS_PER_CUTOFF));
  const line = Array.from({ length: Math.ceil((heights.length - 1) / stride) + 1 }, (_, i) => meanAt(i * stride));
  const lineAt = (i: number): number => {
    const before = Math.floor(i / stride);
    return lerp(line[before], line[before + 1] ?? 0, i / stride - before);
  };
  return { ...profile, heights: heights.map((height, i) => height - lineAt(i)) };
}

/** Without half a cut-off at each end, as if the stylus had run in and out over them. */
export function gaussianRoughness(profile: Profile, cutoff: number): Profile {
  const margin = Math.min(Math.ceil(cutoff / profile.spacing) >> 1, profile.heights.length >> 2);
  return withoutEnds(withoutMeanLine(profile, cutoff), margin);
}

export function cutoffsIn({ heights, spacing }: Profile, cutoff: number): number {
  return Math.floor(((heights.length - 1) * spacing) / cutoff + SHORT_BY);
}

/** As an instrument evaluates a trace: over as many whole cut-offs as it holds, with one section of Rz for each. */
export function evaluated(profile: Profile, cutoff: number): Roughness {
  const sections = Math.max(1, cutoffsIn(profile, cutoff));
  const spare = profile.heights.length - 1 - (sections * cutoff) / profile.spacing;
  return roughnessOf(withoutEnds(withoutMeanLine(profile, cutoff), Math.max(0, Math.round(spare / 2))), sections);
}

function withoutEnds({ heights, spacing, measured }: Profile, margin: number): Profile {
  const end = heights.length - margin;
  return { heights: heights.subarray(margin, end), spacing, measured: measured?.slice(margin, end) };
}
