// An outline, taken apart into the contours that tools follow.
import { extent, maxBy } from '../core/numeric.ts';
import { round } from '../core/units.ts';
import { distance, type Point, reversed, type Span } from '../geometry/path.ts';
import { cutAt, joined } from '../geometry/pieces.ts';
import { JOIN } from './network.ts';

/** Each runs from the free face towards the chuck. Without a bore, both are the same line. */
export interface Sides {
  outside: Span[];
  inside: Span[];
  /** What is hollowed out of the back face, and belongs to neither. */
  behind: Span[];
}

export function isOnAxis({ from, to, bend }: Span): boolean {
  return !bend && Math.abs(from.x) < JOIN && Math.abs(to.x) < JOIN;
}

export function isClosed(outline: readonly Span[]): boolean {
  return distance(outline[0].from, outline[outline.length - 1].to) <= JOIN;
}

export function sidesOf(outline: Span[]): Sides {
  // An arc may bulge beyond its ends, and the front and the back must be corners.
  const chain = outline.flatMap((span) => (span.bend ? cutAt(span, [span.bend.center.x]) : span));
  const back = extent(chain.flatMap(({ from, to }) => [from.z, to.z])).min;
  const atBack = ({ z }: Point): boolean => z < back + JOIN;
  const upTo = (spans: Span[], isEnd: (point: Point) => boolean): Span[] =>
    spans.slice(0, spans.findIndex(({ to }) => isEnd(to)) + 1);
  const finished = (outside: Span[], inside: Span[], behind: Span[] = []): Sides => {
    const line = tidied(outside);
    return { outside: line, inside: inside.length > 0 ? tidied(inside) : line, behind };
  };
  if (isClosed(chain)) {
    const corner = frontCorner(chain);
    const ring = [...chain.slice(corner), ...chain.slice(0, corner)];
    const outside = upTo(ring, atBack);
    const inside = ring[0].from.x < JOIN ? [] : upTo(reversed(ring), (point) => atBack(point) || point.x < JOIN);
    const rest = ring.slice(outside.length, ring.length - inside.length);
    return finished(
      outside,
      inside,
      rest.filter((span) => !isOnAxis(span) && !(atBack(span.from) && atBack(span.to))),
    );
  }
  const [start, end] = [chain[0].from, chain[chain.length - 1].to];
  const isForwards = Math.abs(start.z - end.z) < JOIN ? start.x < end.x : start.z > end.z;
  const line = isForwards ? chain : reversed(chain);
  const corner = line[0].from.x < JOIN || atBack(line[0].from) ? frontCorner(line) : 0;
  // An open line may end on a shoulder; only a face that runs back to the axis is dropped.
  const outside = line[line.length - 1].to.x < JOIN ? upTo(line.slice(corner), atBack) : line.slice(corner);
  return finished(outside, reversed(line.slice(0, corner)));
}

/** The index of the span that starts at the inner corner of the free face. */
function frontCorner(chain: Span[]): number {
  return chain.indexOf(maxBy(chain, ({ from }) => from.z - 1e-4 * from.x) ?? chain[0]);
}

/** Faces and diameters that rounding has tilted are set square, and pieces of one line or one arc become one. */
function tidied(path: Span[]): Span[] {
  const rounded = ({ z, x }: Point): Point => ({ z: round(z, 7), x: round(x, 7) });
  let from = rounded(path[0].from);
  const square = path.map(({ bend, ...span }) => {
    const to = rounded(span.to);
    if (!bend && Math.abs(to.z - from.z) < JOIN / 4) to.z = from.z;
    if (!bend && Math.abs(to.x - from.x) < JOIN / 4) to.x = from.x;
    const squared = { from, to, bend };
    from = to;
    return squared;
  });
  const spans: Span[] = [];
  for (const span of joined(square)) {
    const last = spans.at(-1);
    const sweep = (last?.bend?.sweep ?? 0) + (span.bend?.sweep ?? 0);
    const continues = last?.bend && span.bend && distance(last.bend.center, span.bend.center) < 1e-6;
    if (continues && last.bend && Math.abs(sweep) < Math.PI - 1e-6)
      spans[spans.length - 1] = { from: last.from, to: span.to, bend: { center: last.bend.center, sweep } };
    else spans.push(span);
  }
  return spans;
}
