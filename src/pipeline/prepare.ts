// A program that is ready to be read: written for a job, or given by the user.
import type { Diagnostic } from '../core/diagnostic.ts';
import { plainLines, slug, type Source } from '../core/text.ts';
import { withReadings } from '../job/drawings.ts';
import type { Job } from '../job/job.ts';
import { type LongHand, type Plan, planJob } from '../job/plan.ts';
import type { Control } from '../machine/control.ts';
import { type ShorthandLines, writeProgram } from '../post/write.ts';
import { controlForReading, controlForWriting, type Writing } from './control.ts';
import { withFallback } from './long-hand.ts';
import type { Program, Reached } from './outcome.ts';
import { attempt, type Options } from './result.ts';

export interface Prepared {
  program: Program;
  control: Control;
  planned?: Plan;
  shorthands?: ShorthandLines;
  diagnostics: Diagnostic[];
}

export function written(
  job: Job,
  { post, control, postOptions, diagnostics: general }: Writing,
  longHand: LongHand,
): Prepared {
  const planned = planJob(job, control, longHand);
  const { text, diagnostics, shorthands } = writeProgram(planned, post, postOptions);
  return {
    program: { text, file: `${programName(job.name)}.${post.extension}` },
    control,
    planned,
    shorthands,
    diagnostics: [...general, ...planned.diagnostics, ...diagnostics],
  };
}

export function given(
  source: Source,
  { machine, diagnostics }: Pick<Job, 'machine' | 'diagnostics'>,
  options: Options,
): Prepared {
  const program = { text: plainLines(source.text), file: source.file ?? 'program' };
  const reading = controlForReading(program, machine, options);
  return {
    program,
    control: reading.control,
    diagnostics: [...diagnostics, ...reading.diagnostics.map((each) => ({ ...each, file: program.file }))],
  };
}

/** A name that every control and file system takes: Sinumerik wants two letters first and 24 characters at most. */
export function programName(name: string): string {
  const plain = slug(name, '_').toLowerCase();
  return (/^[a-z]{2}/.test(plain) && !/^(con|prn|aux|nul|com\d|lpt\d)$/.test(plain) ? plain : `job_${plain}`)
    .slice(0, 24)
    .replace(/_$/, '');
}

export function writing(job: Job, options: Options, work: (writing: Writing, longHand: LongHand) => Reached): Reached {
  return attempt(() => {
    const chosen = controlForWriting(job.machine, options);
    const explained = (longHand: LongHand): Reached =>
      withReadings(
        () => job.drawings,
        job.say,
        () => work(chosen, longHand),
      );
    return withFallback(job, chosen.control, (longHand) => attempt(() => explained(longHand)));
  });
}
