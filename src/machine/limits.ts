// What a machine's limits mean for a position, a move or a speed.
import { AXES, type Position } from '../motion/moves.ts';
import type { Machine } from './profile.ts';

/** The reference point in work coordinates, with the jaws at Z = `jaws`. Programs are taken to start there. */
export function referencePoint({ axes }: Machine, jaws = 0): Position {
  return { x: axes.x?.max ?? 0, y: 0, z: axes.z.max + jaws, c: 0, a: 0 };
}

/** Seconds that the slowest axis needs, at its rapid rate or its fastest feed. */
export function leastTime({ axes }: Machine, from: Position, to: Position, rate: 'rapid' | 'maxFeed'): number {
  const { x, y, z, c, a } = axes;
  // It is asked for every block, so the rates are read by name, and an axis that stands is spared its division.
  const isRapid = rate === 'rapid';
  let least = Math.abs(to.z - from.z) / (isRapid ? z.rapid : z.maxFeed);
  if (x) least = Math.max(least, Math.abs(to.x - from.x) / (isRapid ? x.rapid : x.maxFeed));
  if (y && to.y !== from.y) least = Math.max(least, Math.abs(to.y - from.y) / (isRapid ? y.rapid : y.maxFeed));
  if (c && to.c !== from.c) least = Math.max(least, Math.abs(to.c - from.c) / c.maxSpeed);
  if (a && to.a !== from.a) least = Math.max(least, Math.abs(to.a - from.a) / a.maxSpeed);
  return least;
}

/** The way over the acceleration, in s², of the axis for which that is largest. */
export function inertiaOf({ axes }: Machine, from: Position, to: Position): number {
  return Math.max(...AXES.map((axis) => Math.abs(to[axis] - from[axis]) / (axes[axis]?.acceleration ?? Infinity)));
}

/** Watts at `speed` rad/s: constant torque up to the base speed, constant power above it. */
export function availablePower(spindle: { power: number; torque: number }, speed: number): number {
  return Math.min(spindle.power, spindle.torque * Math.abs(speed));
}

/** Rounding a word may put a feed or a speed that was planned at the limit this far over it. */
export const ROUNDING = 1.002;
