// The shape of a groove in its upright view: as the part draws it, or else a plain rectangle.
import { fromUpright, type GrooveSide, toUpright } from '../../cutters/groove-side.ts';
import { flatten, linesThrough, mapSpan, type Point, type Span, spanLength } from '../../geometry/path.ts';
import { joined } from '../../geometry/pieces.ts';
import { boxOf } from '../../geometry/polygon.ts';
import { layerPasses } from '../../geometry/roughing.ts';
import type { Part } from '../../setup/part.ts';
import { endOf } from '../../setup/shape.ts';

/** `from` is the greater of its two ends. */
export interface Slot {
  side: GrooveSide;
  from: number;
  to: number;
  floor: number;
}

/** Figures of a part and an operation that are this near, in mm, mean the same place. */
export const SAME_SIZE = 0.01;
/** A slope or an arc beside a wall that is no wider than this, in mm, is its corner break. */
export const WIDEST_BREAK = 3;

export function upright(path: readonly Span[], side: GrooveSide): Span[] {
  return path.map((span) => mapSpan(span, (point) => toUpright(point, side)));
}

export function placed(path: readonly Span[], side: GrooveSide): Span[] {
  return path.map((span) => mapSpan(span, (point) => fromUpright(point, side)));
}

/** With its walls up to these heights; a wall with a `chamfer` ends in it. */
export function plainShape({ from, to, floor }: Slot, front: Rim, back: Rim): Span[] {
  const corner = (z: number, { height, chamfer }: Rim, outwards: number): Point[] =>
    chamfer
      ? [
          { z, x: height - chamfer },
          { z: z + outwards * chamfer, x: height },
        ]
      : [{ z, x: height }];
  const points = [
    ...corner(from, front, 1).reverse(),
    { z: from, x: floor },
    { z: to, x: floor },
    ...corner(to, back, -1),
  ];
  return linesThrough(points).filter((line) => spanLength(line) > 0);
}

export interface Rim {
  height: number;
  chamfer?: number;
}

/** Nothing if the part has no groove of these sizes. A wall that it does not draw is `stub` high. */
export function drawnShape(slot: Slot, stub: number, part?: Part): Span[] | undefined {
  const drawn = part && (slot.side === 'inside' ? part.inside : [...part.outside, ...part.shoulder]);
  const contour = drawn && openAtBack(upright(drawn, slot.side), slot);
  const pocket = contour && pocketIn(contour, slot);
  if (!pocket) return undefined;
  const shape = contour.slice(...pocket);
  const { z, x } = boxOf(flatten(shape, 0.001));
  const fills = z.max > slot.from - SAME_SIZE && z.min < slot.to + SAME_SIZE;
  if (!fills || Math.abs(x.min - slot.floor) > SAME_SIZE) return undefined;
  // At an end of the part, the groove has a wall where the part has none.
  const [start, end] = [shape[0].from, endOf(shape)];
  const above = ({ z }: Point): Point => ({ z, x: slot.floor + stub });
  return [
    ...(start.x < slot.floor + SAME_SIZE ? [{ from: above(start), to: start }] : []),
    ...shape,
    ...(end.x < slot.floor + SAME_SIZE ? [{ from: end, to: above(end) }] : []),
  ];
}

/** Where the part has no wall behind the floor, since it goes on, steps down or ends, the floor runs to the slot's end. */
function openAtBack(contour: Span[], { from, to, floor, side }: Slot): Span[] {
  const reaches = (point: Point): boolean =>
    Math.abs(point.x - floor) < SAME_SIZE && point.z < from + SAME_SIZE && point.z > to + SAME_SIZE;
  const foot = contour.findIndex((span) => span.to.x < span.from.x && reaches(span.to));
  const rises = (span: Span): boolean => span.from.z > to - SAME_SIZE && span.to.x > floor + SAME_SIZE;
  if (side === 'face' || foot < 0 || contour.slice(foot + 1).some(rises)) return contour;
  return [...contour.slice(0, foot + 1), { from: contour[foot].to, to: { z: to, x: contour[foot].to.x } }];
}

/** The profile with the groove filled up to its lower rim. */
export function bridged(profile: Span[], slot: Slot): Span[] {
  const contour = upright(profile, slot.side);
  const pocket = pocketIn(contour, slot);
  if (!pocket) return profile;
  const [first, end] = pocket;
  const level = Math.min(contour[first].from.x, contour[end - 1].to.x);
  const top = boxOf(flatten(contour, 0.01)).x.max + 1;
  const filled = layerPasses(contour.slice(first, end), top, level).flat();
  return joined([...profile.slice(0, first), ...placed(filled, slot.side), ...profile.slice(end)]);
}

/** The spans that lie between the slot's ends and dip below them, with their corner breaks, as a range of indices. */
function pocketIn(contour: readonly Span[], { from, to }: Slot): [first: number, end: number] | undefined {
  const within = (span: Span): boolean =>
    [span.from, span.to].every(({ z }) => z < from + SAME_SIZE && z > to - SAME_SIZE);
  const [first, last] = [contour.findIndex(within), contour.findLastIndex(within)];
  if (first < 0) return undefined;
  const isBreak = (span: Span | undefined, rise: number): boolean =>
    span !== undefined && rise * (span.to.x - span.from.x) > 0 && Math.abs(span.from.z - span.to.z) <= WIDEST_BREAK;
  return [isBreak(contour[first - 1], -1) ? first - 1 : first, isBreak(contour[last + 1], 1) ? last + 2 : last + 1];
}
