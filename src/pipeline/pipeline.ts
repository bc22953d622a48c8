// The stages put together: plan, post, read back, check, simulate.
import { type Diagnostic, hasErrors, Refusal, warning } from '../core/diagnostic.ts';
import { plainLines, slug, type Source } from '../core/text.ts';
import { DEGREE, round } from '../core/units.ts';
import { interpret, type Interpreted } from '../interpret/index.ts';
import { withReadings } from '../job/drawings.ts';
import type { Job } from '../job/job.ts';
import { type LongHand, type Plan, planJob } from '../job/plan.ts';
import type { Step } from '../job/steps.ts';
import type { Control } from '../machine/control.ts';
import type { Machine } from '../machine/profile.ts';
import type { Measurement } from '../measure/measurement.ts';
import type { Depth } from '../measure/site.ts';
import { isMotion, type Motion, type Move } from '../motion/moves.ts';
import { verifyProgram } from '../post/verify.ts';
import { type ShorthandLines, writeProgram } from '../post/write.ts';
import type { PlanFigures } from '../processes/figures.ts';
import type { Planned } from '../processes/process.ts';
import { Checker } from '../rules/checker.ts';
import { controlForReading, controlForWriting, type Writing } from './control.ts';
import { type DryRun, dryRun } from './dry-run.ts';
import { withFallback } from './long-hand.ts';
import { attempt, type MoveResult, type OperationResult, type Options, type Result } from './result.ts';
import { concluded } from './verdict.ts';

export interface Program extends Source {
  file: string;
}

/** A result with the data behind it, for reports and exports. */
export interface Outcome {
  result: Result;
  job?: Job;
  program?: Program;
  /** The settings that the program was written or read with. */
  control?: Control;
  dryRun?: DryRun;
  /** Absent for a program from elsewhere. */
  planned?: Planned[];
  /** From `run`: the operations without their `limits` and `compensate`. */
  unadapted?: Measurement[];
}

export interface SimulateOptions extends Options {
  /** A program to run in place of the job's own. */
  program?: Source;
  /** Points along and round the surface patch. */
  patch?: { columns: number; rows: number };
  level?: Depth['level'];
}

export interface CheckOptions extends Options {
  /** Needed unless `job` is given. */
  machine?: Machine;
  job?: Job;
  moves?: boolean;
}

const PATCH = { columns: 360, rows: 80 };

export function plan(job: Job, options: Options = {}): Outcome {
  return writing(job, options, ({ control, diagnostics }, longHand) => {
    const planned = planJob(job, control, longHand);
    const { verdict, ...result } = concluded(
      [...diagnostics, ...planned.diagnostics],
      { ...options, job },
      {
        dialect: control.dialect,
        cycleTime: round(planned.cycleTime),
        operations: operationsOf(job, planned),
      },
    );
    return { job, result: verdict === 'ready' ? result : { ...result, verdict } };
  });
}

function writing(job: Job, options: Options, work: (writing: Writing, longHand: LongHand) => Outcome): Outcome {
  return attempt(() => {
    const chosen = controlForWriting(job.machine, options);
    const explained = (longHand: LongHand): Outcome =>
      withReadings(
        () => job.drawings,
        job.say,
        () => work(chosen, longHand),
      );
    return withFallback(job, chosen.control, (longHand) => attempt(() => explained(longHand)));
  });
}

/** The job's program, checked and dry-run. It is left out of the outcome if anything is wrong with it or its part. */
export function post(job: Job, options: Options = {}): Outcome {
  const { result, program } = simulate(job, { ...options, level: 'profile' });
  // Whoever asks for the program alone is shown no forces.
  const diagnostics = result.diagnostics.filter(({ code }) => code !== 'forces-not-validated');
  return { job, result: { ...result, diagnostics }, program: result.ok ? program : undefined };
}

export function simulate(job: Job, options: SimulateOptions = {}): Outcome {
  const { program } = options;
  if (program) return attempt(() => runProgram(given(program, job, options), job, options));
  return writing(job, options, (chosen, longHand) => runProgram(written(job, chosen, longHand), job, options));
}

function runProgram(prepared: Prepared, job: Job, options: SimulateOptions & { moves?: boolean }): Outcome {
  const { program, control, planned, shorthands, diagnostics } = prepared;
  const moves: Move[] = [];
  const read = interpret(
    program.text,
    {
      ...readingOf(program, job.machine, control, job),
      subprograms: planned ? undefined : options.subprograms,
      emit: (move) => moves.push(move),
    },
    (share) => options.onProgress?.('reading', share),
  );
  diagnostics.push(...read.diagnostics);
  if (planned && !hasErrors(diagnostics)) diagnostics.push(...verifyProgram(planned, moves, program.file, shorthands));
  if (planned && hasErrors(diagnostics)) throw new Refusal(inOperations(diagnostics, moves, program));
  const endless = diagnostics.some(({ code, severity }) => code === 'endless-loop' && severity === 'error');
  const depth = { level: options.level ?? 'all', patch: options.patch ?? PATCH };
  const run = dryRun(
    { moves: endless ? [] : moves, file: program.file, complete: read.complete, planned: planned !== undefined },
    endless ? { ...job, steps: [], part: undefined } : job,
    depth,
    (share) => options.onProgress?.('cutting', share),
  );
  const found = run.diagnostics.filter((each) => !planned || !isSaidByPlan(each, planned));
  const result = concluded(
    inTheirFiles([...diagnostics, ...found, ...incomplete(read.complete, program)], program, read),
    { ...options, job },
    {
      dialect: control.dialect,
      complete: read.complete,
      cycleTime: round(run.cycleTime),
      operations: operationsOf(job, planned, run),
      ...(run.part && { part: run.part.figures }),
      ...(options.moves && { moves: moves.filter(isMotion).map((move) => moveResult(move, read)) }),
    },
  );
  return { result, job, program, control, dryRun: run, planned: planned?.operations };
}

/** A subprogram's lines are numbered on from the program's while it is read. */
function inTheirFiles(diagnostics: Diagnostic[], { file }: Program, read: Interpreted): Diagnostic[] {
  return diagnostics.map((each) => (each.file === file && each.line ? { ...each, ...read.placeOf(each.line) } : each));
}

/** Gives the program's faults the operation in which their line stands. */
function inOperations(diagnostics: Diagnostic[], moves: readonly Move[], { file }: Program): Diagnostic[] {
  const markers = moves.filter((move) => move.kind === 'operation');
  return diagnostics.map((each) => {
    const marker = each.file === file ? markers.findLast(({ line }) => line <= (each.line ?? 0)) : undefined;
    return marker ? { ...each, operation: marker.number } : each;
  });
}

/** A plan says all that its path leaves, which may be a little more than the best path would. */
function isSaidByPlan({ code, operation }: Diagnostic, { diagnostics }: Plan): boolean {
  const leavesStock = diagnostics.some((each) => each.code === 'unreachable' && each.operation === operation);
  return code === 'unreachable' || (code === 'left-over' && leavesStock);
}

/** The dry run of the job's own program, set beside the same job without `limits` and `compensate` if it uses them. */
export function run(job: Job, options: Omit<SimulateOptions, 'program'> = {}): Outcome {
  const outcome = simulate(job, options);
  const steps = job.steps.map(withoutAdapting);
  if (!outcome.dryRun || steps.every((step, i) => step === job.steps[i])) return outcome;
  const before = simulate({ ...job, steps, part: undefined }, { ...options, level: 'form' });
  if (!before.dryRun) return outcome;
  outcome.result.unadapted = { cycleTime: before.result.cycleTime ?? 0, operations: before.result.operations };
  return { ...outcome, unadapted: before.dryRun.measurements };
}

function withoutAdapting(step: Step): Step {
  const { operation, wanted } = step;
  if (!('compensate' in operation) || !(operation.limits || operation.compensate)) return step;
  return {
    ...step,
    operation: { ...operation, limits: undefined, compensate: false },
    wanted: { ...wanted, limits: undefined },
  };
}

/** Reads any program against a machine, and with a job against its stock and tools too. */
export function check(source: Source, options: CheckOptions): Outcome {
  const { job, machine = job?.machine } = options;
  if (!machine) throw new TypeError('check needs a machine or a job.');
  return attempt(() => {
    if (job) {
      const mounted = { ...job, machine };
      return runProgram(given(source, mounted, options), mounted, { ...options, level: 'forces' });
    }
    const listed: Motion[] = [];
    const { program, control, diagnostics } = given(source, { machine, diagnostics: [] }, options);
    const checker = new Checker(machine, program.file);
    const emit = (move: Move): void => {
      checker.accept(move);
      if (options.moves && isMotion(move)) listed.push(move);
    };
    const reading = { ...readingOf(program, machine, control), subprograms: options.subprograms, emit };
    const read = interpret(program.text, reading, (share) => options.onProgress?.('reading', share));
    const found = [...read.diagnostics, ...checker.findings.list()].sort(
      (a, b) => (a.line ?? Infinity) - (b.line ?? Infinity),
    );
    const figures = {
      dialect: control.dialect,
      complete: read.complete,
      cycleTime: round(checker.cycleTime()),
      ...(options.moves && { moves: listed.map((move) => moveResult(move, read)) }),
    };
    const all = [...diagnostics, ...found, ...incomplete(read.complete, program)];
    return { program, result: concluded(inTheirFiles(all, program, read), options, figures) };
  });
}

interface Prepared {
  program: Program;
  control: Control;
  planned?: Plan;
  shorthands?: ShorthandLines;
  diagnostics: Diagnostic[];
}

function written(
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

function given(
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

function readingOf({ file }: Program, machine: Machine, control: Control, job?: Job) {
  return {
    machine,
    control,
    file,
    jaws: job?.blank.jaws,
    cutters: job?.cutters,
    operationTools: job?.steps.map(({ tool }) => tool.number),
  };
}

function incomplete(complete: boolean, { file }: Program): Diagnostic[] {
  return complete
    ? []
    : [
        warning(
          'incomplete',
          'The result is incomplete: a part of the program was not simulated.',
          'See the lines that the other findings name.',
          { file },
        ),
      ];
}

function moveResult({ line, kind, to, duration }: Motion, read: Interpreted): MoveResult {
  return {
    line,
    ...read.placeOf(line),
    kind,
    to: {
      x: round(to.x, 6),
      y: round(to.y, 6),
      z: round(to.z, 6),
      c: round(to.c / DEGREE, 6),
      a: round(to.a / DEGREE, 6),
    },
    duration: round(duration, 9),
  };
}

function operationsOf(job: Job, planned?: Plan, run?: DryRun): OperationResult[] {
  const rounded = (figures: PlanFigures): PlanFigures =>
    JSON.parse(
      JSON.stringify(figures, (_, value: unknown) => (typeof value === 'number' ? round(value, 6) : value)),
    ) as PlanFigures;
  const found =
    run?.measurements ??
    job.steps.map(({ operation, tool }): OperationResult => ({ type: operation.type, tool: tool.number }));
  return found.map(({ type, tool, surface, forces, chip, diameters }, i) => ({
    type,
    tool,
    plan: planned && rounded(planned.operations[i].figures),
    surface,
    forces,
    chip,
    diameters,
  }));
}
