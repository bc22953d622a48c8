import { cloneWith } from '../core/clone.ts';
import { clamp, extent, maxBy, spaced } from '../core/numeric.ts';
import { DEGREE, TURN } from '../core/units.ts';
import type { Cutter } from '../cutters/cutter.ts';
import { boxOf, clipped, type Polygon } from '../geometry/polygon.ts';
import { pathLength, type Position, positionOn, type Travel } from '../motion/moves.ts';
import type { Segment } from '../motion/timeline.ts';
import { travelBox } from '../stock/regions.ts';
import { type Overlap, Section } from '../stock/section.ts';
import { type Cut, sweep } from './sweep.ts';

// Pins, flats and pockets as they really are. The half-section holds too much of them, so a contact that it
// finds is looked at again here, in slices across the work.

const RAYS = 360;
/** Slices lie this far apart, in mm. */
const SLICE = 0.25;
/** Less than this, in mm, is a graze, as in the half-section. */
const GRAZE = 0.02;
/** A mill is followed in steps of no more than these. */
const STEP = { length: 0.25, angle: 2 * DEGREE, most: 20_000 };
const FLAT_TOLERANCE = 0.005;

const COSINES = Float64Array.from({ length: RAYS }, (_, ray) => Math.cos((TURN * ray) / RAYS));
const SINES = Float64Array.from({ length: RAYS }, (_, ray) => Math.sin((TURN * ray) / RAYS));

/** The outermost material on each ray from the axis, after the first `cuts`. */
interface Slice {
  radii: Float64Array;
  cuts: number;
}

export class OffRound {
  private readonly cuts: Cut[] = [];
  private readonly slices = new Map<number, Slice>();
  private readonly zone = { min: Infinity, max: -Infinity };

  constructor(private readonly section: Section) {}

  cloneOn(section: Section): OffRound {
    const slices = structuredClone(this.slices);
    return cloneWith(this, { section, cuts: [...this.cuts], slices, zone: { ...this.zone } });
  }

  add(cutter: Cutter, travel: Travel): void {
    const [path, edge] = [travelBox(travel).z, boxOf(cutter.outline ?? []).z];
    this.cuts.push({ ...travel, cutter });
    this.zone.min = Math.min(this.zone.min, path.min + edge.min);
    this.zone.max = Math.max(this.zone.max, path.max + edge.max);
  }

  /** How deep a part of the tool reaches into material. It has this `outline`, and passes through `region` on the segment. */
  overlap(
    { region, outline }: { region: Polygon; outline?: Polygon },
    cutter: Cutter,
    segment: Travel & Partial<Segment>,
    width?: number,
  ): Overlap {
    const { section, zone } = this;
    const found = section.overlap(region, width);
    if (found.depth === 0 || cutter.inside || this.cuts.length === 0) return found;
    const standsAtAngle = outline && cutter.mount === 'radial' && segment.work?.speed === 0;
    const overlaps = [
      section.overlap(
        clipped(region, ({ z }) => zone.min - z),
        width,
      ),
      section.overlap(
        clipped(region, ({ z }) => z - zone.max),
        width,
      ),
      ...(standsAtAngle ? this.cylinderOverlaps(outline, segment) : this.envelopeOverlaps(region)),
    ];
    return (
      maxBy(
        overlaps.filter(({ depth }) => depth > GRAZE),
        ({ depth }) => depth,
      ) ?? { depth: 0, z: found.z }
    );
  }

  /** Against all that the turning work passes through. */
  private envelopeOverlaps(region: Polygon): Overlap[] {
    return this.slicesWithin(boxOf(region).z).flatMap((z) => {
      const lowest = boxOf(
        clipped(
          clipped(region, (point) => point.z - z + 1e-6),
          (point) => z + 1e-6 - point.z,
        ),
      ).x.min;
      return lowest < this.section.radiusAt(1, z) ? { z, depth: extent(this.radiiAt(z)).max - lowest } : [];
    });
  }

  /** Of a cylinder along X, against the work at the angle that it has. */
  private cylinderOverlaps(outline: Polygon, travel: Travel): Overlap[] {
    const box = boxOf(outline);
    const near = posesOn(travel).filter(({ x }) => x + box.x.min < this.section.blank.diameter / 2);
    return near.flatMap((pose) =>
      this.slicesWithin({ min: pose.z + box.z.min, max: pose.z + box.z.max }, false).map((z) => {
        const halfWidth = halfChord(box.z.max, z - pose.z) - GRAZE;
        return { z, depth: highestUnder(this.radiiAt(z), pose, halfWidth) - pose.x - box.x.min };
      }),
    );
  }

  /** Those on the grid, and with `ends` one just inside each end, where a wall may stand. */
  private slicesWithin(range: { min: number; max: number }, ends = true): number[] {
    const { zone, section } = this;
    const low = Math.max(range.min, zone.min, section.blank.jaws) + GRAZE;
    const high = Math.min(range.max, zone.max, section.heldEnd()) - GRAZE;
    if (!(low <= high)) return [];
    const [first, last] = [Math.ceil(low / SLICE - 0.5), Math.floor(high / SLICE - 0.5)];
    return [
      ...(ends ? [low, high] : []),
      ...Array.from({ length: last - first + 1 }, (_, i) => (first + i + 0.5) * SLICE),
    ];
  }

  private radiiAt(z: number): Float64Array {
    const top = Math.max(0, this.section.radiusAt(1, z));
    const slice = this.slices.get(z) ?? { radii: new Float64Array(RAYS).fill(top), cuts: 0 };
    this.slices.set(z, slice);
    const { radii } = slice;
    for (let ray = 0; ray < RAYS; ray++) radii[ray] = Math.min(radii[ray], top);
    if (slice.cuts === this.cuts.length) return radii;
    const fresh = this.cuts.slice(slice.cuts);
    slice.cuts = this.cuts.length;
    cutFlats(
      radii,
      z,
      fresh.filter(({ cutter }) => cutter.mount === 'axial'),
    );
    cutMilled(
      radii,
      z,
      fresh.filter(({ cutter }) => cutter.mount === 'radial'),
    );
    return radii;
  }
}

function posesOn(travel: Travel): Position[] {
  const { from, to, bend } = travel;
  const steps = Math.max(pathLength(from, to, bend) / STEP.length, Math.abs(to.c - from.c) / STEP.angle);
  return spaced(0, 1, clamp(Math.ceil(steps), 1, STEP.most)).map((share) => positionOn(travel, share));
}

function halfChord(radius: number, offset: number): number {
  return Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));
}

/** The largest X of the material that lies within `halfWidth` of the pose's Y. */
function highestUnder(radii: Float64Array, { y, c }: Position, halfWidth: number): number {
  const [cos, sin] = [Math.cos(c), Math.sin(c)];
  let highest = -Infinity;
  for (let ray = 0; ray < RAYS; ray++) {
    if (radii[ray] > 0 && Math.abs(radii[ray] * (SINES[ray] * cos + COSINES[ray] * sin) - y) < halfWidth)
      highest = Math.max(highest, radii[ray] * (COSINES[ray] * cos - SINES[ray] * sin));
  }
  return highest;
}

function cutFlats(radii: Float64Array, z: number, cuts: Cut[]): void {
  const x = extent(radii).max;
  const window = {
    origin: { z, x },
    along: { z: 1, x: 0 },
    up: { z: 0, x: 1 },
    spacing: 1,
    columns: 1,
    angle: 0,
    angleStep: TURN / RAYS,
    rows: RAYS,
  };
  sweep(cuts, window, { tolerance: FLAT_TOLERANCE, ceiling: 0 }).forEach((height, ray) => {
    radii[ray] = Math.min(radii[ray], x + height);
  });
}

/** In a slice a mill clears a strip. A strip that lay under the surface counts once another has opened the way to it. */
function cutMilled(radii: Float64Array, z: number, cuts: Cut[]): void {
  const strips = cuts.flatMap((cut) => {
    const rim = boxOf(cut.cutter.outline ?? []).z.max;
    return posesOn(cut).flatMap((pose) =>
      Math.abs(z - pose.z) < rim ? { pose, halfWidth: halfChord(rim, z - pose.z) } : [],
    );
  });
  for (let changed = true; changed; strips.reverse()) {
    changed = false;
    for (const { pose, halfWidth } of strips) changed = cutStrip(radii, pose, halfWidth) || changed;
  }
}

/** Brings each ray that ends in the strip back to where it enters it. Tells whether any changed. */
function cutStrip(radii: Float64Array, { x, y, c }: Position, halfWidth: number): boolean {
  const [cos, sin] = [Math.cos(c), Math.sin(c)];
  let changed = false;
  for (let ray = 0; ray < RAYS; ray++) {
    const ahead = COSINES[ray] * cos - SINES[ray] * sin;
    const beside = SINES[ray] * cos + COSINES[ray] * sin;
    if (radii[ray] * ahead <= x || Math.abs(radii[ray] * beside - y) >= halfWidth) continue;
    const entry = Math.max(
      0,
      ahead > 0 ? x / ahead : 0,
      beside === 0 ? 0 : (y - Math.sign(beside) * halfWidth) / beside,
    );
    changed ||= entry < radii[ray] - 1e-6;
    radii[ray] = Math.min(radii[ray], entry);
  }
  return changed;
}
