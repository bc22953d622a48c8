// What the gauges are given: one operation as it was simulated, and where to look at it.
import type { Cutter } from '../cutters/cutter.ts';
import type { Span } from '../geometry/path.ts';
import type { Machine } from '../machine/profile.ts';
import type { Segment } from '../motion/timeline.ts';
import type { Setup } from '../setup/setup.ts';
import type { WantedSurface } from '../setup/wanted.ts';
import { type Finishing, Probe, probeOn, type TimedCut } from '../simulate/probe.ts';
import type { Stages } from '../simulate/simulation.ts';
import type { LoadedPass } from '../simulate/under-load.ts';
import { type Deviation, Section } from '../stock/section.ts';
import { leftAtBest } from './reach.ts';
import { straightened } from './straightened.ts';
import { measurablePart, reachedLines, stretchOf } from './stretch.ts';

export interface PatchSize {
  columns: number;
  rows: number;
}

/** Each level adds to the last: the forces; the form; the roughness profile; the patch and what is found on it. */
export const LEVELS = ['forces', 'form', 'profile', 'all'] as const;

export interface Depth {
  level: (typeof LEVELS)[number];
  patch: PatchSize;
}

export interface Subject {
  type: string;
  cutter: Cutter;
  wanted?: WantedSurface;
  /** The straight stretch to measure on, running towards the chuck. */
  stretch?: Span;
  /** All that its tool does, rapids too. */
  segments: readonly Segment[];
  /** All cuts so far, and this operation's passes under load. */
  cuts: readonly TimedCut[];
  passes: LoadedPass[];
  /** Absent if later operations have changed the surface. */
  stages?: Stages;
}

export interface Site extends Subject {
  setup: Setup;
  machine: Machine;
  depth: Depth;
  /** 1 outside, −1 inside. */
  side: number;
  /** For an insert: what its best path would leave along the wanted profile. */
  beyondReach?: Deviation[];
  /** On the part of the stretch that had stock on it, which is `line`. */
  probe?: Probe;
  line?: Span;
  /** The cut that finishes the middle of that line. */
  finishing?: Finishing;
}

export function siteOf(subject: Subject, setup: Setup, machine: Machine, depth: Depth): Site {
  const { cutter, wanted, stages } = subject;
  const { tool } = cutter;
  const side = wanted?.side ?? (cutter.inside ? -1 : 1);
  if (wanted?.made) return { ...subject, setup, machine, depth, side };
  const beyondReach =
    wanted && stages && tool.type === 'insert' && depth.level !== 'forces'
      ? leftAtBest(wanted, tool, stages.before)
      : undefined;
  const stretch = wanted && beyondReach ? stretchOf(reachedLines(wanted, beyondReach)) : subject.stretch;
  const before = stages?.before ?? Section.of(setup.blank);
  const line = stretch && measurablePart(stretch, side, before);
  const probe = line && probeOn(straightened(subject.cuts, subject.passes), before, line, side, wanted?.pin);
  const finishing = depth.level === 'forces' ? undefined : probe?.finishingNearMiddle(deepestAngle(wanted));
  return { ...subject, setup, machine, depth, side, beyondReach, line, probe, finishing };
}

/** Where round the work the cut is deepest: in the middle of a flat, or on the side of a pin that faces the spindle's axis. */
export function deepestAngle(wanted?: WantedSurface): number {
  return wanted?.pin ? wanted.pin.angle + Math.PI : (wanted?.polygon?.angle ?? 0);
}
