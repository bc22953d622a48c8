import { refuse } from '../core/diagnostic.ts';
import { extent, lerp, mean, spaced } from '../core/numeric.ts';
import { bearing, type Point } from '../geometry/path.ts';
import { counterClockwise, leftOf, shifted, simplified } from '../geometry/polygon.ts';
import type { Profile } from '../metrology/roughness.ts';

// The lowest part of an insert's edge where it is no plain arc: a wiper, or a measured trace.

const WIPER_CHORDS = 40;
/** A trace is used up to this share of the nose radius over its lowest point. No finishing mark reaches higher. */
const HIGHEST = 0.25;
const TRACE_TOLERANCE = 1e-5;
/** A trace must rise by this much, in mm, on both sides of its lowest point. */
const LEAST_RISE = 0.002;

export function wiperSole({ length, radius }: { length: number; radius?: number }): Point[] {
  return spaced(-length / 2, length / 2, radius ? WIPER_CHORDS : 1).map((z) => ({
    z,
    x: radius ? radius - Math.sqrt(radius ** 2 - z ** 2) : 0,
  }));
}

/** From a trace over the nose, which may point up or down in it. */
export function tracedEdge({ heights, spacing }: Profile, noseRadius: number, file: string): Point[] {
  const sense = heights[0] + heights[heights.length - 1] > 2 * mean(heights) ? 1 : -1;
  const lowest = extent(heights.map((height) => sense * height)).min;
  const points = Array.from(heights, (height, i) => ({ z: i * spacing, x: sense * height - lowest }));
  const isLow = ({ x }: Point): boolean => x <= HIGHEST * noseRadius;
  const sole = points.slice(points.findIndex(isLow), points.findLastIndex(isLow) + 1);
  if (Math.min(sole[0].x, sole[sole.length - 1].x) < LEAST_RISE) {
    const message = 'The trace does not show a nose: it must rise on both sides of its tip.';
    refuse('bad-surface', message, 'Trace the whole nose, as it stands in the machine, and check the units.', { file });
  }
  return simplified(sole, TRACE_TOLERANCE);
}

/** The main edge and the lowest point keep their places, since the tool is measured to them. The minor edge moves back. */
export function withSole(plain: readonly Point[], sole: readonly Point[]): Point[] {
  const bottom = extent(plain.map(({ x }) => x)).min;
  const tip = plain.findIndex(({ x }) => x === bottom);
  const [first, last] = [sole[0], sole[sole.length - 1]];
  const front = downTo(plain.slice(0, tip + 1), bottom + first.x);
  const back = downTo(plain.slice(tip).reverse(), bottom + last.x).reverse();
  const placed = shifted(sole, { z: front[front.length - 1].z - first.z, x: bottom });
  const heel = placed[placed.length - 1].z - back[0].z;
  return [...front.slice(0, -1), ...placed, ...shifted(back.slice(1), { z: heel, x: 0 })];
}

/** A falling line, as far as it stays above `height`. */
function downTo(line: readonly Point[], height: number): Point[] {
  const end = Math.max(
    1,
    line.findIndex(({ x }) => x <= height + 1e-12),
  );
  const [above, below] = [line[end - 1], line[end] ?? line[0]];
  return [
    ...line.slice(0, end),
    { z: lerp(above.z, below.z, (above.x - height) / (above.x - below.x || 1)), x: height },
  ];
}

/** The edge without its notches: what it clears as it moves on. */
export function convexOf(edge: readonly Point[]): Point[] {
  const kept: Point[] = [];
  const ordered = counterClockwise(edge);
  for (const point of ordered) {
    while (
      kept.length > 1 &&
      leftOf(kept[kept.length - 2], bearing(kept[kept.length - 2], kept[kept.length - 1]))(point) < 0
    )
      kept.pop();
    kept.push(point);
  }
  return kept;
}
