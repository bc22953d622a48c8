// Jobs and machines from values, where there are no files to name.
import { PROFILES } from '#profiles';
import { refuse } from '../core/diagnostic.ts';
import { onceEach } from '../core/once.ts';
import { suggest } from '../core/suggest.ts';
import type { Source } from '../core/text.ts';
import { type Machine, type MachineData, machineFrom, parseMachine } from '../machine/profile.ts';
import { type Job, type JobData, jobFrom, NO_FILES } from './job.ts';

export const BUILT_IN_MACHINES = Object.keys(PROFILES);

export function builtInProfile(name: string): Source {
  if (BUILT_IN_MACHINES.includes(name)) return { text: PROFILES[name], file: name };
  const remedy = `${suggest(name, BUILT_IN_MACHINES)} Or make one with defineMachine.`;
  return refuse('unknown-machine', `There is no machine "${name}".`, remedy);
}

export const builtInMachine = onceEach((name: string) => parseMachine(builtInProfile(name), builtInProfile));

/** From the keys of a profile's file. It may extend a built-in one. */
export function defineMachine(data: MachineData): Machine {
  return machineFrom(data, builtInProfile);
}

/** From the keys of a job's file. It may name built-in machines and materials, but no file. */
export function defineJob(data: JobData): Job {
  return jobFrom(data, { ...NO_FILES, machine: builtInMachine });
}
