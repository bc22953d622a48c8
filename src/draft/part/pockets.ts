// The dips of a contour, seen so that the tool comes from above and feeds towards falling Z.
import { extent } from '../../core/numeric.ts';
import { DEGREE } from '../../core/units.ts';
import type { GrooveSide } from '../../cutters/groove-side.ts';
import { distance, flatten, headingOn, linesThrough, type Point, type Span } from '../../geometry/path.ts';
import { cutAt, cutAtZ, isFace, joined } from '../../geometry/pieces.ts';
import { upright, WIDEST_BREAK } from '../../processes/groove/shape.ts';

/** All in that upright view. */
export interface Pocket {
  /** From its rim down to its floor, and up again. A dip that runs out at the end of the part does not come up. */
  down: Span[];
  up: Span[];
  floor: number;
  /** The lower of its rims. */
  rim: number;
  /** Where its floor is level, from front to back. */
  flat: [number, number];
  /** The steepest angles of its two sides, in radians. Over a right angle, a side overhangs. */
  steepest: { down: number; up: number };
}

const LEVEL = 1e-4;
const OVERHANG = 90.5 * DEGREE;

/** The upright view, with each arc cut where it turns from falling to rising, or from forwards to backwards. */
export function inQuadrants(contour: readonly Span[], side: GrooveSide): Span[] {
  return upright(contour, side).flatMap((span) =>
    span.bend ? cutAtZ(cutAt(span, [span.bend.center.x]), [span.bend.center.z]) : span,
  );
}

function riseOf({ from, to }: Span): number {
  return Math.abs(to.x - from.x) < LEVEL ? 0 : Math.sign(to.x - from.x);
}

function steepestOf(spans: Span[]): number {
  const slopes = spans.flatMap((span) => [0, 1].map((share) => Math.acos(-Math.cos(headingOn(span, share)))));
  return Math.max(0, extent(slopes).max);
}

/** The narrowest first: each is filled to its rim before the next is sought, so one may lie in the floor of another. */
export function pocketsOf(contour: Span[]): Pocket[] {
  const pockets: Pocket[] = [];
  for (let rest = contour; pockets.length <= contour.length;) {
    const found = firstPocket(rest);
    if (!found) break;
    pockets.push(found);
    rest = filled(rest, found);
  }
  return pockets;
}

function firstPocket(contour: Span[]): Pocket | undefined {
  const runEnd = (start: number, rise: number): number => {
    let end = start;
    while (end < contour.length && riseOf(contour[end]) === rise) end++;
    return end;
  };
  for (let start = 0; start < contour.length; start++) {
    if (riseOf(contour[start]) >= 0) continue;
    const foot = runEnd(start, -1);
    const climb = runEnd(foot, 0);
    const [down, up] = [contour.slice(start, foot), contour.slice(climb, runEnd(climb, 1))];
    start = foot - 1;
    if (up.length === 0 && climb < contour.length) continue;
    const floor = contour[foot - 1].to;
    return {
      down,
      up,
      floor: floor.x,
      rim: Math.min(down[0].from.x, up.at(-1)?.to.x ?? Infinity),
      flat: [floor.z, contour[climb - 1].to.z],
      steepest: { down: steepestOf(down), up: steepestOf(up) },
    };
  }
  return undefined;
}

/** The contour with a level line from rim to rim, or on to its end, in place of the pocket. */
export function filled(contour: Span[], { down, up, rim }: Pocket): Span[] {
  const isAt = (a: Point, b: Point): boolean => distance(a, b) < 1e-9;
  const first = contour.findIndex(({ from }) => isAt(from, down[0].from));
  const last = up.length > 0 ? contour.findLastIndex(({ to }) => isAt(to, up[up.length - 1].to)) : contour.length - 1;
  if (first < 0 || last < first) return contour;
  const above = (spans: Span[]): Span[] =>
    spans.flatMap((span) => cutAt(span, [rim])).filter(({ from, to }) => (from.x + to.x) / 2 > rim + 1e-9);
  const [before, after] = [above(down), above(up)];
  const from = before.at(-1)?.to ?? down[0].from;
  const end = after.at(0)?.from ?? { z: contour[last].to.z, x: rim };
  return joined([...contour.slice(0, first), ...before, { from, to: end }, ...after, ...contour.slice(last + 1)]);
}

export function overhangs({ steepest }: Pocket): boolean {
  return steepest.down > OVERHANG || steepest.up > OVERHANG;
}

/** The most that stays on its front side when a tool goes down no steeper than `ramp`, in mm. */
export function leftByRamp({ down }: Pocket, ramp: number): number {
  let [height, most] = [down[0].from.x, 0];
  for (const { from, to } of linesThrough(flatten(down, LEVEL))) {
    height = Math.max(to.x, height - Math.max(0, from.z - to.z) * Math.tan(ramp));
    most = Math.max(most, height - to.x);
  }
  return most;
}

/** Z of its two walls, inside the breaks at their rims. Without a back wall, of the end of its floor. */
export function wallsOf({ down, up, flat }: Pocket): [number, number] {
  const isBreak = (span: Span, wall?: Span): boolean =>
    wall !== undefined && isFace(wall) && Math.abs(span.from.z - span.to.z) <= WIDEST_BREAK;
  const last = up.at(-1);
  // Of a shoulder that stands higher than the other rim, the blade cuts only what lies below its face.
  const face = up.find(isFace);
  return [
    isBreak(down[0], down.at(1)) ? down[0].to.z : down[0].from.z,
    !last
      ? flat[1]
      : face && last.to.x > down[0].from.x + LEVEL
        ? face.to.z
        : isBreak(last, up.at(-2))
          ? last.from.z
          : last.to.z,
  ];
}

/** The radius in the corners of its floor: 0 if one of them is sharp. */
export function cornerOf({ down, up }: Pocket): number {
  const corners = [down[down.length - 1], ...up.slice(0, 1)];
  return extent(corners.map(({ from, bend }) => (bend && bend.sweep < 0 ? distance(from, bend.center) : 0))).min;
}

/** The smallest radius of a hollow arc. */
export function tightestHollow(contour: readonly Span[]): number {
  return extent(contour.flatMap(({ from, bend }) => (bend && bend.sweep < 0 ? distance(from, bend.center) : []))).min;
}
