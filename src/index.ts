// turnsync: the library for Node. Every name here is kept from one release to the next.
export * from './api.ts';
export { defineJob, defineMachine, loadJob, loadMachine, loadProgram } from './node/load.ts';
export { loadSubprograms } from './node/subprograms.ts';
export type { Action, ControlResult, MachineStatus } from './stream/actions.ts';
export { control, type ControlOptions } from './stream/control.ts';
export type { Controls, StreamProgress } from './stream/session.ts';
export { stream, type StreamOptions, type StreamResult } from './stream/stream.ts';
