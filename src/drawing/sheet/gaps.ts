// Closes the small gaps that a draughtsman leaves, and trims what overshoots.
import { maxBy } from '../../core/numeric.ts';
import { bendAbout, crossings, distance, type Point, pointOn, shareOf, spanLength } from '../../geometry/path.ts';
import { type Edge, JOIN, looseEndsOf, networkOf, type Way, waysOf } from '../network.ts';

/** The widest gap that is closed, in mm. No sheet shows one of this size. */
const GAP = 0.1;
/** With more loose ends than this, a sheet is lettered in strokes, and the search would take long. */
const MOST_ENDS = 2000;

export function withoutGaps(network: Edge[]): { edges: Edge[]; widestGap: number } {
  const edges = withoutStubs(network);
  const ends = looseEndsOf(edges);
  if (ends.length > MOST_ENDS) return { edges, widestGap: 0 };
  const [moved, bridges] = [new Map<Point, Point>(), [] as Edge[]];
  let widestGap = 0;
  for (const end of ends) {
    if (moved.has(end.from)) continue;
    const isNear = ({ from, edge }: Way): boolean =>
      edge !== end.edge && !moved.has(from) && distance(from, end.from) <= GAP;
    const other = maxBy(ends.filter(isNear), ({ from }) => -distance(from, end.from));
    const meeting = other ? meetingOf(end, other) : nearestAhead(end, edges);
    if (other && !meeting) bridges.push({ ...end.edge, from: end.from, to: other.from, bend: undefined });
    if (!other && !meeting) continue;
    widestGap = Math.max(widestGap, distance(end.from, other?.from ?? meeting ?? end.from));
    for (const { from } of other ? [end, other] : [end]) moved.set(from, meeting ?? from);
  }
  const mended = edges.map((edge) => stretched(edge, moved.get(edge.from), moved.get(edge.to)));
  return { edges: moved.size > 0 ? networkOf([...mended, ...bridges]) : edges, widestGap };
}

function withoutStubs(edges: Edge[]): Edge[] {
  const ways = waysOf(edges);
  const isStub = (way: Way): boolean => spanLength(way) <= GAP && (ways.get(way.to)?.length ?? 0) > 2;
  const stubs = new Set(
    looseEndsOf(edges)
      .filter(isStub)
      .map(({ edge }) => edge),
  );
  return edges.filter((edge) => !stubs.has(edge));
}

/** Where both can end without leaving their own line or circle. */
function meetingOf(a: Way, b: Way): Point | undefined {
  const isOn = (way: Way, point: Point): boolean => distance(point, pointOn(way, shareOf(way, point))) <= JOIN;
  const [arc, other] = a.bend ? [a, b] : [b, a];
  return [arc.from, other.from, ...crossings(a, b)].find(
    (point) => distance(point, a.from) <= 2 * GAP && isOn(a, point) && isOn(b, point),
  );
}

/** Where an end that stops just short of another edge would meet it. */
function nearestAhead(end: Way, edges: Edge[]): Point | undefined {
  for (const edge of edges) {
    if (edge === end.edge || distance(edge.from, end.from) > spanLength(edge) + GAP) continue;
    const meeting = crossings(end, edge).find(
      (point) => distance(point, end.from) <= GAP && Math.abs(shareOf(edge, point) - 0.5) <= 0.5 + 1e-9,
    );
    if (meeting && shareOf(end, meeting) < 0) return meeting;
  }
  return undefined;
}

function stretched(edge: Edge, from = edge.from, to = edge.to): Edge {
  return { ...edge, from, to, bend: edge.bend && bendAbout(from, to, edge.bend.center, edge.bend.sweep > 0) };
}
