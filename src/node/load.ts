// Jobs, machines, programs and posts from the file system.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { posts } from '../../postprocessors/index.ts';
import { messageOf, refuse } from '../core/diagnostic.ts';
import { isRecord } from '../core/document.ts';
import { LIMITS } from '../core/limits.ts';
import { suggest } from '../core/suggest.ts';
import type { Source } from '../core/text.ts';
import { type Job, type JobData, type JobFiles, jobFrom, parseJob } from '../job/job.ts';
import { DIALECTS } from '../machine/control.ts';
import { type Machine, type MachineData, machineFrom, parseMachine } from '../machine/profile.ts';
import { postOf } from '../pipeline/control.ts';
import { type Post, REQUIRED_PARTS } from '../post/post.ts';
import { loadCad } from './cad.ts';
import { packagePath, readSource } from './files.ts';

/** The names of the YAML files in one of the package's folders. */
export function builtIn(folder: 'machines' | 'examples'): string[] {
  return readdirSync(packagePath(folder))
    .flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? [])
    .sort();
}

export function machineSource(nameOrPath: string, folder = '.'): Source {
  const names = builtIn('machines');
  if (names.includes(nameOrPath))
    return { ...readSource(packagePath('machines', `${nameOrPath}.yaml`)), file: nameOrPath };
  const file = relativeTo(folder, nameOrPath);
  if (!/[./\\]/.test(nameOrPath) && !existsSync(file)) {
    refuse(
      'unknown-machine',
      `There is no machine "${nameOrPath}".`,
      `${suggest(nameOrPath, names)} Or give the path of a profile.`,
    );
  }
  return readSource(file, LIMITS.documentBytes);
}

/** A built-in profile by name, or one from a file. */
export function loadMachine(nameOrPath: string): Machine {
  return machineOf(machineSource(nameOrPath));
}

/** The path of a profile that it extends counts from its own folder. */
export function machineOf(source: Source): Machine {
  return parseMachine(source, (name, { file = '.' }) => machineSource(name, dirname(file)));
}

/** As `loadMachine`, from values. A profile that it extends is sought from `folder`. */
export function defineMachine(data: MachineData, { folder = '.' }: { folder?: string } = {}): Machine {
  return machineFrom(data, (name, { file }) => machineSource(name, file === undefined ? folder : dirname(file)));
}

/** As `loadJob`, from values. Paths in them count from `folder`. */
export function defineJob(data: JobData, { folder = '.' }: { folder?: string } = {}): Job {
  return jobFrom(data, filesIn(folder));
}

/** Paths in a job count from its own folder. */
export function filesIn(folder: string): JobFiles {
  return {
    machine: (name) => machineOf(machineSource(name, folder)),
    read: (path) => readSource(relativeTo(folder, path)),
    cad: (path) => loadCad(relativeTo(folder, path)),
  };
}

/** `machine` replaces the job's. */
export function loadJob(file: string, options: { machine?: string } = {}): Job {
  const other = options.machine === undefined ? undefined : loadMachine(options.machine);
  return parseJob(readSource(file, LIMITS.documentBytes), {
    ...filesIn(dirname(file)),
    ...(other && { machine: () => other }),
  });
}

export function loadProgram(file: string): Source {
  return readSource(file, LIMITS.programBytes);
}

/** A built-in post by name, or a module whose default export is a post or a function from `{ posts }` to one. */
export async function loadPost(nameOrPath: string): Promise<Post> {
  if (!/[./\\]/.test(nameOrPath)) return postOf(nameOrPath);
  const fail = (message: string): never =>
    refuse('bad-post', message, 'See docs/posts.md for a post to start from.', { file: nameOrPath });
  if (!existsSync(nameOrPath)) fail('The post does not exist.');
  let post: unknown;
  try {
    const { default: exported } = (await import(pathToFileURL(resolve(nameOrPath)).href)) as { default: unknown };
    post =
      typeof exported === 'function'
        ? (exported as (toolkit: { posts: typeof posts }) => unknown)({ posts })
        : exported;
  } catch (thrown) {
    fail(`The post cannot be loaded: ${messageOf(thrown)}`);
  }
  const found = isRecord(post) ? post : fail('The default export is not a post.');
  const lacking = REQUIRED_PARTS.filter((key) => typeof found[key] !== typeof posts.sinumerik[key]);
  if (lacking.length > 0) fail(`The post lacks ${lacking.join(', ')}.`);
  if (!DIALECTS.some((dialect) => dialect === found.dialect))
    fail(`The post's dialect must be one of ${DIALECTS.join(', ')}.`);
  if (!/^\w{1,8}$/.test(String(found.extension))) fail("The post's extension must be a few letters.");
  return found as unknown as Post;
}

function relativeTo(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}
