// Profile and areal parameters, over the whole evaluation length as ISO 21920 and ISO 25178 take them.
import { extent, sum } from '../core/numeric.ts';
import { microns, round } from '../core/units.ts';

/** Heights in mm, `spacing` mm apart. */
export interface Profile {
  heights: Float64Array;
  spacing: number;
  /** False where a height only bridges a gap. */
  measured?: boolean[];
}

/** Rows of `columns` heights, one row after another. */
export interface Patch extends Profile {
  columns: number;
  rows: number;
  rowSpacing: number;
}

export interface Roughness {
  Ra: number;
  Rq: number;
  Rz: number;
  Rt: number;
  RSm: number;
  Rsk: number;
  Rku: number;
}

/** The least-squares line, as its slope per sample and its height at the first. */
export function trendOf(heights: Float64Array, measured?: boolean[]): { slope: number; start: number } {
  let [count, x, y, xx, xy] = [0, 0, 0, 0, 0];
  for (let i = 0; i < heights.length; i++) {
    if (measured && !measured[i]) continue;
    count++;
    x += i;
    y += heights[i];
    xx += i * i;
    xy += i * heights[i];
  }
  const slope = count > 1 ? (count * xy - x * y) / (count * xx - x * x) : 0;
  return { slope, start: (y - slope * x) / count };
}

export function levelled(profile: Profile): Profile {
  const { slope, start } = trendOf(profile.heights, profile.measured);
  return { ...profile, heights: profile.heights.map((height, i) => height - start - slope * i) };
}

function moments(heights: Float64Array): { absolute: number; rms: number; skew: number; kurtosis: number } {
  const mean = sum(heights) / heights.length;
  let [first, second, third, fourth] = [0, 0, 0, 0];
  for (let i = 0; i < heights.length; i++) {
    const height = heights[i] - mean;
    const squared = height * height;
    first += Math.abs(height);
    second += squared;
    third += squared * height;
    fourth += squared * squared;
  }
  const count = heights.length;
  const rms = Math.sqrt(second / count);
  const flat = rms < 1e-10;
  return {
    absolute: first / count,
    rms,
    skew: flat ? 0 : third / count / rms ** 3,
    kurtosis: flat ? 0 : fourth / count / rms ** 4,
  };
}

function rangeOf(heights: Float64Array): number {
  const { min, max } = extent(heights);
  return max - min;
}

/** The index of each peak that stands `prominence` above the valleys on both sides of it. */
export function peaksOf(heights: ArrayLike<number>, prominence: number): number[] {
  const peaks: number[] = [];
  let [lowest, highest, climbing] = [0, 0, false];
  for (let i = 1; i < heights.length; i++) {
    if (climbing) {
      if (heights[i] > heights[highest]) highest = i;
      if (heights[highest] - heights[i] <= prominence) continue;
      peaks.push(highest);
      [lowest, climbing] = [i, false];
    } else {
      if (heights[i] < heights[lowest]) lowest = i;
      if (heights[i] - heights[lowest] > prominence) [highest, climbing] = [i, true];
    }
  }
  return peaks;
}

/** The mean width of peak-and-valley elements; wiggles under a tenth of `Rz` do not count. 0 if there are too few. */
function elementWidth({ heights, spacing, measured }: Profile, Rz: number): number {
  const mean = sum(heights) / heights.length;
  const rises: number[] = [];
  let [below, crossing] = [false, 0];
  for (let i = 1; i < heights.length; i++) {
    const before = heights[i - 1] - mean;
    const now = heights[i] - mean;
    if (before < 0 && now >= 0) crossing = i - now / (now - before);
    if (now < -0.1 * Rz) below = true;
    else if (below && now > 0.1 * Rz) {
      rises.push(crossing);
      below = false;
    }
  }
  // A long gap may hide elements.
  const isWhole = (from: number, to: number): boolean =>
    !measured || measured.slice(from, to).filter(Boolean).length > 0.8 * (to - from);
  const widths = rises.slice(1).flatMap((rise, i) => (isWhole(rises[i], rise) ? rise - rises[i] : []));
  return widths.length === 0 ? 0 : (spacing * sum(widths)) / widths.length;
}

/** In mm, about the profile's mean. Rz is the mean range of `sections` equal parts. */
export function roughnessOf(profile: Profile, sections = 5): Roughness {
  const { measured } = profile;
  const heights = measured ? profile.heights.filter((_, i) => measured[i]) : profile.heights;
  const { absolute, rms, skew, kurtosis } = moments(heights);
  const start = (n: number): number => Math.floor((n * heights.length) / sections);
  const Rz =
    sum(Array.from({ length: sections }, (_, n) => rangeOf(heights.subarray(start(n), start(n + 1) + 1)))) / sections;
  return {
    Ra: absolute,
    Rq: rms,
    Rz,
    Rt: rangeOf(heights),
    RSm: Rz < 1e-6 ? 0 : elementWidth(profile, Rz),
    Rsk: skew,
    Rku: kurtosis,
  };
}

export function arealOf({ heights }: Patch): { Sa: number; Sq: number; Sz: number } {
  const { absolute, rms } = moments(heights);
  return { Sa: absolute, Sq: rms, Sz: rangeOf(heights) };
}

export function inMicrons({ Ra, Rq, Rz, Rt, RSm, Rsk, Rku }: Roughness): Roughness {
  return {
    Ra: microns(Ra),
    Rq: microns(Rq),
    Rz: microns(Rz),
    Rt: microns(Rt),
    RSm: round(RSm, 5),
    Rsk: round(Rsk),
    Rku: round(Rku),
  };
}
