// Convex outlines and polylines in the half-section.
import { extent, spaced } from '../core/numeric.ts';
import { bearing, type Point } from './path.ts';

export type Polygon = readonly Point[];

export function shifted(polygon: Polygon, by: Point): Point[] {
  return polygon.map(({ z, x }) => ({ z: z + by.z, x: x + by.x }));
}

/** The region that a convex, counter-clockwise outline covers on a straight move. */
export function sweptRegion(outline: Polygon, from: Point, to: Point): Point[] {
  const [dz, dx] = [to.z - from.z, to.x - from.x];
  const leads = (a: Point, b: Point): boolean => (b.x - a.x) * dz - (b.z - a.z) * dx > 0;
  const region: Point[] = [];
  let led = leads(outline[outline.length - 1], outline[0]);
  for (let i = 0; i < outline.length; i++) {
    const corner = outline[i];
    const leading = leads(corner, outline[(i + 1) % outline.length]);
    const before = led ? to : from;
    const after = leading ? to : from;
    if (before !== after) region.push({ z: corner.z + before.z, x: corner.x + before.x });
    region.push({ z: corner.z + after.z, x: corner.x + after.x });
    led = leading;
  }
  return region;
}

/** The band that the outline's leading side covers on that move: all that is new, if its start is already cut. */
export function leadingBand(outline: Polygon, from: Point, to: Point): Point[] {
  const dz = to.z - from.z;
  const dx = to.x - from.x;
  const band: Point[] = [];
  const trailing: Point[] = [];
  const count = outline.length;
  const leads = (i: number): boolean => {
    const a = outline[i % count];
    const b = outline[(i + 1) % count];
    return (b.x - a.x) * dz - (b.z - a.z) * dx > 0;
  };
  let first = 0;
  while (first < count && (!leads(first) || leads(first + count - 1))) first++;
  for (let i = first; first < count && (i === first || leads(i - 1)); i++) {
    const { z, x } = outline[i % count];
    band.push({ z: z + to.z, x: x + to.x });
    trailing.push({ z: z + from.z, x: x + from.x });
  }
  return band.concat(trailing.reverse());
}

export function counterClockwise(polygon: Polygon): Polygon {
  const area = polygon.reduce((total, a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    return total + a.z * b.x - b.z * a.x;
  }, 0);
  return area >= 0 ? polygon : polygon.toReversed();
}

/** For a convex, counter-clockwise outline. */
export function contains(outline: Polygon, z: number, x: number): boolean {
  return outline.every((a, i) => {
    const b = outline[(i + 1) % outline.length];
    return (b.z - a.z) * (x - a.x) - (b.x - a.x) * (z - a.z) >= 0;
  });
}

/** For any outline that does not cross itself. */
export function encloses(outline: Polygon, { z, x }: Point): boolean {
  const crossed = outline.filter((a, i) => {
    const b = outline[(i + 1) % outline.length];
    return a.z > z !== b.z > z && x < a.x + ((b.x - a.x) * (z - a.z)) / (b.z - a.z);
  });
  return crossed.length % 2 === 1;
}

/** Counter-clockwise, by Andrew's monotone chain. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a.z - b.z || a.x - b.x);
  const turnsLeft = (a: Point, b: Point, c: Point): boolean => (b.z - a.z) * (c.x - a.x) > (b.x - a.x) * (c.z - a.z);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const chain: Point[] = [];
    for (const point of run) {
      while (chain.length > 1 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

/** The part of a convex polygon where `inside` is not negative; `inside` is linear. */
export function clipped(polygon: Polygon, inside: (point: Point) => number): Point[] {
  const kept: Point[] = [];
  polygon.forEach((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    const depthA = inside(a);
    const depthB = inside(b);
    if (depthA >= 0) kept.push(a);
    const share = depthA / (depthA - depthB);
    if (depthA * depthB < 0) kept.push({ z: a.z + (b.z - a.z) * share, x: a.x + (b.x - a.x) * share });
  });
  return kept;
}

/** The points that a polyline needs to stay within `tolerance` (Douglas and Peucker). */
export function simplified<T extends Point>(points: readonly T[], tolerance: number): T[] {
  const keep = new Uint8Array(points.length).fill(1);
  const open = [[0, points.length - 1]];
  for (let range = open.pop(); range; range = open.pop()) {
    const [first, last] = range;
    const { z, x } = points[first];
    const dz = points[last].z - z;
    const dx = points[last].x - x;
    let worst = tolerance * tolerance;
    let furthest = -1;
    for (let i = first + 1; i < last; i++) {
      const share = Math.max(
        0,
        Math.min(1, ((points[i].z - z) * dz + (points[i].x - x) * dx) / (dz * dz + dx * dx || 1)),
      );
      const offZ = points[i].z - z - share * dz;
      const offX = points[i].x - x - share * dx;
      if (offZ * offZ + offX * offX <= worst) continue;
      worst = offZ * offZ + offX * offX;
      furthest = i;
    }
    if (furthest < 0) keep.fill(0, first + 1, last);
    else open.push([first, furthest], [furthest, last]);
  }
  return points.filter((_, i) => keep[i]);
}

/** The polyline with no piece longer than `longest`. */
export function subdivided(points: readonly Point[], longest: number): Point[] {
  const pieces = points.slice(1).flatMap((to, i) => {
    const from = points[i];
    const steps = Math.max(1, Math.ceil(Math.hypot(to.z - from.z, to.x - from.x) / longest));
    return spaced(0, 1, steps)
      .slice(1)
      .map((share) => ({ z: from.z + (to.z - from.z) * share, x: from.x + (to.x - from.x) * share }));
  });
  return [points[0], ...pieces];
}

export function rectangle(z0: number, z1: number, x0: number, x1: number): Polygon {
  return counterClockwise([
    { z: z0, x: x0 },
    { z: z1, x: x0 },
    { z: z1, x: x1 },
    { z: z0, x: x1 },
  ]);
}

export interface Box {
  z: { min: number; max: number };
  x: { min: number; max: number };
}

export function boxOf(points: readonly Point[]): Box {
  return { z: extent(points.map(({ z }) => z)), x: extent(points.map(({ x }) => x)) };
}

/** Positive to the left of the line through `point` on the heading `direction`, in mm. */
export function leftOf(point: Point, direction: number): (other: Point) => number {
  const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
  return ({ z, x }) => cos * (x - point.x) - sin * (z - point.z);
}

/** The part of `region` that lies more than `margin` inside the convex, counter-clockwise `outline`. */
export function within(region: Polygon, outline: Polygon, margin: number): Polygon {
  return outline.reduce((kept, corner, i) => {
    const depthOf = leftOf(corner, bearing(corner, outline[(i + 1) % outline.length]));
    return clipped(kept, (point) => depthOf(point) - margin);
  }, region);
}
