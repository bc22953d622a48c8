// Lines and arcs in place of a curve that is known by its points.
import { bendAbout, distanceTo, type Point, type Span } from './path.ts';

/** Nothing if the three lie on a line. */
export function arcThrough(from: Point, via: Point, to: Point): Span | undefined {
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
  return [{ from, to }, arcThrough(from, points[points.length >> 1], to)].find(
    (span) => span && points.every((point) => distanceTo(span, point) <= tolerance),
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
