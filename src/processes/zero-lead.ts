import * as z from 'zod';
import { TURN } from '../core/units.ts';
import { inertiaOf, leastTime } from '../machine/limits.ts';
import type { Machine } from '../machine/profile.ts';
import { ORIGIN, type Position } from '../motion/moves.ts';
import type { PlanFigures } from './figures.ts';
import { MoveWriter } from './move-writer.ts';

// Zero lead: the edge steps by one feed and then rests, so that its marks are closed rings and no thread.

/**
 * The turns that a step takes as programmed. Starting and stopping may take as long again, which keeps it within a
 * quarter turn; at the highest speed that allows this, the axis only just reaches its feed.
 */
export const STEP_TURNS = 1 / 8;
/** A ring closes after one turn. The rest is for a spindle that runs slow under load. */
export const REST_TURNS = 1.1;
/** A first step under this share of the feed is joined to the next. */
const SHORTEST_STEP = 0.05;

export function leadField() {
  return z.enum(['zero']).optional().describe('Leave closed rings and no thread, for the seat of a seal');
}

/** For `allowedSpeed`: the highest work speed at which the axes make this step in time. */
export function limitOfSteps(machine: Machine, step: Position): Record<string, number> {
  const byAcceleration = Math.sqrt(inertiaOf(machine, ORIGIN, step));
  const byFeed = leastTime(machine, ORIGIN, step, 'maxFeed');
  return { 'Stepping within a quarter turn': (STEP_TURNS * TURN) / Math.max(byAcceleration, byFeed) };
}

/** Where each step ends along a way of this length. The odd part comes first. */
export function stepsAlong(length: number, feed: number): number[] {
  const count = Math.max(1, Math.ceil(length / feed - SHORTEST_STEP));
  return Array.from({ length: count }, (_, i) => length - (count - 1 - i) * feed);
}

export function rest(moves: MoveWriter, speed: number): void {
  moves.add({ kind: 'dwell', duration: restTime(speed) });
}

export function stepFigures(speed: number): Partial<PlanFigures> {
  return { restTime: restTime(speed) };
}

/** In the whole milliseconds that a program can state. */
function restTime(speed: number): number {
  return Math.ceil((1000 * REST_TURNS * TURN) / Math.abs(speed)) / 1000;
}
