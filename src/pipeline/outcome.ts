// What the library's functions give: the result, and the data behind it.
import type { Source } from '../core/text.ts';
import { DEGREE, round } from '../core/units.ts';
import type { Job } from '../job/job.ts';
import type { Control } from '../machine/control.ts';
import type { Measurement } from '../measure/measurement.ts';
import type { Patch, Profile } from '../metrology/roughness.ts';
import { isMotion, type Move } from '../motion/moves.ts';
import type { Planned } from '../processes/process.ts';
import type { DryRun } from './dry-run.ts';
import type { MoveResult, Result } from './result.ts';

export interface Program extends Source {
  file: string;
}

/** Kinematic heights and their spacings, in mm. An operation that leaves no feed marks has neither. */
export interface Surface {
  /** Along the work. */
  profile?: Profile;
  /** Columns run along the work, and rows round it. */
  patch?: Patch;
}

export interface Outcome {
  result: Result;
  program?: Program;
  /** Each motion, as the control would make it. From `plan` they are the planned ones, with the job's lines. */
  readonly moves: MoveResult[];
  /** One for each of the result's operations. */
  surfaces: Surface[];
  job?: Job;
  /** The settings that the program was written or read with. */
  control?: Control;
  dryRun?: DryRun;
  /** Absent for a program from elsewhere. */
  planned?: Planned[];
  /** From `run`: the operations without their `limits` and `compensate`. */
  unadapted?: Measurement[];
}

/** An outcome as far as the stages have come. */
export interface Reached extends Omit<Outcome, 'moves' | 'surfaces'> {
  listMoves?(): MoveResult[];
  surfaces?: Surface[];
}

/** The moves are listed when they are first asked for: a million of them would triple the memory of a check. */
export function outcomeOf({ listMoves = () => [], ...reached }: Reached): Outcome {
  let moves: MoveResult[] | undefined;
  return {
    surfaces: reached.result.operations.map(() => ({})),
    ...reached,
    get moves() {
      return (moves ??= listMoves());
    },
  };
}

/** `placeOf` finds the file and the line of a move in a subprogram. */
export function moveResults(
  moves: readonly Move[],
  placeOf?: (line: number) => Partial<Pick<MoveResult, 'file' | 'line'>> | undefined,
): MoveResult[] {
  return moves.filter(isMotion).map(({ line, kind, to, duration }) => ({
    line,
    ...placeOf?.(line),
    kind,
    to: {
      x: round(to.x, 6),
      y: round(to.y, 6),
      z: round(to.z, 6),
      c: round(to.c / DEGREE, 6),
      a: round(to.a / DEGREE, 6),
    },
    duration: round(duration, 9),
  }));
}
