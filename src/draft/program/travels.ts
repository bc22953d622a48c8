// A program's moves as the draft looks at them: each with its start, its tool and what turns.
import type { Machine } from '../../machine/profile.ts';
import { isMotion, type Move, type Position } from '../../motion/moves.ts';
import { startTimeline } from '../../setup/setup.ts';

export interface Travel {
  tool: number;
  from: Position;
  to: Position;
  move: Extract<Move, { to: Position }>;
  isFeed: boolean;
  /** In rad/s. */
  workSpeed: number;
  toolSpeed: number;
}

/** Nearer than this to the axis, in mm, is on it; and a shorter move is none. */
export const SMALL = 0.01;

export function travelsOf(moves: readonly Move[], machine: Machine): Travel[] {
  const timeline = startTimeline(machine);
  return moves.flatMap((move) => {
    const from = timeline.position;
    timeline.note(move);
    if (!isMotion(move) || (move.kind === 'rapid' && move.reference)) return [];
    const { tool, work, toolSpindle } = timeline;
    const workSpeed = (move.kind !== 'rapid' && move.tapping?.speed) || work.speed;
    return { tool, from, to: move.to, move, isFeed: move.kind !== 'rapid', workSpeed, toolSpeed: toolSpindle.speed };
  });
}

export function stepOf({ from, to }: Travel, axis: 'x' | 'z'): number {
  return to[axis] - from[axis];
}

/** More along Z than a 45° lead-out is. */
export function runsAlong(travel: Travel): boolean {
  return travel.isFeed && Math.abs(stepOf(travel, 'z')) > 1.05 * Math.abs(stepOf(travel, 'x')) + SMALL;
}

export function runsAcross(travel: Travel): boolean {
  return travel.isFeed && Math.abs(stepOf(travel, 'x')) > 10 * Math.abs(stepOf(travel, 'z')) + SMALL;
}

/** The feeds between two rapids, each with the place in `travels` at which it starts. */
export function cutsIn(travels: readonly Travel[]): { first: number; feeds: Travel[] }[] {
  const cuts: { first: number; feeds: Travel[] }[] = [];
  travels.forEach((travel, i) => {
    if (travel.isFeed && !travels[i - 1]?.isFeed) cuts.push({ first: i, feeds: [] });
    if (travel.isFeed) cuts[cuts.length - 1].feeds.push(travel);
  });
  return cuts;
}
