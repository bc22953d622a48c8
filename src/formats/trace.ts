import type { Diagnostic } from '../core/diagnostic.ts';
import { lerp } from '../core/numeric.ts';
import type { Profile } from '../metrology/roughness.ts';

// A profile as a file gives it, in which NaN is a missing point.

export interface Trace extends Profile {
  /** Rising, if the points are not evenly spaced. */
  positions?: number[];
  diagnostics?: Diagnostic[];
}

/** What instruments write for a point that they could not measure: nines, zero, or the end of a number's range. */
const SENTINEL = /^(0|9{2,}(\.9+)?|3276[78]|65535|214748364[78])$/;
/** No surface leaves its own range by so many times, and by so many mm, at single points. */
const WILD = { ranges: 100, height: 0.5 };

/** In mm, with NaN for each drop-out. `scale` is the size of the file's unit. */
export function heightsOf(written: Float64Array, scale: number): Float64Array {
  const isSuspect = (value: number): boolean => Number.isFinite(value) && SENTINEL.test(String(Math.abs(value)));
  const sorted = written
    .filter((value) => Number.isFinite(value) && !isSuspect(value) && Math.abs(value) < 1e30)
    .sort();
  if (sorted.length === 0) return written.map((value) => (value === 0 ? 0 : NaN));
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  const outside = (value: number, low: number, high: number): number => Math.max(low - value, value - high);
  const wild = Math.max(WILD.ranges * (at(0.75) - at(0.25)), WILD.height / Math.abs(scale));
  const [low, high] = [at(0.01), at(0.99)];
  return written.map((value) => {
    const dropsOut =
      outside(value, at(0.25), at(0.75)) > wild ||
      (isSuspect(value) && outside(value, low, high) > 2 * (high - low) && high > low);
    return dropsOut ? NaN : value * scale;
  });
}

/** Evenly spaced from the first known point to the last, with straight lines over the gaps. */
export function withGapsBridged({ heights, spacing, positions }: Trace): Profile & { measured: boolean[] } {
  const known = [...heights.keys()].filter((i) => Number.isFinite(heights[i]));
  const places = known.map((i) => positions?.[i] ?? i * spacing);
  const count = known[known.length - 1] - known[0] + 1;
  const step = (places[places.length - 1] - places[0]) / (count - 1);
  const even = { heights: new Float64Array(count), spacing: step, measured: new Array<boolean>(count) };
  for (let i = 0, next = 1; i < count; i++) {
    const place = places[0] + i * step;
    while (next < places.length - 1 && places[next] < place) next++;
    const [behind, ahead] = [place - places[next - 1], places[next] - place];
    even.heights[i] = lerp(heights[known[next - 1]], heights[known[next]], behind / (behind + ahead));
    even.measured[i] = known[next] === known[next - 1] + 1 || Math.min(behind, ahead) < step / 2;
  }
  return even;
}
