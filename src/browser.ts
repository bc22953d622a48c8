// turnsync/core: the library without files and ports, for a browser.
export * from './api.ts';
export { defineJob, defineMachine } from './job/define.ts';
