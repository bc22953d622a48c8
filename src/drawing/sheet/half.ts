// One side of a view: its outline, and the lines that are no part of that.
import { maxBy } from '../../core/numeric.ts';
import { distance, type Point, pointOn } from '../../geometry/path.ts';
import { cutAt } from '../../geometry/pieces.ts';
import {
  areaOf,
  boxOfSpans,
  type Edge,
  figuresOf,
  JOIN,
  looseEndsOf,
  loopsOf,
  networkOf,
  sizeOf,
  type Way,
} from '../network.ts';
import { backwards, loopRound, walkRound, withAxis, withoutAxisEnds } from '../outline.ts';
import { isOnAxis } from '../sides.ts';
import { isAcross, withoutBore } from './bore.ts';
import { withoutGaps } from './gaps.ts';

export interface Half {
  outline: Way[];
  /** The outline before its bore was taken out. Empty for an open line. */
  silhouette: Way[];
  /** Lines that hang on the outside of it. */
  hanging: Edge[];
  /** Lines inside it that are no edge of a turned surface. */
  inner: Edge[];
  /** The two ends of a break in the outline. */
  gap?: [Point, Point];
}

/** Two loose ends that are nearer than this share of a figure's size were meant to meet. */
const MEANT_TO_MEET = 0.1;

/** Nothing if no line lies above the axis. */
export function halfOf(drawn: Edge[], hidden: Edge[]): Half | undefined {
  const spans = aboveAxis(drawn);
  if (spans.length === 0) return undefined;
  const figures = figuresOf(withoutAxisEnds(withoutGaps(networkOf(withAxis(spans))).edges));
  const figure = maxBy(figures, (each) => sizeOf(boxOfSpans(each)));
  if (!figure) return undefined;
  const apart = figures.filter((each) => each !== figure).flat();
  const loop = loopRound(figure);
  if (!isAllRound(loop, figure)) return openHalf(figure, apart);
  const round = new Set(walkRound(figure).map(({ edge }) => edge));
  const hanging = without([...round], loop);
  const drawnOutline = withoutBore(loop, figure);
  const dashed = drawnOutline === loop ? hiddenBore(loop, aboveAxis(hidden)) : { outline: drawnOutline, inner: [] };
  const inner = [
    ...without(
      figure.filter((edge) => !round.has(edge)),
      drawnOutline,
    ),
    ...apart,
    ...dashed.inner,
  ];
  return {
    outline: dashed.outline,
    silhouette: loop,
    hanging,
    inner: inner.filter((edge) => !isAcross(edge)),
    gap: gapAmong(
      looseEndsOf(figure).filter(({ edge }) => hanging.includes(edge) && isOnLayerOf(loop, edge)),
      figure,
    ),
  };
}

function aboveAxis(edges: Edge[]): Edge[] {
  return edges
    .flatMap((edge) => cutAt(edge, [0]).map((piece) => ({ ...edge, ...piece })))
    .filter((edge) => pointOn(edge, 0.5).x > JOIN);
}

function without(edges: Edge[], walk: Way[]): Edge[] {
  const walked = new Set(walk.map(({ edge }) => edge));
  return edges.filter((edge) => !walked.has(edge) && !isOnAxis(edge));
}

export function isOnLayerOf(walk: readonly Way[], { layer }: Edge): boolean {
  return walk.some(({ edge }) => edge.layer === layer);
}

/** False where the outline goes on beyond the loop, as an open line with an edge drawn down to the axis does. */
function isAllRound(loop: Way[], figure: Edge[]): boolean {
  if (loop.length === 0) return false;
  const layers = new Set(loop.map(({ edge }) => edge.layer));
  const [own, all] = [boxOfSpans(loop).z, boxOfSpans(figure.filter(({ layer }) => layers.has(layer))).z];
  return own.min < all.min + JOIN && own.max > all.max - JOIN;
}

/** An outside view shows a bore in dashes. */
function hiddenBore(loop: Way[], hidden: Edge[]): Pick<Half, 'outline' | 'inner'> {
  const { z, x } = boxOfSpans(loop);
  const within = hidden.filter((edge) => {
    const middle = pointOn(edge, 0.5);
    return middle.z > z.min - JOIN && middle.z < z.max + JOIN && middle.x < x.max;
  });
  if (within.length === 0) return { outline: loop, inner: [] };
  const edges = withoutGaps(networkOf([...loop.map(({ edge }) => edge), ...within])).edges;
  const figure = maxBy(figuresOf(edges), (each) => areaOf(loopRound(each))) ?? edges;
  const silhouette = loopRound(figure);
  const outline = withoutBore(silhouette, figure);
  const isSame = Math.abs(areaOf(silhouette) - areaOf(loop)) < JOIN;
  return isSame ? { outline, inner: without(without(edges, outline), silhouette) } : { outline: loop, inner: within };
}

/** The way over the top, from one end to the other. */
function openHalf(figure: Edge[], apart: Edge[]): Half {
  const ends = looseEndsOf(figure);
  const walk = walkRound(figure);
  const isOneLine = ends.length === 2 && walk.length === 2 * figure.length;
  const back = (maxBy(ends, ({ from }) => -from.z) ?? walk[0]).from;
  const fronts = (isOneLine ? ends : walk).filter(({ from }) => from !== back);
  const front = maxBy(fronts, ({ from }) => from.z - 1e-4 * from.x)?.from;
  const start = walk.findIndex(({ from }) => from === back);
  const fromBack = [...walk.slice(start), ...walk.slice(0, start)];
  const outline = backwards(loopsOf(fromBack.slice(0, fromBack.findIndex(({ to }) => to === front) + 1)).rest);
  const isBroken = outline.some(isOnAxis) || apart.length > 0;
  const own = looseEndsOf([...figure, ...apart]).filter(({ edge }) => isOnLayerOf(outline, edge));
  const isTube =
    isOneLine && Math.abs(ends[0].from.z - ends[1].from.z) < JOIN && back.z < boxOfSpans(figure).z.min + JOIN;
  const gap = isBroken ? gapAmong(own, figure, Infinity) : isTube ? undefined : gapAmong(own, figure);
  return { outline, silhouette: [], hanging: without([...figure, ...apart], outline), inner: [], gap };
}

/** The nearest two of these ends, if they are within that share of the figure's size. */
function gapAmong(ends: Way[], figure: Edge[], share = MEANT_TO_MEET): Half['gap'] {
  const some = ends.slice(0, 200);
  const pairs = some.flatMap((a, i) =>
    some.slice(i + 1).flatMap((b): [Point, Point][] => (a.edge === b.edge ? [] : [[a.from, b.from]])),
  );
  const nearest = maxBy(pairs, (pair) => -distance(...pair));
  return nearest && distance(...nearest) < share * sizeOf(boxOfSpans(figure)) ? nearest : undefined;
}
