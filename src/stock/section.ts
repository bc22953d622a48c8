// The half-section of a turned part, and how it stands against a wanted profile.
import { clamp, lerp } from '../core/numeric.ts';
import { distance, flatten, linesThrough, type Point, pointOn, type Span } from '../geometry/path.ts';
import { clipped, type Polygon, rectangle, simplified } from '../geometry/polygon.ts';
import type { Blank } from '../setup/blank.ts';
import { CHORD_TOLERANCE } from '../setup/shape.ts';
import { Columns } from './columns.ts';
import { outlinesOf } from './outlines.ts';

/** Material left on (positive) or missing from (negative) a point of a profile, square to it, in mm. */
export interface Deviation extends Point {
  excess: number;
  /** Whether the profile is nearer to a diameter than to a face here. */
  radial: boolean;
}

/** A point of a profile that lies on one of the section's lines, which runs `along` X or Z. */
export interface Sample extends Point {
  /** Out of the material. */
  normal: Point;
  along: keyof Point;
}

/** How deep something reaches into material, in mm, and where. */
export interface Overlap {
  depth: number;
  z: number;
}

const RESOLUTION = 0.01;
const GRAZE = 2 * RESOLUTION;

const uncutSections = new WeakMap<Blank, Section>();

/** Material that no longer hangs on what the jaws hold, from its back to its front in Z. */
export interface Piece {
  back: number;
  front: number;
}

export class Section {
  /** What lies in front of this Z has fallen off. It is kept to be measured, but no tool meets it. */
  fallenFrom = Infinity;

  /** Radial columns make diameters exact, and axial ones faces. */
  private constructor(
    readonly blank: Blank,
    private readonly radial: Columns,
    private readonly axial: Columns,
  ) {}

  static of(blank: Blank): Section {
    const uncut = uncutSections.get(blank) ?? Section.filled(blank);
    uncutSections.set(blank, uncut);
    return uncut.clone();
  }

  private static filled(blank: Blank): Section {
    const { jaws, face } = blank;
    const [inner, outer] = [blank.bore / 2, blank.diameter / 2];
    const outline = clipped(blank.outline, ({ z }) => z - jaws);
    return new Section(
      blank,
      new Columns('z', jaws, face, clamp(Math.round((face - jaws) / RESOLUTION), 100, 100_000)).fill(outline),
      new Columns('x', inner, outer, clamp(Math.round((outer - inner) / (5 * RESOLUTION)), 20, 2000)).fill(outline),
    );
  }

  get resolution(): number {
    return this.radial.spacing;
  }

  clone(): Section {
    const copy = new Section(this.blank, this.radial.clone(), this.axial.clone());
    copy.fallenFrom = this.fallenFrom;
    return copy;
  }

  /** A copy that holds only what still hangs on the chuck. */
  withoutFallen(): Section {
    const copy = new Section(this.blank, this.radial.clone(), this.axial.clone());
    copy.cut(rectangle(this.fallenFrom - this.resolution, this.blank.face + 1, -1, this.blank.diameter));
    return copy;
  }

  cut(region: Polygon): void {
    const part = this.withinBlank(region);
    this.radial.cut(part);
    this.axial.cut(part);
  }

  /** How deep the region reaches into material; a graze, or a sliver narrower than `width` in Z, counts as 0. */
  overlap(region: Polygon, width = GRAZE): Overlap {
    const { depth, position } = this.radial.overlap(this.withinBlank(region), GRAZE, width);
    return { depth, z: position };
  }

  /** Of the material in the region, in mm². */
  areaIn(region: Polygon): number {
    return this.radial.areaIn(this.withinBlank(region));
  }

  /** Whether the region reaches into the piece that has fallen off. */
  meetsFallen(region: Polygon): boolean {
    const beyond = clipped(region, ({ z }) => z - this.fallenFrom);
    return beyond.length > 2 && this.radial.overlap(beyond, GRAZE, GRAZE).depth > 0;
  }

  /** Changes whenever a cut has gone right through the material at some Z. */
  get breakthroughs(): number {
    return this.radial.emptied;
  }

  /** The material in front of the first gap, as far as `end`. */
  loosePiece(end: number): Piece | undefined {
    const { radial } = this;
    const isEmpty = (column: number): boolean => radial.top(column) === -Infinity;
    let [first, last] = radial.between(this.blank.jaws, Math.min(end, this.blank.face));
    while (first <= last && !isEmpty(first)) first++;
    while (first <= last && isEmpty(first)) first++;
    while (first <= last && isEmpty(last)) last--;
    const half = radial.spacing / 2;
    return first <= last ? { back: radial.positionOf(first) - half, front: radial.positionOf(last) + half } : undefined;
  }

  /** Where material starts and ends on the line through a point, in rising order, and how far such lines lie apart. */
  lineThrough(point: Point, along: keyof Point): { ends: readonly number[]; spacing: number } {
    const columns = along === 'x' ? this.radial : this.axial;
    return { ends: columns.endsNear(point[columns.across]), spacing: columns.spacing };
  }

  /** The highest material of each column from the jaws on, as `top` has it; −∞ where there is none. */
  skyline(side = 1): { start: number; spacing: number; radii: Float64Array } {
    const { radial } = this;
    return {
      start: radial.positionOf(0),
      spacing: radial.spacing,
      radii: new Float64Array(radial.count).map((_, i) => (side > 0 ? radial.top(i) : -radial.bottom(i))),
    };
  }

  holds(z: number, x: number): boolean {
    return x < this.blank.diameter / 2 && z < this.fallenFrom && this.radial.holds(z, x);
  }

  /** The largest radius between two Z positions; −∞ where there is no material. */
  outerRadius(a: number, b: number): number {
    const [first, last] = this.radial.between(a, b);
    let radius = -Infinity;
    for (let i = first; i <= last; i++) radius = Math.max(radius, this.radial.top(i));
    return radius;
  }

  /** The smallest radius between two Z positions; +∞ where there is no material. */
  innerRadius(a: number, b: number): number {
    const [first, last] = this.radial.between(a, b);
    let radius = Infinity;
    for (let i = first; i <= last; i++) radius = Math.min(radius, this.radial.bottom(i));
    return radius;
  }

  /** The highest material between two Z positions. Inside (−1), X is negated, so that boring looks like turning. */
  top(side: number, a: number, b: number): number {
    return side > 0 ? this.outerRadius(a, b) : -this.innerRadius(a, b);
  }

  /** How far the material between two Z positions stands out of a surface on that side, at most and along X. */
  standingOver(side: number, a: number, b: number, radiusAt: (z: number) => number): number {
    const { radial } = this;
    const [first, last] = radial.between(a, b);
    let height = -Infinity;
    for (let i = first; i <= last; i++)
      height = Math.max(
        height,
        side * ((side > 0 ? radial.top(i) : radial.bottom(i)) - radiusAt(radial.positionOf(i))),
      );
    return height;
  }

  /** The radius of the outside (1) or of the bore (−1) at one place. */
  radiusAt(side: number, z: number): number {
    return side * this.top(side, z - this.resolution, z + this.resolution);
  }

  /** Z of the free face, or of the foremost material between two radii. */
  front(inner = 0, outer = Infinity): number {
    const [first, last] = this.axial.between(inner, outer);
    let z = this.blank.jaws;
    for (let i = first; i <= last; i++) z = Math.max(z, this.axial.top(i));
    return z;
  }

  /** Z of the end of what still hangs on the chuck. */
  heldEnd(): number {
    return Math.min(this.front(), this.fallenFrom);
  }

  /** Round each piece of material, from the jaws on. */
  outlines(tolerance = 0.005): Point[][] {
    return outlinesOf(this.radial, tolerance);
  }

  /** The outer and the inner contour, each from the chuck to the free face. */
  contours(tolerance = 0.005): { outer: Point[]; inner: Point[] } {
    const trace = (radius: (column: number) => number): Point[] => {
      const points: Point[] = [];
      const at = (column: number): number => (column >= 0 && column < this.radial.count ? radius(column) : NaN);
      for (let i = 0; i < this.radial.count; i++) {
        if (this.radial.top(i) > 0 && (at(i - 1) !== at(i) || at(i) !== at(i + 1)))
          points.push({ z: this.radial.positionOf(i), x: at(i) });
      }
      if (points.length === 0) return [];
      points[0].z -= this.resolution / 2;
      points[points.length - 1].z += this.resolution / 2;
      return simplified(points, tolerance);
    };
    return { outer: trace((i) => this.radial.top(i)), inner: trace((i) => this.radial.bottom(i)) };
  }

  /** Along `profile`, which runs towards the chuck; `side` is 1 outside and −1 inside. Every section of one blank gives the same points. */
  samples(profile: readonly Span[], side: number): Sample[] {
    const found: Sample[] = [];
    for (const line of linesThrough(flatten(profile, CHORD_TOLERANCE))) {
      const length = distance(line.from, line.to);
      const normal = { z: (side * (line.to.x - line.from.x)) / length, x: (side * (line.from.z - line.to.z)) / length };
      const [columns, along] = Math.abs(normal.x) >= 0.3 ? [this.radial, 'x' as const] : [this.axial, 'z' as const];
      const [start, end] = [line.from[columns.across], line.to[columns.across]];
      if (start === end) continue;
      // A column on the very end of a line may lie in the wall beside it.
      const [first, last] = columns.between(start + Math.sign(end - start) * 1e-7, end);
      for (let n = 0; n <= last - first; n++) {
        const { z, x } = pointOn(
          line,
          (columns.positionOf(end > start ? first + n : last - n) - start) / (end - start),
        );
        found.push({ z, x, normal, along });
      }
    }
    return found;
  }

  /** On the points of `samples`. */
  deviations(profile: readonly Span[], side: number): Deviation[] {
    const lines = linesThrough(flatten(profile, CHORD_TOLERANCE));
    const hasLip = lines.some(({ from, to }) => to.z > from.z);
    return this.samples(profile, side).map((point) => {
      const { z, x, normal, along } = point;
      const radial = along === 'x';
      const toSurface = excessAt(this.lineThrough(point, along).ends, point[along], Math.sign(normal[along]));
      const excess = toSurface * Math.abs(normal[along]);
      if (excess > 0.01 && !radial) return { z, x, excess: this.leftOnWall(point, normal.z, side, excess), radial };
      if (!(excess < -0.01) || (radial && !hasLip)) return { z, x, excess, radial };
      return { z, x, excess: Math.max(excess, -thicknessBehind(lines, point) * Math.abs(normal[along])), radial };
    });
  }

  /** Seen along Z, stock behind an undercut is as deep as the part is long; along X it has its true size. */
  private leftOnWall({ z, x }: Point, facing: number, side: number, excess: number): number {
    const [first, last] = this.radial.between(z, z + Math.sign(facing) * 0.05);
    const across = last < first ? NaN : excessAt(this.radial.endsOf(facing > 0 ? first : last), x, side);
    return across > 0 ? Math.min(across, excess) : excess;
  }

  // Cutting the region down first spares the columns that it would cross in the air.
  private withinBlank(region: Polygon): Polygon {
    const outer = this.blank.diameter / 2 + 0.001;
    const part = clipped(region, ({ x }) => outer - x);
    return this.fallenFrom < Infinity ? clipped(part, ({ z }) => this.fallenFrom - z) : part;
  }
}

/** Along the sample's line. A gouge is no deeper than the wanted part is thick there, which at a knife edge is nothing. */
function thicknessBehind(lines: readonly Span[], sample: Sample): number {
  const { along, normal } = sample;
  const across = along === 'x' ? 'z' : 'x';
  let least = Infinity;
  for (const { from, to } of lines) {
    const share = (sample[across] - from[across]) / (to[across] - from[across]);
    if (!(share >= 0 && share <= 1)) continue;
    const depth = Math.sign(normal[along]) * (sample[along] - lerp(from[along], to[along], share));
    if (depth > 1e-9) least = Math.min(least, depth);
  }
  return least;
}

/** From `value` outwards to the surface, or inwards (negative) if it lies in air; NaN if there is no material behind it. */
function excessAt(ends: readonly number[], value: number, outward: number): number {
  for (let n = 0; n < ends.length; n += 2) {
    const k = outward > 0 ? ends.length - 2 - n : n;
    const surface = ends[outward > 0 ? k + 1 : k];
    const back = ends[outward > 0 ? k : k + 1];
    if ((value - back) * outward >= 0) return (surface - value) * outward;
  }
  return NaN;
}
