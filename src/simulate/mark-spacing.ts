import { pathLength } from '../motion/moves.ts';
import { workTurns } from '../motion/timeline.ts';
import type { TimedCut } from './probe.ts';

// How far a cut advances over the surface in one revolution.

/** A first guess at the distance between marks, from the motion alone. */
export function markSpacing(cut: TimedCut): number {
  return cut.step ?? (advanceOf(cut) / workTurns(cut) || 1);
}

/** How far the point that generates the surface moves along it. */
export function advanceOf({ from, to, bend, cutter }: TimedCut): number {
  const turned = cutter.turns ? Math.abs(cutter.axisOffset * (to.a - from.a)) : 0;
  const alongEdge =
    'inclination' in cutter.tool && !cutter.teeth
      ? (Math.abs(to.y - from.y) + turned) / Math.tan(cutter.tool.inclination)
      : 0;
  return pathLength(from, { ...to, y: from.y }, bend) + alongEdge;
}
