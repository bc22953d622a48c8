// The first stage of a dry run: moves through a set-up. It knows no process, and nothing of what was wanted.
import { cloneWith } from '../core/clone.ts';
import type { Machine } from '../machine/profile.ts';
import { type Move, pathLength } from '../motion/moves.ts';
import type { Segment } from '../motion/timeline.ts';
import type { Setup } from '../setup/setup.ts';
import type { Section } from '../stock/section.ts';
import type { Contact } from './contact.ts';
import { LoadedStock } from './loaded-stock.ts';
import type { TimedCut } from './probe.ts';
import { RigidStock } from './rigid-stock.ts';
import { fromRestToRest, liesBetweenDwells, markSteps } from './steps.ts';
import type { LoadedPass } from './under-load.ts';

/** The stock before some moves, and after them with a rigid and with a yielding tool. */
export interface Stages {
  before: Section;
  rigid: Section;
  loaded: Section;
}

/** What some moves did. Later moves go on cutting `rigid` and `loaded`. */
export interface Simulated {
  stages: Stages;
  segments: Segment[];
  cuts: TimedCut[];
  passes: LoadedPass[];
  contacts: Contact[];
}

/** A longer move, in mm, fits no lathe: it is reported as over-travel and not followed through the stock. */
const LONGEST_CUT = 20_000;

export class Simulation {
  readonly segments: Segment[] = [];
  /** The segments that cut with a known tool. */
  readonly cuts: TimedCut[] = [];
  private readonly rigid: RigidStock;
  private readonly loaded: LoadedStock;

  constructor(
    private readonly setup: Setup,
    private readonly machine: Machine,
  ) {
    this.rigid = new RigidStock(setup, machine);
    this.loaded = new LoadedStock(setup, machine);
  }

  clone(): Simulation {
    const [segments, cuts] = [[...this.segments], [...this.cuts]];
    return cloneWith(this, { segments, cuts, rigid: this.rigid.clone(), loaded: this.loaded.clone() });
  }

  get section(): Section {
    return this.rigid.section;
  }

  get loadedSection(): Section {
    return this.loaded.section;
  }

  /** `onProgress` is told the time in the program that has been reached. */
  run(moves: readonly Move[], onProgress?: (time: number) => void): Simulated {
    const before = this.section.clone();
    const [first, firstSegment] = [this.cuts.length, this.segments.length];
    this.loaded.section.fallenFrom = before.fallenFrom;
    moves.forEach((move, i) => this.follow(move, liesBetweenDwells(moves, i)));
    const contacts = this.rigid.takeContacts();
    const cuts = this.cuts.slice(first);
    markSteps(cuts);
    const passes = this.loaded.cut(this.cuts, first, onProgress);
    onProgress?.(this.segments.at(-1)?.start ?? 0);
    const stages = { before, rigid: this.section, loaded: this.loaded.section };
    return { stages, segments: this.segments.slice(firstSegment), cuts, passes, contacts };
  }

  private follow(given: Move, betweenDwells: boolean): void {
    const { move, ramp } =
      betweenDwells && given.kind === 'line' && !given.thread
        ? fromRestToRest(given, this.rigid.position, this.machine)
        : { move: given, ramp: undefined };
    const segment = this.rigid.follow(move);
    if (!segment) return;
    this.segments.push(segment);
    const { tool, rapid, duration, from, to, bend } = segment;
    const cutter = this.setup.cutters.get(tool);
    if (cutter && !cutter.driven && !rapid && duration > 0 && pathLength(from, to, bend) < LONGEST_CUT)
      this.cuts.push(Object.assign(segment, { cutter, ramp }));
  }
}
