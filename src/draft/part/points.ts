// A contour as a programmer writes it: corners, with their chamfers and fillets.
import { shortestTurn } from '../../core/units.ts';
import { crossings, distance, flatten, headingOn, linesThrough, type Point, type Span } from '../../geometry/path.ts';
import { cutAtZ, isFace } from '../../geometry/pieces.ts';
import type { ContourPoint } from '../../setup/points.ts';
import type { Side } from '../../setup/shape.ts';

/** In mm: a longer slope is a cone, and a flatter arc is written as lines. */
const LARGEST = { chamfer: 5, radius: 4000 };
const EXACT = 2e-4;

/** The contour starts on the free face and ends on the back face, neither of which it holds. */
export function pointsOf(contour: readonly Span[], side: Side): ContourPoint[] {
  const sense = side === 'outside' ? 1 : -1;
  const spans = contour.flatMap(writable);
  const [start, end] = [spans[0].from, spans[spans.length - 1].to];
  const front = { from: { z: start.z, x: start.x - sense }, to: start };
  const back = { from: end, to: { z: end.z, x: end.x - sense } };
  const points: ContourPoint[] = [placeOf(start)];
  let followsBreak = false;
  spans.forEach((span, i) => {
    const after = spans.at(i + 1) ?? (end.x > 0 && !isFace(span) ? back : undefined);
    const corner = followsBreak || !after ? undefined : cornerOf(spans[i - 1] ?? front, span, after);
    followsBreak = corner !== undefined;
    if (corner) points[points.length - 1] = corner;
    else {
      const radius = span.bend && sense * Math.sign(span.bend.sweep) * distance(span.from, span.bend.center);
      points.push({ ...placeOf(span.to), radius });
    }
  });
  return points;
}

function placeOf({ z, x }: Point): ContourPoint {
  return { diameter: 2 * x, z };
}

function writable(span: Span): Span[] {
  if (!span.bend) return [span];
  if (distance(span.from, span.bend.center) > LARGEST.radius) return linesThrough(flatten([span], EXACT));
  // Cut at its crest, no arc is so wide that rounding its ends moves its centre far.
  return cutAtZ([span], [span.bend.center.z]);
}

/** The sharp corner between two lines that this span breaks, if it is a plain chamfer or fillet. */
function cornerOf(before: Span, span: Span, after: Span): ContourPoint | undefined {
  const [corner] = before.bend || after.bend ? [] : crossings(before, after);
  if (!corner || corner.x <= 0) return undefined;
  const [first, second] = [distance(span.from, corner), distance(corner, span.to)];
  const turn = shortestTurn(headingOn(after, 0) - headingOn(before, 1));
  const entry = shortestTurn(headingOn(span, 0) - headingOn(before, 1));
  if (Math.abs(first - second) > EXACT) return undefined;
  if (span.bend)
    return Math.abs(entry) < EXACT && Math.abs(turn - span.bend.sweep) < EXACT
      ? { ...placeOf(corner), fillet: distance(span.from, span.bend.center) }
      : undefined;
  const isChamfer =
    (isFace(before) || isFace(after)) &&
    Math.abs(Math.abs(turn) - Math.PI / 2) < EXACT &&
    Math.abs(entry - turn / 2) < 10 * EXACT;
  return isChamfer && first <= LARGEST.chamfer ? { ...placeOf(corner), chamfer: first } : undefined;
}
