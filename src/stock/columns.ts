// Material as intervals on evenly spaced parallel lines. Along a line it is exact.
import { clamp, lerp } from '../core/numeric.ts';
import type { Point } from '../geometry/path.ts';
import type { Polygon } from '../geometry/polygon.ts';

/** Room for this many intervals on a line is made at first, and doubled as needed up to the second. */
const [FEW_INTERVALS, MOST_INTERVALS] = [2, 64];
const THINNEST = 1e-6;

export class Columns {
  readonly spacing: number;
  /** How often a cut has taken the last material from a line. */
  emptied = 0;
  private stride = 2 * FEW_INTERVALS;
  private bounds: Float64Array;
  private readonly intervals: Uint8Array;
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  /** `count` empty lines from `start` to `end` of the coordinate `across`. */
  constructor(
    readonly across: keyof Point,
    private readonly start: number,
    private readonly end: number,
    readonly count: number,
  ) {
    this.spacing = (end - start) / count;
    this.bounds = new Float64Array(count * this.stride);
    this.intervals = new Uint8Array(count);
    this.low = new Float64Array(count);
    this.high = new Float64Array(count);
  }

  clone(): Columns {
    const copy = new Columns(this.across, this.start, this.end, this.count);
    copy.emptied = this.emptied;
    copy.stride = this.stride;
    copy.bounds = this.bounds.slice();
    copy.intervals.set(this.intervals);
    return copy;
  }

  /** Makes the lines hold what lies inside the outline, which need not be convex. */
  fill(outline: Polygon): this {
    const { across } = this;
    const along = across === 'z' ? 'x' : 'z';
    const crossings = Array.from({ length: this.count }, (): number[] => []);
    outline.forEach((from, i) => {
      const to = outline[(i + 1) % outline.length];
      // A line through a corner must meet only one of the two sides that end there.
      const last = Math.min(this.count, this.firstFrom(Math.max(from[across], to[across])));
      for (let column = Math.max(0, this.firstFrom(Math.min(from[across], to[across]))); column < last; column++)
        crossings[column].push(
          lerp(from[along], to[along], (this.positionOf(column) - from[across]) / (to[across] - from[across])),
        );
    });
    crossings.forEach((ends, column) =>
      this.store(
        column,
        ends.sort((a, b) => a - b),
      ),
    );
    return this;
  }

  /** The ends of the intervals on the line nearest to a position. */
  endsNear(position: number): number[] {
    return this.endsOf(clamp(Math.floor((position - this.start) / this.spacing), 0, this.count - 1));
  }

  positionOf(column: number): number {
    return this.start + (column + 0.5) * this.spacing;
  }

  /** The first and the last column between two positions; first > last if there is none. */
  between(a: number, b: number): [number, number] {
    const first = this.firstFrom(Math.min(a, b));
    const last = Math.floor((Math.max(a, b) - this.start) / this.spacing - 0.5);
    return [Math.max(0, first), Math.min(this.count - 1, last)];
  }

  /** The ends of the column's intervals, in rising order. */
  endsOf(column: number): number[] {
    // A copy of so few numbers is made sooner than a view of them.
    const ends: number[] = [];
    for (let k = 0; k < 2 * this.intervals[column]; k++) ends.push(this.bounds[column * this.stride + k]);
    return ends;
  }

  /** Whether a column is the same as the one before it. */
  repeats(column: number): boolean {
    if (column < 1 || column >= this.count || this.intervals[column] !== this.intervals[column - 1]) return false;
    const start = column * this.stride;
    for (let k = start; k < start + 2 * this.intervals[column]; k++)
      if (this.bounds[k] !== this.bounds[k - this.stride]) return false;
    return true;
  }

  top(column: number): number {
    return this.intervals[column] > 0 ? this.bounds[column * this.stride + 2 * this.intervals[column] - 1] : -Infinity;
  }

  bottom(column: number): number {
    return this.intervals[column] > 0 ? this.bounds[column * this.stride] : Infinity;
  }

  holds(position: number, value: number): boolean {
    const place = (position - this.start) / this.spacing - 0.5;
    const nearest = Math.round(place);
    if (nearest < 0 || nearest >= this.count) return false;
    const other = place > nearest ? nearest + 1 : nearest - 1;
    const blend = this.intervals[other] === this.intervals[nearest] ? Math.abs(place - nearest) : 0;
    let passed = 0;
    for (let k = 0; k < 2 * this.intervals[nearest]; k++) {
      const bound = this.bounds[nearest * this.stride + k];
      const step = blend > 0 ? this.bounds[other * this.stride + k] - bound : 0;
      // A wall between the two columns is not a slope to interpolate.
      if (value > bound + (Math.abs(step) < 5 * this.spacing ? step * blend : 0)) passed++;
    }
    return passed % 2 === 1;
  }

  cut(region: Polygon): void {
    const [first, last] = this.trace(region);
    for (let i = first; i <= last; i++) {
      const { bounds, intervals } = this;
      const low = this.low[i];
      const high = this.high[i];
      const base = i * this.stride;
      if (intervals[i] === 0 || low >= bounds[base + 2 * intervals[i] - 1] || high <= bounds[base]) continue;
      const isWhole = intervals[i] === 1;
      if (isWhole && high >= bounds[base + 1] && low > bounds[base] + THINNEST) bounds[base + 1] = low;
      else if (isWhole && low <= bounds[base] && high < bounds[base + 1] - THINNEST) bounds[base] = high;
      else this.subtract(i, low, high);
    }
  }

  /** The deepest that the region reaches into material, where it does so by more than `graze` over more than `width`. */
  overlap(region: Polygon, graze: number, width: number): { depth: number; position: number } {
    const [first, last] = this.trace(region);
    let [deepest, run, deepestInRun, column] = [0, 0, 0, 0];
    for (let i = first; i <= last; i++) {
      const depth = this.depthIn(i);
      run = depth > graze ? run + 1 : 0;
      deepestInRun = depth > graze ? Math.max(deepestInRun, depth) : 0;
      if ((run - 1) * this.spacing <= width || deepestInRun < deepest) continue;
      deepest = deepestInRun;
      if (depth === deepest || column === 0) column = i;
    }
    return { depth: deepest, position: this.positionOf(column) };
  }

  /** Of the material in the region, in mm². */
  areaIn(region: Polygon): number {
    const [first, last] = this.trace(region);
    let area = 0;
    for (let i = first; i <= last; i++) area += this.depthIn(i) * this.spacing;
    return area;
  }

  /** How much of a column's material lies in the region that was last traced. */
  private depthIn(column: number): number {
    const start = column * this.stride;
    let depth = 0;
    for (let k = start; k < start + 2 * this.intervals[column]; k += 2)
      depth += Math.max(
        0,
        Math.min(this.high[column], this.bounds[k + 1]) - Math.max(this.low[column], this.bounds[k]),
      );
    return depth;
  }

  private subtract(column: number, low: number, high: number): void {
    const ends = this.endsOf(column);
    const kept: number[] = [];
    for (let k = 0; k < ends.length; k += 2) {
      if (Math.min(low, ends[k + 1]) - ends[k] > THINNEST) kept.push(ends[k], Math.min(low, ends[k + 1]));
      if (ends[k + 1] - Math.max(high, ends[k]) > THINNEST) kept.push(Math.max(high, ends[k]), ends[k + 1]);
    }
    if (kept.length === 0) this.emptied++;
    this.store(column, kept);
  }

  private store(column: number, ends: number[]): void {
    // Out of room, gaps are closed: believing in too much material is the safe error.
    if (ends.length > 2 * MOST_INTERVALS) ends.splice(3, ends.length - 2 * MOST_INTERVALS);
    while (ends.length > this.stride) this.makeRoom();
    for (let k = 0; k < ends.length; k++) this.bounds[column * this.stride + k] = ends[k];
    this.intervals[column] = ends.length / 2;
  }

  private makeRoom(): void {
    const wider = new Float64Array(2 * this.bounds.length);
    for (let column = 0; column < this.count; column++) wider.set(this.endsOf(column), 2 * column * this.stride);
    this.bounds = wider;
    this.stride *= 2;
  }

  private firstFrom(position: number): number {
    return Math.ceil((position - this.start) / this.spacing - 0.5);
  }

  /** Leaves the convex region's extent on each column in `low` and `high`. */
  private trace(region: Polygon): [number, number] {
    const alongZ = this.across === 'z';
    let min = Infinity;
    let max = -Infinity;
    for (const point of region) {
      min = Math.min(min, alongZ ? point.z : point.x);
      max = Math.max(max, alongZ ? point.z : point.x);
    }
    const range: [number, number] = min < max ? this.between(min, max) : [0, -1];
    if (range[0] > range[1]) return range;
    const { low, high, start, spacing } = this;
    low.fill(Infinity, range[0], range[1] + 1);
    high.fill(-Infinity, range[0], range[1] + 1);
    let previous = region[region.length - 1];
    for (const point of region) {
      const u0 = ((alongZ ? previous.z : previous.x) - start) / spacing - 0.5;
      const u1 = ((alongZ ? point.z : point.x) - start) / spacing - 0.5;
      const v0 = alongZ ? previous.x : previous.z;
      const slope = ((alongZ ? point.x : point.z) - v0) / (u1 - u0);
      previous = point;
      if (u0 === u1) continue;
      const last = Math.min(range[1], Math.floor(Math.max(u0, u1)));
      for (let i = Math.max(range[0], Math.ceil(Math.min(u0, u1))); i <= last; i++) {
        const value = v0 + slope * (i - u0);
        if (value < low[i]) low[i] = value;
        if (value > high[i]) high[i] = value;
      }
    }
    return range;
  }
}
