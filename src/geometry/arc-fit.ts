// Lines and arcs in place of a curve that is known by its points.
import { sum } from '../core/numeric.ts';
import { bendAbout, distance, distanceTo, linesThrough, type Point, pointOn, type Span, spanLength } from './path.ts';

/** An arc that is longer than this many times the way through its points goes round the wrong side of them. */
const LONGEST_WAY = 1.12;

/** The bend of a piece that is shorter than this many tolerances is noise. */
const CRUMB = 5;

/** Nothing if the three lie on a line. */
function arcThrough(from: Point, via: Point, to: Point): Span | undefined {
  const [a, b] = [via, to].map(({ z, x }) => ({ z: z - from.z, x: x - from.x }));
  const [squaredA, squaredB] = [a, b].map(({ z, x }) => z ** 2 + x ** 2);
  const turn = 2 * (a.z * b.x - a.x * b.z);
  if (Math.abs(turn) <= 1e-9 * Math.max(squaredA, squaredB)) return undefined;
  const center = {
    z: from.z + (b.x * squaredA - a.x * squaredB) / turn,
    x: from.x + (a.z * squaredB - b.z * squaredA) / turn,
  };
  return { from, to, bend: bendAbout(from, to, center, turn > 0) };
}

/** One line, or else one arc, that passes all the points within `tolerance`. */
export function spanThrough(points: readonly Point[], tolerance: number): Span | undefined {
  const [from, to] = [points[0], points[points.length - 1]];
  const longest = LONGEST_WAY * sum(linesThrough(points).map(spanLength));
  return [{ from, to }, arcThrough(from, points[points.length >> 1], to)].find(
    (span) => span && spanLength(span) <= longest && points.every((point) => distanceTo(span, point) <= tolerance),
  );
}

/** Each span is as long as the tolerance allows, and ends on one of the points. */
export function fittedSpans(points: readonly Point[], tolerance: number): Span[] {
  const spans: Span[] = [];
  for (let first = 0; first < points.length - 1;) {
    const spanTo = (last: number): Span | undefined => spanThrough(points.slice(first, last + 1), tolerance);
    let [reached, step] = [first + 1, 1];
    while (step >= 1 && reached < points.length - 1) {
      const tried = Math.min(reached + step, points.length - 1);
      if (spanTo(tried)) [reached, step] = [tried, 2 * step];
      else step = (tried - reached) >> 1;
    }
    spans.push(spanTo(reached) ?? { from: points[first], to: points[reached] });
    first = reached;
  }
  return spans;
}

/** Neighbours become one span wherever that stays within `tolerance` of them. */
export function refitted(path: readonly Span[], tolerance: number): Span[] {
  const spans: Span[] = [];
  let points: Point[] = [];
  for (const span of path) {
    const own = [0.25, 0.5, 0.75].map((share) => pointOn(span, share)).concat(span.to);
    const longer = points.length > 0 ? spanThrough([...points, ...own], tolerance) : undefined;
    if (longer) spans[spans.length - 1] = longer;
    else spans.push(span);
    points = longer ? [...points, ...own] : [span.from, ...own];
  }
  return spans.map((span) =>
    distance(span.from, span.to) < CRUMB * tolerance ? { from: span.from, to: span.to } : span,
  );
}
