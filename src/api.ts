// What turnsync and turnsync/core both export. Every name here is kept from one release to the next.
export { posts } from '../postprocessors/index.ts';
export { type Diagnostic, Refusal } from './core/diagnostic.ts';
export type { Source } from './core/text.ts';
export type { Subprograms } from './interpret/files.ts';
export type { Job, JobData } from './job/job.ts';
export type { Machine, MachineData } from './machine/profile.ts';
export type { Outcome, Surface } from './pipeline/outcome.ts';
export { check, type CheckOptions, plan, post, run, simulate } from './pipeline/pipeline.ts';
export type { SimulateOptions } from './pipeline/read-back.ts';
export type { MoveResult, OperationResult, Options, Result } from './pipeline/result.ts';
export type { Post } from './post/post.ts';
export type { ProgramWriter } from './post/writer.ts';
export { type OutputFile, outputFiles } from './report/files.ts';
