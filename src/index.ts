// The public API. Every name here is kept from one release to the next.
export { posts } from '../postprocessors/index.ts';
export { type Diagnostic, Refusal } from './core/diagnostic.ts';
export type { Source } from './core/text.ts';
export type { Subprograms } from './interpret/files.ts';
export type { Job } from './job/job.ts';
export type { Machine } from './machine/profile.ts';
export { loadJob, loadMachine, loadProgram } from './node/load.ts';
export { loadSubprograms } from './node/subprograms.ts';
export {
  check,
  type CheckOptions,
  type Outcome,
  plan,
  post,
  run,
  simulate,
  type SimulateOptions,
} from './pipeline/pipeline.ts';
export type { OperationResult, Options, Result } from './pipeline/result.ts';
export type { Post } from './post/post.ts';
export type { ProgramWriter } from './post/writer.ts';
export type { Action, ControlResult, MachineStatus } from './stream/actions.ts';
export { control, type ControlOptions } from './stream/control.ts';
export type { Controls, StreamProgress } from './stream/session.ts';
export { stream, type StreamOptions, type StreamResult } from './stream/stream.ts';
export { type OutputFile, outputFiles } from './report/files.ts';
