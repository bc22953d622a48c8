import { TURN } from '../core/units.ts';
import { inertiaOf } from '../machine/limits.ts';
import type { Machine } from '../machine/profile.ts';
import type { Move, MoveOf, Position } from '../motion/moves.ts';
import { workTurns } from '../motion/timeline.ts';
import { advanceOf } from './mark-spacing.ts';
import type { TimedCut } from './probe.ts';

// Moves from one dwell to the next. They are so short that the axes' acceleration shapes the surface.

/** The move as long as it really takes, and the share of that time which each of its two ramps needs. */
export function fromRestToRest(move: MoveOf<'line'>, from: Position, machine: Machine): { move: Move; ramp: number } {
  const inertia = inertiaOf(machine, from, move.to);
  // A move that is too short to reach its feed is all ramps.
  const rampTime = Math.min(inertia / move.duration, Math.sqrt(inertia));
  const duration = rampTime > 0 ? inertia / rampTime + rampTime : move.duration;
  const feed = move.feed && (move.feed * move.duration) / duration;
  return { move: { ...move, duration, feed }, ramp: rampTime / duration };
}

export function liesBetweenDwells(moves: readonly Move[], index: number): boolean {
  return moves[index - 1]?.kind === 'dwell' && moves[index + 1]?.kind === 'dwell';
}

/** Gives each step of under a turn, and the rest after it, the distance between their marks. */
export function markSteps(cuts: readonly TimedCut[]): void {
  cuts.slice(1).forEach((next, i) => {
    const cut = cuts[i];
    const rests = advanceOf(next) === 0 && next.start - cut.start - cut.duration < 1e-9;
    if (cut.ramp && rests && !cut.cutter.teeth && workTurns(cut) < 1) cut.step = next.step = advanceOf(cut);
  });
}

/** A step and its rest take the chip that one turn at that feed takes. */
export function steadied(cuts: readonly TimedCut[]): TimedCut[] {
  return cuts.flatMap((cut, i) => {
    if (cut.step === undefined) return cut;
    if (!cut.ramp) return [];
    const to = { ...cut.to, c: cut.from.c + Math.sign(cut.to.c - cut.from.c) * TURN };
    return { ...cut, to, duration: cut.duration + cuts[i + 1].duration };
  });
}
