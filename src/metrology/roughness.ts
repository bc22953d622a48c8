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
export function trendOf(heights: Float64Array): { slope: number; start: number } {
  const middle = (heights.length - 1) / 2;
  let [moment, spread] = [0, 0];
  for (let i = 0; i < heights.length; i++) {
    moment += (i - middle) * heights[i];
    spread += (i - middle) ** 2;
  }
  const slope = spread > 0 ? moment / spread : 0;
  return { slope, start: sum(heights) / heights.length - slope * middle };
}

export function levelled(profile: Profile): Profile {
  const { slope, start } = trendOf(profile.heights);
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
function elementWidth({ heights, spacing }: Profile, Rz: number): number {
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
  return rises.length < 2 ? 0 : (spacing * (rises[rises.length - 1] - rises[0])) / (rises.length - 1);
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
