// The outline of a network that lies on one side of the axis.
import { maxBy } from '../core/numeric.ts';
import { reversed, type Span } from '../geometry/path.ts';
import { areaOf, boxOfSpans, cellsOf, type Edge, looseEndsOf, loopsOf, type Way } from './network.ts';
import { isOnAxis } from './sides.ts';

/** The spans with the axis under them, which closes a solid shape. */
export function withAxis(spans: Edge[]): Edge[] {
  const { z } = boxOfSpans(spans);
  return [{ from: { z: z.min - 1, x: 0 }, to: { z: z.max + 1, x: 0 } }, ...spans.filter((span) => !isOnAxis(span))];
}

/** Without the two ends of that axis, which close nothing. */
export function withoutAxisEnds(edges: Edge[]): Edge[] {
  const ends = new Set(looseEndsOf(edges).map(({ edge }) => edge));
  return edges.filter((edge) => !(isOnAxis(edge) && ends.has(edge)));
}

/** The clockwise walk round the outside of one figure. */
export function walkRound(figure: readonly Edge[]): Way[] {
  return maxBy(cellsOf(figure), (cell) => -areaOf(cell)) ?? [];
}

/** The largest loop of that walk, counter-clockwise. Whatever only hangs on it is left out. Empty if nothing is enclosed. */
export function loopRound(figure: readonly Edge[]): Way[] {
  const loop = maxBy(loopsOf(walkRound(figure)).loops, (each) => -areaOf(each)) ?? [];
  return areaOf(loop) < -1e-6 ? backwards(loop) : [];
}

export function backwards(walk: Way[]): Way[] {
  return reversed(walk).map((span: Span, i) => ({ ...span, edge: walk[walk.length - 1 - i].edge }));
}
