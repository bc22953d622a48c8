// Measures the cut surface through windows, choosing the sweep's accuracy from what it finds.
import { clamp, extent, highest, maxBy } from '../core/numeric.ts';
import { TURN } from '../core/units.ts';
import { isSinglePoint } from '../cutters/cutter.ts';
import { bearing, type Point, type Span, towards } from '../geometry/path.ts';
import { during, type Segment, workTurns } from '../motion/timeline.ts';
import type { Blank } from '../setup/blank.ts';
import type { PinAxis } from '../setup/wanted.ts';
import { Section } from '../stock/section.ts';
import { blankHeights } from './blank-heights.ts';
import type { Window } from './height-map.ts';
import { aboutAxis, type PinFrame, stockHeights } from './pin-frame.ts';
import { type Accuracy, type Cut, sweep } from './sweep.ts';

export interface TimedCut extends Cut, Segment {
  /** For a step and the rest after it: how far the step advances. */
  step?: number;
}

export interface Finishing {
  cut: TimedCut;
  time: number;
}

type Scouted = Pick<Accuracy, 'tolerance' | 'ceiling'> & { headroom: number };

const COARSEST = 4e-3;
const FINEST = 2e-7;
/** The sweep's error is held to this share of the surface's height. */
const SHARE = 1 / 300;
const SCOUTS = 700;
/** On a face, cuts this far behind it belong to other surfaces. */
const BEHIND_FACE = -1;

/** A straight stretch of a surface. Distances count along it from `origin`. */
export class Probe {
  readonly origin: Point;
  readonly along: Point;
  readonly up: Point;
  readonly length: number;
  readonly cuts: TimedCut[];
  private last?: Scouted;
  private readonly finishings = new Map<string, Finishing | undefined>();

  /** `line` runs towards the chuck; the probe runs the other way, so that its columns rise with Z. With a `frame`, the cuts lie about its axis. */
  constructor(
    cuts: readonly TimedCut[],
    readonly blank: Blank,
    private readonly line: Span,
    private readonly side: number,
    private readonly frame?: PinFrame,
  ) {
    this.origin = line.to;
    this.length = Math.hypot(line.from.z - line.to.z, line.from.x - line.to.x);
    this.along = { z: (line.from.z - line.to.z) / this.length, x: (line.from.x - line.to.x) / this.length };
    this.up = { z: -side * this.along.x, x: side * this.along.z };
    this.cuts = cuts.filter(
      (cut) => (this.isFace || (cut.cutter.inside === true) === side < 0) && !this.passesBehind(cut),
    );
  }

  /** Seen square to a cone or a face, a nose on the far side of a ridge lies under the surface without touching it. */
  private passesBehind({ cutter: { nose }, from, to }: Cut): boolean {
    const { origin, along, up } = this;
    if (!nose || along.x === 0) return false;
    return [from, to].some(
      ({ z, x }) => (z + nose.center.z - origin.z) * up.z + (x + nose.center.x - origin.x) * up.x < 0,
    );
  }

  /** On another line of the outside, with the same cuts. */
  movedTo(line: Span): Probe {
    return new Probe(this.cuts, this.blank, line, 1, this.frame);
  }

  /** Without the steps that a rest of a whole turn follows. Each only notches the crest between two rings. */
  ofRings(): Probe {
    const { cuts } = this;
    const rings = cuts.filter(
      (cut, i) => !(cut.step && cut.ramp && i + 1 < cuts.length && workTurns(cuts[i + 1]) >= 1),
    );
    return rings.length === cuts.length ? this : new Probe(rings, this.blank, this.line, this.side, this.frame);
  }

  get isFace(): boolean {
    return Math.abs(this.up.x) < 0.3;
  }

  pointAt(distance: number): Point {
    return towards(this.origin, bearing({ z: 0, x: 0 }, this.along), distance);
  }

  /** `columns` points `spacing` apart from `start` on, in `rows` half-planes from `angle` on; by default once round. */
  window(start: number, spacing: number, columns: number, angle: number, rows = 1, angleStep = TURN / rows): Window {
    return { origin: this.pointAt(start), along: this.along, up: this.up, spacing, columns, angle, angleStep, rows };
  }

  /** Heights at a stated accuracy; where nothing has cut, those of the blank. Only the cuts between two times count. */
  heights(
    window: Window,
    accuracy: Partial<Accuracy> & { tolerance: number },
    early = -Infinity,
    late = Infinity,
  ): Float64Array {
    const blank = this.uncut(window);
    const ceiling = Math.min(accuracy.ceiling ?? Infinity, highest(blank));
    const heights = sweep(during(this.cuts, early, late), window, {
      floor: this.isFace ? BEHIND_FACE : undefined,
      ...accuracy,
      ceiling,
    });
    for (let start = 0; start < heights.length; start += blank.length) {
      for (let i = 0; i < blank.length; i++) if (heights[start + i] > blank[i]) heights[start + i] = blank[i];
    }
    return heights;
  }

  /** One row if all are alike. */
  private uncut(window: Window): Float64Array {
    return this.frame ? stockHeights(this.frame, window) : blankHeights(this.blank, window);
  }

  /** Heights accurate to a small share of their own range. With `likeLast`, that is taken to be the last window's. */
  fineHeights(window: Window, likeLast = false): Float64Array {
    let { headroom, ...accuracy } = (this.last = (likeLast && this.last) || this.scout(window));
    for (;;) {
      const heights = this.heights(window, accuracy);
      if (highest(heights) <= accuracy.ceiling) return heights;
      // The scouts missed a peak, so what lay above the ceiling matters after all.
      accuracy = { tolerance: Math.min(COARSEST, 2 * accuracy.tolerance), ceiling: accuracy.ceiling + (headroom *= 4) };
    }
  }

  /** Closes in on the surface with a few points, each time with a lower ceiling and a finer tolerance. */
  private scout(window: Window): Scouted {
    const rows = Math.min(window.rows, window.columns > 1 ? 3 : SCOUTS);
    const columns = Math.min(window.columns, SCOUTS);
    // The odd factor keeps scouts from falling in step with the marks.
    const scouts = {
      ...window,
      rows,
      columns,
      angleStep: (0.987 * window.angleStep * window.rows) / rows,
      spacing: (0.987 * window.spacing * window.columns) / columns,
    };
    // A single point's path may hold form that would mask its marks, and its sweep is cheap.
    const coarsest = this.cuts.every(({ cutter }) => isSinglePoint(cutter)) ? 1e-5 : COARSEST;
    for (let last = { tolerance: COARSEST, ceiling: Infinity }; ;) {
      const { min, max } = extent(this.heights(scouts, last));
      const wanted = clamp(SHARE * (max - min), FINEST, coarsest);
      const tolerance = Math.max(wanted, last.tolerance / 60);
      const headroom = (max - min) / 2 + 2 * last.tolerance;
      const settled = tolerance >= last.tolerance || (tolerance === wanted && last.tolerance < (max - min) / 4);
      last = { tolerance, ceiling: max + headroom };
      if (settled) return { ...last, headroom };
    }
  }

  /** The cut that brings a point to its final height, and when. Nothing if no cut touches it. */
  finishingOf(distance: number, angle: number): Finishing | undefined {
    const key = `${distance} ${angle}`;
    if (!this.finishings.has(key)) this.finishings.set(key, this.findFinishing(distance, angle));
    return this.finishings.get(key);
  }

  /** That of the nearest point to the middle that is cut: the middle itself may lie on a ridge that no edge has touched. */
  finishingNearMiddle(angle: number): Finishing | undefined {
    const atMiddle = this.finishingOf(this.length / 2, angle);
    if (atMiddle) return atMiddle;
    const spacing = this.length / SCOUTS;
    const window = this.window(spacing / 2, spacing, SCOUTS, angle);
    const blank = this.uncut(window);
    const heights = this.heights(window, { tolerance: COARSEST, spun: true });
    const cut = [...heights.keys()].filter((column) => heights[column] < blank[column] - COARSEST);
    const nearest = maxBy(cut, (column) => -Math.abs(column - SCOUTS / 2));
    return nearest === undefined ? undefined : this.finishingOf((nearest + 0.5) * spacing, angle);
  }

  private findFinishing(distance: number, angle: number): Finishing | undefined {
    const window = this.window(distance, 1, 1, angle);
    const accuracy = { tolerance: 5e-4, spun: true };
    const [final] = this.heights(window, accuracy);
    if (final >= this.uncut(window)[0] - 1e-6) return undefined;
    const ceiling = final + 3 * accuracy.tolerance;
    const finishes = (cuts: Cut[]): boolean =>
      sweep(cuts, window, { ...accuracy, ceiling, floor: this.isFace ? BEHIND_FACE : undefined })[0] <= ceiling;
    let cuts = this.cuts;
    while (cuts.length > 1)
      cuts = finishes(cuts.slice(0, cuts.length >> 1)) ? cuts.slice(0, cuts.length >> 1) : cuts.slice(cuts.length >> 1);
    const [cut] = cuts;
    let [early, late] = [cut.start, cut.start + cut.duration];
    // To a small part of one pass of an edge.
    const close =
      (0.05 * cut.duration) /
      Math.max(1, Math.abs(cut.to.c - cut.from.c), cut.cutter.spunEdges ? 0 : Math.abs(cut.to.a - cut.from.a));
    while (late - early > Math.max(close, 1e-9 * late)) {
      const middle = (early + late) / 2;
      if (finishes(during(cuts, early, middle))) late = middle;
      else early = middle;
    }
    return { cut, time: late };
  }
}

/** About the axis of a pin, if there is one. `stock` is what the cuts of other tools have left. */
export function probeOn(cuts: readonly TimedCut[], stock: Section, line: Span, side: number, axis?: PinAxis): Probe {
  return new Probe(axis ? aboutAxis(cuts, axis) : cuts, stock.blank, line, side, axis && { axis, stock });
}
