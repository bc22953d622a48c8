import type { Cutter } from '../cutters/cutter.ts';
import type { Edge } from '../cutters/edge.ts';

// A cutter's edges, with the bounds by which the sweep throws out whole pieces of them.

export const BOUNDS = 6;

/** An edge, with the least and greatest radius, angle and height of each half, quarter and so on. */
export class EdgeTree {
  readonly bounds: Float64Array;
  readonly cos: Float64Array;
  readonly sin: Float64Array;

  constructor(readonly points: Edge) {
    this.bounds = new Float64Array(4 * 2 ** Math.ceil(Math.log2(points.length)) * BOUNDS);
    this.cos = new Float64Array(points.length);
    this.sin = new Float64Array(points.length);
    this.build(1, 0, points.length - 1);
  }

  private build(node: number, first: number, last: number): void {
    const { bounds } = this;
    if (last === first + 1) {
      this.place(2 * node, first);
      this.place(2 * node + 1, last);
    } else {
      this.build(2 * node, first, (first + last) >> 1);
      this.build(2 * node + 1, (first + last) >> 1, last);
    }
    for (let i = 0; i < BOUNDS; i += 2) {
      const left = 2 * node * BOUNDS + i;
      bounds[node * BOUNDS + i] = Math.min(bounds[left], bounds[left + BOUNDS]);
      bounds[node * BOUNDS + i + 1] = Math.max(bounds[left + 1], bounds[left + BOUNDS + 1]);
    }
  }

  private place(node: number, index: number): void {
    const { radius, angle, along } = this.points[index];
    const { bounds } = this;
    bounds[node * BOUNDS] = bounds[node * BOUNDS + 1] = radius;
    bounds[node * BOUNDS + 2] = bounds[node * BOUNDS + 3] = angle;
    bounds[node * BOUNDS + 4] = bounds[node * BOUNDS + 5] = along;
    this.cos[index] = radius * Math.cos(angle);
    this.sin[index] = radius * Math.sin(angle);
  }
}

const forests = new WeakMap<Cutter, Map<number, EdgeTree[]>>();

/** Sizes are rounded down to powers of two, so that sweeps share trees. Without a radius, those of the spun edges. */
export function treesOf(cutter: Cutter, tolerance: number, radius?: number): EdgeTree[] {
  const fineness = Math.floor(Math.log2(tolerance));
  const size = radius === undefined ? -1 : Math.floor(Math.log2(radius));
  const key = size - 100 * fineness;
  const forest = forests.get(cutter) ?? new Map<number, EdgeTree[]>();
  let trees = forest.get(key);
  if (!trees) {
    const edges =
      radius === undefined && cutter.spunEdges
        ? cutter.spunEdges(2 ** fineness)
        : cutter.edges(2 ** fineness, 2 ** size);
    forests.set(cutter, forest.set(key, (trees = edges.map((edge) => new EdgeTree(edge)))));
  }
  return trees;
}

/** Lines are shared that lie within this of each other, in mm. On a radius of 5 mm that costs under 0.1 µm. */
const LINE_STEP = 0.05;
const lines = new WeakMap<Cutter, Map<number, EdgeTree[]>>();

/** The line of a spinning mill's end face that lies nearest to `y` from its axis. */
export function lineOfFace(cutter: Cutter, y: number): { y: number; trees: EdgeTree[] } {
  const nearest = LINE_STEP * Math.round(y / LINE_STEP);
  const known = lines.get(cutter) ?? new Map<number, EdgeTree[]>();
  const trees = known.get(nearest) ?? (cutter.spunLine?.(nearest) ?? []).map((edge) => new EdgeTree(edge));
  lines.set(cutter, known.set(nearest, trees));
  return { y: nearest, trees };
}
