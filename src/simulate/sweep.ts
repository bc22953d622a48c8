// The one sweep: any edge, along any motion, through a window on the turning work.
//
// An edge and time span a surface. In the work's cylindrical coordinates the work's own rotation and the
// Z feed are straight lines, so a lattice of few steps follows that surface to nanometres. Blocks of the
// lattice that cannot touch the window are thrown out whole; the rest is cut with each row's half-plane.
import { refuse } from '../core/diagnostic.ts';
import { LIMITS } from '../core/limits.ts';
import { lerp } from '../core/numeric.ts';
import { TURN } from '../core/units.ts';
import type { Cutter } from '../cutters/cutter.ts';
import { chordFor } from '../cutters/edge.ts';
import { chordCount, type Point } from '../geometry/path.ts';
import { ORIGIN, pathLength, type Position, positionOn, type Travel } from '../motion/moves.ts';
import { BOUNDS, EdgeTree, lineOfFace, treesOf } from './edge-tree.ts';
import { HeightMap, VERTEX, type Window } from './height-map.ts';

export interface Cut extends Travel {
  cutter: Cutter;
  /** It starts and ends at rest, and speeds up and slows down for this share of its time each. */
  ramp?: number;
}

export interface Accuracy {
  /** mm. */
  tolerance: number;
  /** Whatever passes above this height, or under `floor`, is left out. */
  ceiling: number;
  floor?: number;
  /** Take a spinning tool as the body that it fills, even where its tooth marks would show. */
  spun?: boolean;
}

const LEAF_CELLS = 48;
/** In mm. Lines of an end face that lie further apart are those of different passes. */
const WIDEST_JOINT = 0.5;
/** So many pieces follow a step's ramps to under 2 % of its length. */
const RAMPED_CHORDS = 6;

/** The lower envelope of the cuts. */
export function sweep(cuts: readonly Cut[], window: Window, accuracy: Accuracy): Float64Array {
  const sweeper = new Sweeper(window, accuracy);
  for (const cut of cuts) {
    const chords = cut.ramp ? RAMPED_CHORDS : chordCount(cut, accuracy.tolerance);
    if (chords === 1) sweeper.move(cut.cutter, cut.from, cut.to);
    else
      for (let i = 0; i < chords; i++) sweeper.move(cut.cutter, poseAt(cut, i / chords), poseAt(cut, (i + 1) / chords));
  }
  return sweeper.map.heights;
}

/** At a share of its time. The work turns evenly, whatever the slides do. */
function poseAt(cut: Cut, time: number): Position {
  const { ramp } = cut;
  if (!ramp) return positionOn(cut, time);
  const lost = (toEnd: number): number => Math.max(0, ramp - toEnd) ** 2 / (2 * ramp);
  const share = (time - ramp / 2 + lost(time) - lost(1 - time)) / (1 - ramp);
  return { ...positionOn(cut, share), c: lerp(cut.from.c, cut.to.c, time) };
}

/** The range of radius · cos(angle), left in `low` and `high`. */
const product = { low: 0.5, high: 0.5 };

function boundCosine(leastRadius: number, mostRadius: number, start: number, end: number): void {
  const a = Math.cos(start);
  const b = start === end ? a : Math.cos(end);
  const most = Math.floor(end / TURN) * TURN >= start ? 1 : Math.max(a, b);
  const least = (Math.floor(end / TURN - 0.5) + 0.5) * TURN >= start ? -1 : Math.min(a, b);
  product.low = Math.min(leastRadius * least, leastRadius * most, mostRadius * least, mostRadius * most);
  product.high = Math.max(leastRadius * least, leastRadius * most, mostRadius * least, mostRadius * most);
}

// Fields that start as fractions are kept as such, so a whole number in them later costs no recompiling.
class Vector {
  z = 0.5;
  x = 0.5;
  constructor({ z, x }: Point) {
    this.z = z;
    this.x = x;
  }
}

class Frame {
  spacing = 0.5;
  angle = 0.5;
  angleStep = 0.5;
}

class Sweeper {
  readonly map: HeightMap;
  private readonly radius: number;

  private readonly vertices = new Float64Array(2 * (LEAF_CELLS + 1) * VERTEX);
  private readonly bearings = new Float64Array(2 * (LEAF_CELLS + 1));
  private cells = 0;
  // The move being swept: its start, and the change in one step of time.
  private readonly start: Position = { x: 0.5, y: 0.5, z: 0.5, c: 0.5, a: 0.5 };
  private readonly step: Position = { x: 0.5, y: 0.5, z: 0.5, c: 0.5, a: 0.5 };
  private radial = false;
  private lastLine = NaN;

  private readonly window: Window;
  private readonly accuracy: Required<Accuracy>;
  private readonly leafCells: number;

  constructor(given: Window, { tolerance, ceiling, floor = -Infinity, spun = false }: Accuracy) {
    // The hot loops run twice as fast when they always meet objects of one shape.
    const window = (this.window = Object.assign(new Frame(), given, {
      origin: new Vector(given.origin),
      along: new Vector(given.along),
      up: new Vector(given.up),
    }));
    this.accuracy = { tolerance, ceiling, floor, spun };
    this.leafCells = given.columns === 1 ? LEAF_CELLS / 4 : LEAF_CELLS;
    this.map = new HeightMap(window);
    const { origin, along, spacing, columns } = window;
    this.radius = Math.max(1, Math.min(origin.x, origin.x + along.x * spacing * (columns - 1)));
  }

  move(cutter: Cutter, from: Position, to: Position): void {
    const { tolerance, spun } = this.accuracy;
    const frozen =
      cutter.spunEdges !== undefined && to.a !== from.a && (spun || this.toothMark(cutter, from, to) < tolerance / 2);
    const trees = treesOf(cutter, tolerance, frozen ? undefined : this.radius);
    const turns = cutter.turns && !frozen;
    const reach = turns ? trees[0].bounds[BOUNDS + 1] : 0;
    const chord = chordFor(tolerance, turns ? 1 / (1 / this.radius + 1 / reach) : this.radius);
    // A plunge bends the surface only where the edge is off the centre line, and then but slightly.
    const plunge = cutter.outline && !cutter.turns ? 0 : Math.abs(to.x - from.x) / 4;
    const steps = Math.ceil(
      Math.max(
        1,
        (Math.abs(to.y - from.y) + reach * Math.abs(to.a - from.a) + plunge) / chord,
        Math.abs(to.c - from.c) / Math.PI,
      ),
    );
    const { start, step } = this;
    this.radial = cutter.mount === 'radial';
    start.x = from.x + cutter.axisOffset;
    start.y = from.y;
    start.z = from.z;
    start.c = from.c + this.window.angle;
    start.a = turns ? from.a : 0;
    step.x = (to.x - from.x) / steps;
    step.y = (to.y - from.y) / steps;
    step.z = (to.z - from.z) / steps;
    step.c = (to.c - from.c) / steps;
    step.a = turns ? (to.a - from.a) / steps : 0;
    for (const tree of trees) this.visit(tree, 1, 0, tree.points.length - 1, 0, steps);
    if (frozen && step.c !== 0) this.sweepEndFace(cutter, -step.x / step.c - (from.y + to.y) / 2, steps);
  }

  /** A spinning end face shapes the work along the line where the work moves in its plane, at `y` from its axis. */
  private sweepEndFace(cutter: Cutter, y: number, steps: number): void {
    const line = lineOfFace(cutter, y);
    for (const tree of line.trees) this.visit(tree, 1, 0, 1, 0, steps);
    // The last move had its line a little beside this one, and the face between the two has cut as well.
    const shift = this.lastLine - line.y;
    this.lastLine = line.y;
    if (!(shift !== 0 && Math.abs(shift) < WIDEST_JOINT)) return;
    Object.assign(this.step, ORIGIN, { y: shift });
    for (const tree of line.trees) this.visit(tree, 1, 0, 1, 0, 1);
  }

  /** A bound on the height of the marks between two teeth. */
  private toothMark({ teeth = 1, tool }: Cutter, from: Position, to: Position): number {
    const rim = tool.type === 'end-mill' ? tool.diameter / 2 : Infinity;
    const path = Math.abs(to.c - from.c) * Math.max(from.x, to.x, this.radius) + pathLength(from, to);
    return ((TURN * path) / (teeth * Math.abs(to.a - from.a))) ** 2 / (8 * Math.min(rim, this.radius));
  }

  private visit(tree: EdgeTree, node: number, first: number, last: number, early: number, late: number): void {
    if (++this.cells > LIMITS.sweepCells) {
      refuse(
        'sweep-too-long',
        'The tool passes this surface too often to simulate it.',
        'Check the feed, the pitch and the speed ratio.',
      );
    }
    if (!this.mayTouch(tree, node, early, late)) return;
    if ((last - first) * (late - early) <= this.leafCells) return this.drawLeaf(tree, first, last, early, late);
    // One column meets few points of the edge, so there the edge is split early.
    if (late - early > (last - first) * (this.window.columns === 1 && last - first > 1 ? 8 : 1)) {
      const middle = Math.floor((early + late) / 2);
      this.visit(tree, node, first, last, early, middle);
      this.visit(tree, node, first, last, middle, late);
    } else {
      const middle = (first + last) >> 1;
      this.visit(tree, 2 * node, first, middle, early, late);
      this.visit(tree, 2 * node + 1, middle, last, early, late);
    }
  }

  /** Interval arithmetic on the transform chain. */
  private mayTouch({ bounds }: EdgeTree, node: number, early: number, late: number): boolean {
    const { start, step, window } = this;
    const at = node * BOUNDS;
    const angleLow = bounds[at + 2] + start.a + Math.min(early * step.a, late * step.a);
    const angleHigh = bounds[at + 3] + start.a + Math.max(early * step.a, late * step.a);
    boundCosine(bounds[at], bounds[at + 1], angleLow, angleHigh);
    const xLow = start.x + Math.min(early * step.x, late * step.x) + (this.radial ? bounds[at + 4] : -product.high);
    const xHigh = start.x + Math.max(early * step.x, late * step.x) + (this.radial ? bounds[at + 5] : -product.low);
    const zLow =
      start.z +
      Math.min(early * step.z, late * step.z) +
      (this.radial ? -product.high : bounds[at + 4]) -
      window.origin.z;
    const zHigh =
      start.z +
      Math.max(early * step.z, late * step.z) +
      (this.radial ? -product.low : bounds[at + 5]) -
      window.origin.z;
    boundCosine(bounds[at], bounds[at + 1], angleLow - Math.PI / 2, angleHigh - Math.PI / 2);
    const yLow = start.y + Math.min(early * step.y, late * step.y) - product.high;
    const yHigh = start.y + Math.max(early * step.y, late * step.y) - product.low;
    const nearest = Math.sqrt(Math.max(0, xLow, -xHigh) ** 2 + Math.max(0, yLow, -yHigh) ** 2) - window.origin.x;
    const furthest =
      Math.sqrt(Math.max(xLow * xLow, xHigh * xHigh) + Math.max(yLow * yLow, yHigh * yHigh)) - window.origin.x;

    const { along, up } = window;
    if (Math.min(zLow * up.z, zHigh * up.z) + Math.min(nearest * up.x, furthest * up.x) > this.accuracy.ceiling)
      return false;
    if (Math.max(zLow * along.z, zHigh * along.z) + Math.max(nearest * along.x, furthest * along.x) < -1e-9)
      return false;
    if (
      Math.min(zLow * along.z, zHigh * along.z) + Math.min(nearest * along.x, furthest * along.x) >
      window.spacing * (window.columns - 1) + 1e-9
    )
      return false;
    if (xLow <= 0) return true;
    const bearingLow = Math.atan(yLow / (yLow < 0 ? xLow : xHigh));
    const bearingHigh = Math.atan(yHigh / (yHigh > 0 ? xLow : xHigh));
    return this.map.hasRowBetween(
      bearingLow - start.c - Math.max(early * step.c, late * step.c) - 1e-9,
      bearingHigh - start.c - Math.min(early * step.c, late * step.c) + 1e-9,
    );
  }

  private drawLeaf(tree: EdgeTree, first: number, last: number, early: number, late: number): void {
    const { start, step, vertices, bearings, radial, map } = this;
    const { origin, along, up, spacing } = this.window;
    const { ceiling, floor } = this.accuracy;
    const width = last - first + 1;
    for (let time = early, n = 0; time <= late; time++) {
      const cos = Math.cos(start.a + time * step.a);
      const sin = Math.sin(start.a + time * step.a);
      for (let i = first; i <= last; i++, n++) {
        const ahead = tree.cos[i] * cos - tree.sin[i] * sin;
        const y = start.y + time * step.y - (tree.sin[i] * cos + tree.cos[i] * sin);
        const x = start.x + time * step.x + (radial ? tree.points[i].along : -ahead);
        const z = start.z + time * step.z + (radial ? -ahead : tree.points[i].along) - origin.z;
        const radius = Math.sqrt(x * x + y * y) - origin.x;
        bearings[n] = y === 0 && x > 0 ? 0 : Math.atan2(y, x);
        vertices[n * VERTEX] = bearings[n] - start.c - time * step.c;
        vertices[n * VERTEX + 1] = (z * along.z + radius * along.x) / spacing;
        vertices[n * VERTEX + 2] = z * up.z + radius * up.x;
      }
    }
    this.cells += (late - early) * (width - 1);
    for (let row = 0; row < late - early; row++) {
      for (let n = row * width; n < (row + 1) * width - 1; n++) {
        const a = n * VERTEX;
        const b = a + VERTEX;
        const c = a + width * VERTEX;
        const d = c + VERTEX;
        const lowest = Math.min(vertices[a + 2], vertices[b + 2], vertices[c + 2], vertices[d + 2]);
        if (lowest > ceiling || lowest < floor) continue;
        // A cell that straddles the work axis has no place in these coordinates.
        if (Math.abs(bearings[n] - bearings[n + width + 1]) + Math.abs(bearings[n + 1] - bearings[n + width]) > Math.PI)
          continue;
        map.draw(vertices, a, b, d);
        map.draw(vertices, a, d, c);
      }
    }
  }
}
