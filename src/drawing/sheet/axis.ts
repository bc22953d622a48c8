// A line on a sheet as the axis of a part, and how a figure lies to it.
import { sum, thinned } from '../../core/numeric.ts';
import { DEGREE, round } from '../../core/units.ts';
import { distanceTo, mapSpan, type Point, pointOn, type Span, spanLength } from '../../geometry/path.ts';
import { boxOfSpans, type Edge, JOIN, looseEndsOf } from '../network.ts';
import { isOnAxis } from '../sides.ts';

export interface Axis {
  /** Of length one: to the right, or upwards. */
  along: Point;
  /** How far it passes to the left of the sheet's origin. */
  offset: number;
}

/** Two halves that differ by less are alike, in mm. */
export const ALIKE = 0.01;
const MOST_PROBES = 200;

export function lying(y: number): Axis {
  return { along: { z: 1, x: 0 }, offset: y };
}

export function upright(x: number): Axis {
  return { along: { z: 0, x: 1 }, offset: -x };
}

export function axisAlong({ from, to }: Span): Axis {
  if (Math.abs(from.x - to.x) < JOIN) return lying(from.x);
  if (Math.abs(from.z - to.z) < JOIN) return upright(from.z);
  const length = Math.sign(to.z - from.z) * spanLength({ from, to });
  const along = { z: (to.z - from.z) / length, x: (to.x - from.x) / length };
  return { along, offset: along.z * from.x - along.x * from.z };
}

export function isSameAxis(a: Axis, b: Axis): boolean {
  return Math.abs(a.along.z * b.along.x - a.along.x * b.along.z) < 1e-5 && Math.abs(a.offset - b.offset) < ALIKE;
}

/** As the key `axis` takes it. `scale` is the sheet's unit in mm. */
export function nameOf({ along, offset }: Axis, scale: number): string {
  if (along.x === 0) return `y=${round(offset / scale, 4)}`;
  if (along.z === 0) return `x=${round(-offset / scale, 4)}`;
  return `${round(Math.atan2(along.x, along.z) / DEGREE, 1)}° to the sheet`;
}

/** With Z along the axis, and X from it to either side. */
export function seenFrom<T extends Span>({ along, offset }: Axis, spans: readonly T[]): T[] {
  return mapped(spans, ({ z, x }) => ({ z: along.z * z + along.x * x, x: along.z * x - along.x * z - offset }));
}

export function onSheet({ along, offset }: Axis, { z, x }: Point): Point {
  return { z: along.z * z - along.x * (x + offset), x: along.x * z + along.z * (x + offset) };
}

export function mirrored<T extends Span>(spans: readonly T[]): T[] {
  return mapped(spans, ({ z, x }) => ({ z, x: -x }));
}

/** Edges that shared a point share its image. */
function mapped<T extends Span>(spans: readonly T[], map: (point: Point) => Point): T[] {
  const images = new Map<Point, Point>();
  const imageOf = (point: Point): Point => images.get(point) ?? images.set(point, map(point)).get(point) ?? point;
  return spans.map((span) => ({ ...span, ...mapSpan(span, map), from: imageOf(span.from), to: imageOf(span.to) }));
}

/** The share of its corners and middles whose mirror image lies on it. */
export function symmetryOf(seen: readonly Span[]): number {
  const probes = thinned(seen, MOST_PROBES).flatMap((span) => [span.from, pointOn(span, 0.5)]);
  const matched = probes.filter(({ z, x }) => seen.some((span) => distanceTo(span, { z, x: -x }) < ALIKE));
  return matched.length / Math.max(1, probes.length);
}

/** Whether it stands on the axis as half of a solid does: along its whole length, or with its ends. */
export function restsOnAxis(seen: readonly Edge[]): boolean {
  const { z } = boxOfSpans(seen);
  if (sum(seen.filter(isOnAxis).map(spanLength)) > z.max - z.min - ALIKE) return true;
  const ends = looseEndsOf(seen);
  const endAt = (place: number): Span | undefined => ends.find(({ from }) => Math.abs(from.z - place) < JOIN);
  const [front, back] = [endAt(z.max), endAt(z.min)];
  const leavesAxis = (end: Span): boolean => Math.abs(end.from.x) < JOIN && !isOnAxis(end);
  return front !== undefined && back !== undefined && (leavesAxis(front) || leavesAxis(back));
}
