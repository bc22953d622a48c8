// Loose lines and arcs as a network: cut wherever they meet, with each piece once, and the cells that they enclose.
import { refuse } from '../core/diagnostic.ts';
import { LIMITS } from '../core/limits.ts';
import { extent, groupsOf, sum } from '../core/numeric.ts';
import { DEGREE } from '../core/units.ts';
import {
  bearing,
  crossings,
  distance,
  distanceTo,
  flatten,
  headingOn,
  partOf,
  type Point,
  pointOn,
  reversed,
  shareOf,
  type Span,
  spanLength,
} from '../geometry/path.ts';
import { type Box, boxOf } from '../geometry/polygon.ts';

/** Places nearer than this are one, in mm. */
export const JOIN = 0.002;
/** Curves that meet at a smaller angle touch, and rounding alone decides where they seem to cross. */
const TOUCHING = Math.sin(2 * DEGREE);
const MOST_MEETINGS = 100 * LIMITS.profilePoints;

/** In a network, edges that meet share the very same point. */
export interface Edge extends Span {
  layer?: string;
  weight?: number;
  /** Drawn in dashes. */
  isHidden?: boolean;
}

/** An edge, walked one way. */
export interface Way extends Span {
  edge: Edge;
}

export function boxOfSpans(spans: readonly Span[]): Box {
  return boxOf(spans.flatMap((span) => flatten([span], JOIN / 4)));
}

export function sizeOf({ z, x }: Box): number {
  return Math.max(z.max - z.min, x.max - x.min);
}

export function networkOf(spans: readonly Edge[]): Edge[] {
  const nodeAt = nodeFinder();
  // Drawn ends come first, so that a computed crossing never takes their place.
  for (const { from, to } of spans) [from, to].forEach(nodeAt);
  const leaving = new Map<Point, Edge[]>();
  const edges: Edge[] = [];
  meetingsOf(spans).forEach((shares, i) => {
    const stops = [0, ...shares.sort((a, b) => a - b), 1];
    for (let k = 1; k < stops.length; k++) {
      const piece = stops.length === 2 ? spans[i] : partOf(spans[i], stops[k - 1], stops[k]);
      const edge = { ...spans[i], ...piece, from: nodeAt(piece.from), to: nodeAt(piece.to) };
      const isSame = (other: Edge): boolean =>
        (other.from === edge.to || other.to === edge.to) && distanceTo(other, pointOn(edge, 0.5)) < 2 * JOIN;
      if (edge.from === edge.to || leaving.get(edge.from)?.some(isSame)) continue;
      edges.push(edge);
      for (const node of [edge.from, edge.to]) leaving.set(node, [...(leaving.get(node) ?? []), edge]);
    }
  });
  return edges;
}

function nodeFinder(): (point: Point) => Point {
  const cells = new Map<string, Point[]>();
  return (point) => {
    const [column, row] = [Math.floor(point.z / JOIN), Math.floor(point.x / JOIN)];
    for (let i = 0; i < 9; i++) {
      const cell = cells.get(`${column - 1 + (i % 3)} ${row - 1 + Math.floor(i / 3)}`);
      const known = cell?.find((node) => distance(node, point) <= JOIN);
      if (known) return known;
    }
    const node = { z: point.z, x: point.x };
    cells.set(`${column} ${row}`, [...(cells.get(`${column} ${row}`) ?? []), node]);
    return node;
  };
}

/** For each span, the shares of it at which others end on it or cross it. */
function meetingsOf(spans: readonly Span[]): number[][] {
  const shares = spans.map((): number[] => []);
  const boxed = spans.map((span, index) => ({ index, ...boxOfSpans([span]) })).sort((a, b) => a.z.min - b.z.min);
  let [tried, cuts] = [0, 0];
  const mark = (index: number, point: Point): void => {
    const span = spans[index];
    const isWithin = distance(span.from, point) > JOIN && distance(span.to, point) > JOIN;
    if (!isWithin || distanceTo(span, point) > JOIN) return;
    shares[index].push(shareOf(span, point));
    cuts++;
  };
  boxed.forEach((a, i) => {
    for (let k = i + 1; k < boxed.length && boxed[k].z.min <= a.z.max + JOIN; k++) {
      const b = boxed[k];
      if (b.x.min > a.x.max + JOIN || a.x.min > b.x.max + JOIN) continue;
      if (++tried > MOST_MEETINGS || cuts > 5 * LIMITS.profilePoints)
        refuse('too-large', 'Too many lines of the drawing cross each other.', 'Export the view of the part alone.');
      const [first, second] = [spans[a.index], spans[b.index]];
      const crossed = properCrossings(first, second);
      for (const point of [second.from, second.to, ...crossed]) mark(a.index, point);
      for (const point of [first.from, first.to, ...crossed]) mark(b.index, point);
    }
  });
  return shares;
}

function properCrossings(a: Span, b: Span): Point[] {
  return crossings(a, b).filter(
    (point) =>
      Math.max(distanceTo(a, point), distanceTo(b, point)) < 1e-6 &&
      Math.abs(Math.sin(headingOn(a, shareOf(a, point)) - headingOn(b, shareOf(b, point)))) > TOUCHING,
  );
}

/** For each node, the ways that leave it. */
export function waysOf(edges: readonly Edge[]): Map<Point, Way[]> {
  const ways = new Map<Point, Way[]>();
  for (const edge of edges) {
    for (const { from, to, bend } of [edge, ...reversed([edge])]) {
      const way = { from, to, bend, edge };
      if (!ways.get(from)?.push(way)) ways.set(from, [way]);
    }
  }
  return ways;
}

/** The ways that start where nothing else does. */
export function looseEndsOf(edges: readonly Edge[]): Way[] {
  return [...waysOf(edges).values()].filter((ways) => ways.length === 1).flat();
}

/** The sets of edges that hang together. */
export function figuresOf(edges: readonly Edge[]): Edge[][] {
  const ways = waysOf(edges);
  const figureAt = new Map<Point, number>();
  edges.forEach(({ from }, figure) => {
    const open = [from];
    for (let node = open.pop(); node; node = open.pop()) {
      if (figureAt.has(node)) continue;
      figureAt.set(node, figure);
      for (const { to } of ways.get(node) ?? []) open.push(to);
    }
  });
  return groupsOf(edges, ({ from }) => String(figureAt.get(from)));
}

/** The walk round each cell, with the cell on its left. The one round the outside of a figure has a negative area. */
export function cellsOf(edges: readonly Edge[]): Way[][] {
  const ways = waysOf(edges);
  for (const [node, leaving] of ways) {
    // A little way out, a line and an arc that leave in one direction have parted.
    const reach = extent(leaving.map(spanLength)).min / 4;
    const heading = (way: Way): number => bearing(node, pointOn(way, reach / spanLength(way)));
    leaving.sort((a, b) => heading(a) - heading(b));
  }
  const left = new Set([...ways.values()].flat());
  const cells: Way[][] = [];
  for (const first of left) {
    const cell: Way[] = [];
    for (let way: Way | undefined = first; way && left.delete(way);) {
      cell.push(way);
      const { edge }: Way = way;
      const onward: Way[] = ways.get(way.to) ?? [];
      way = onward.at(onward.findIndex((back) => back.edge === edge) - 1);
    }
    cells.push(cell);
  }
  return cells;
}

/** Positive for a walk that goes counter-clockwise. */
export function areaOf(walk: readonly Span[]): number {
  const twice = walk.map(({ from, to, bend }) => {
    const bulge = bend ? distance(from, bend.center) ** 2 * (bend.sweep - Math.sin(bend.sweep)) : 0;
    return from.z * to.x - to.z * from.x + bulge;
  });
  return sum(twice) / 2;
}

/** A walk, split wherever it comes back to a node: the loops, and the `rest` that leads from its start to its end. */
export function loopsOf(walk: readonly Way[]): { loops: Way[][]; rest: Way[] } {
  const [loops, rest, leftAt] = [[] as Way[][], [] as Way[], new Map<Point, number>()];
  for (const way of walk) {
    leftAt.set(way.from, rest.length);
    rest.push(way);
    const start = leftAt.get(way.to);
    if (start === undefined) continue;
    loops.push(rest.splice(start));
    for (const { from } of loops[loops.length - 1]) leftAt.delete(from);
  }
  return { loops, rest };
}
