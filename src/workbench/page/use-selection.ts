// The one selection that the form, the playhead, the figures and the program share.
import { useEffect, useState } from 'preact/hooks';
import { endOf, type Moment, momentAt, timeOfLine } from './worker/playback.ts';
import type { Scene } from './worker/scene.ts';

export interface Selection {
  /** Counted from 0. */
  operation: number;
  time: number;
  /** The playhead stands at the end of the operation's last cut. */
  isAtRest: boolean;
  /** Absent without a program. */
  moment?: Moment;
  line?: number;
  pick(operation: number): void;
  scrub(time: number): void;
  goToLine(line: number): void;
}

/** `count` is the number of operations, and `opened` changes with the job. */
export function useSelection(scene: Scene | undefined, count: number, opened: number): Selection {
  const [chosen, choose] = useState<{ operation: number; time?: number; line?: number }>({ operation: 0 });
  useEffect(() => choose({ operation: 0 }), [opened]);
  const steps = scene?.steps.length ? scene.steps : undefined;
  const operation = Math.max(0, Math.min(chosen.operation, count - 1));
  // An edit may shift the program in time. The operation then stays picked, and the playhead goes back to it.
  const scrubbed =
    steps && chosen.time !== undefined && momentAt(steps, chosen.time).operation === operation
      ? chosen.time
      : undefined;
  const time = steps ? Math.min(scrubbed ?? scene?.stints[operation]?.rest ?? Infinity, endOf(steps)) : 0;
  const moment = steps && momentAt(steps, time);
  const moveTo = (to?: number, line?: number): void =>
    choose({ operation: steps && to !== undefined ? momentAt(steps, to).operation : operation, time: to, line });
  return {
    operation,
    time,
    isAtRest: scrubbed === undefined,
    moment,
    line: chosen.line ?? moment?.line,
    pick: (index) => choose({ operation: index }),
    scrub: (to) => moveTo(to),
    goToLine: (line) => moveTo(steps && (timeOfLine(steps, line) ?? endOf(steps)), line),
  };
}
