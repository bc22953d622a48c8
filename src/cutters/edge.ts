// An edge as a polyline, and how finely it is divided.
import { clamp } from '../core/numeric.ts';
import { TURN } from '../core/units.ts';

/** A point in the tool's own cylindrical coordinates; `radius` may be negative. */
export interface EdgePoint {
  radius: number;
  angle: number;
  along: number;
}

export type Edge = EdgePoint[];

/** The longest chord that stays within `tolerance` of a circle, with room for a second error of its size. */
export function chordFor(tolerance: number, radius: number): number {
  return Math.sqrt(2 * radius * tolerance);
}

export function stepsOver(length: number, chord: number, most = 20_000): number {
  return clamp(Math.ceil(length / chord), 2, most);
}

export function repeated(edge: Edge, count: number): Edge[] {
  return Array.from({ length: count }, (_, i) =>
    edge.map((point) => ({ ...point, angle: point.angle - (TURN * i) / count })),
  );
}
