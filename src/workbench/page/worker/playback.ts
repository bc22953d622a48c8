// The tool's way through time, as one flat array: a long program crosses to the page in a single copy.
import { lerp } from '../../../core/numeric.ts';
import type { Position } from '../../../motion/moves.ts';

/** What the array holds for each straight step. Each pose is x, y, z, c and a. */
export const STEP = { end: 0, line: 1, tool: 2, operation: 3, rapid: 4, from: 5, to: 10, size: 15 };

export type Steps = Float64Array;

export interface Moment {
  line: number;
  tool: number;
  /** Counted from 0. */
  operation: number;
  pose: Position;
}

export function endOf(steps: Steps): number {
  return steps.at(-STEP.size) ?? 0;
}

/** Of the step whose values begin at `at`. */
export function timeOn(steps: Steps, at: number, share: number): number {
  return share === 1 ? steps[at] : lerp(at > 0 ? steps[at - STEP.size] : 0, steps[at], share);
}

export function momentAt(steps: Steps, time: number): Moment {
  let [low, high] = [0, steps.length / STEP.size - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (steps[middle * STEP.size] < time) low = middle + 1;
    else high = middle;
  }
  const at = low * STEP.size;
  const start = timeOn(steps, at, 0);
  const share = Math.min(1, (time - start) / (steps[at] - start) || 0);
  const [x, y, z, c, a] = [0, 1, 2, 3, 4].map((i) => lerp(steps[at + STEP.from + i], steps[at + STEP.to + i], share));
  const [line, tool, operation] = [STEP.line, STEP.tool, STEP.operation].map((field) => steps[at + field]);
  return { line, tool, operation, pose: { x, y, z, c, a } };
}

/** When the moves of this line end, or those of the next line that has any. */
export function timeOfLine(steps: Steps, line: number): number | undefined {
  let best: number | undefined;
  for (let at = 0; at < steps.length; at += STEP.size) {
    const own = steps[at + STEP.line];
    const goesOn = best === at - STEP.size && own === steps[best + STEP.line];
    if (own >= line && (best === undefined || own < steps[best + STEP.line] || goesOn)) best = at;
  }
  return best === undefined ? undefined : steps[best];
}
