// What the worker hands to the page after each edit: plain data, ready to draw.
import type { Units } from '../../../core/units.ts';
import type { ListedOption } from '../../../pipeline/option-list.ts';
import type { Outcome, Program } from '../../../pipeline/outcome.ts';
import type { Result } from '../../../pipeline/result.ts';
import { outputFiles } from '../../../report/files.ts';
import { type Scene, sceneOf } from './scene.ts';
import { type Spot, spotsOf } from './spots.ts';

export interface View {
  result: Result;
  /** Beside the result's diagnostics. */
  spots: (Spot | undefined)[];
  name?: string;
  units?: Units;
  program?: Program;
  /** Absent if the job cannot be read. */
  scene?: Scene;
  files: string[];
  options?: ListedOption[];
}

export function viewOf(outcome: Outcome): View {
  const { result, job, program, dryRun, planned } = outcome;
  return {
    result,
    spots: spotsOf(outcome),
    name: job?.name,
    units: job?.units,
    program,
    scene: job && sceneOf(job, dryRun, planned !== undefined),
    files: outputFiles(outcome).map(({ name }) => name),
  };
}
