// Reading and writing files, with refusals in place of system errors.
import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, Refusal, refuse } from '../core/diagnostic.ts';
import { LIMITS } from '../core/limits.ts';
import { decode, type Source } from '../core/text.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

function causeOf(thrown: unknown): string {
  return CAUSES[(thrown as NodeJS.ErrnoException).code ?? ''] ?? messageOf(thrown);
}

/** A path inside the installed package. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json'))) folder = dirname(folder);
  return join(folder, ...parts);
}

export function readBytes(file: string, limit: number = LIMITS.dataBytes): Uint8Array {
  try {
    const status = statSync(file);
    if (status.size > limit)
      refuse(
        'too-large',
        `The file is larger than ${limit >> 20} MiB.`,
        'Check that it is the right file, or split it.',
        { file },
      );
    if (status.isCharacterDevice() && file !== '/dev/stdin')
      refuse('cannot-read', 'This is a device, not a file.', 'Check the path.', { file });
    return readFileSync(file);
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    return refuse('cannot-read', `The file cannot be read: ${causeOf(thrown)}.`, 'Check the path.', { file });
  }
}

export function readSource(file: string, limit?: number): Source {
  return decode(readBytes(file, limit), file);
}

export function isSameFile(a: string, b: string): boolean {
  return existsSync(a) && existsSync(b) && realpathSync(a) === realpathSync(b);
}

/** Where turnsync keeps what it must remember. */
export function stateFolder(name: string): string {
  return join(process.env.XDG_STATE_HOME ?? join(homedir(), '.local', 'state'), 'turnsync', name);
}

/** Writes beside the file and renames, so that a reader sees the old file or the new one, never a part. */
export function writeAtomically(file: string, contents: string | Uint8Array): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const draft = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomBytes(4).toString('hex')}.tmp`);
  try {
    // Renaming over a device or a pipe would replace it.
    if (existsSync(target) && !statSync(target).isFile()) return writeFileSync(target, contents);
    mkdirSync(dirname(target), { recursive: true });
    const descriptor = openSync(draft, 'wx', existsSync(target) ? statSync(target).mode : undefined);
    try {
      writeFileSync(descriptor, contents);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, target);
  } catch (thrown) {
    if (existsSync(draft)) rmSync(draft);
    refuse('cannot-write', `The file cannot be written: ${causeOf(thrown)}.`, 'Choose another place.', { file });
  }
}
