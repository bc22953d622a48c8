// The job's folder: the only place that the workbench reads or writes.
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { refuse } from '../core/diagnostic.ts';
import { readBytes, writeAtomically } from '../node/files.ts';

const READABLE = /\.(ya?ml|json|dxf|ste?p|p21|csv|tx1|sdf)$/i;
const WRITABLE = /\.(ya?ml|json)$/i;

export class JobFolder {
  readonly root: string;

  constructor(folder: string) {
    this.root = realpathSync(folder);
  }

  jobs(): string[] {
    return readdirSync(this.root)
      .filter((name) => WRITABLE.test(name) && !/^(\.|package|tsconfig)/.test(name))
      .sort();
  }

  /** `stamp` changes whenever the file does. */
  read(path: string): { bytes: Uint8Array; stamp: string } {
    const bytes = readBytes(this.inside(path, READABLE));
    return { bytes, stamp: createHash('sha256').update(bytes).digest('hex') };
  }

  /** Saves over the file that had `stamp`, or without one under a name that is free. */
  save(path: string, text: string, stamp?: string): string {
    const file = this.inside(path, WRITABLE);
    if (existsSync(file) && this.read(path).stamp !== stamp) {
      refuse(
        'file-changed',
        stamp
          ? 'The file has changed on disk since it was opened, so it was not saved.'
          : 'A file of this name is already there.',
        'Save under another name, or open the file again.',
        { file: path },
      );
    }
    writeAtomically(file, text);
    return this.read(path).stamp;
  }

  // Links are followed first, so that none leads out.
  private inside(path: string, allowed: RegExp): string {
    const wanted = resolve(this.root, path);
    const real =
      !allowed.test(path) || path.includes('\0')
        ? undefined
        : existsSync(wanted)
          ? realpathSync(wanted)
          : existsSync(dirname(wanted)) && !lstatSync(wanted, { throwIfNoEntry: false })
            ? join(realpathSync(dirname(wanted)), basename(wanted))
            : undefined;
    const parts = real === undefined ? ['..'] : relative(this.root, real).split(sep);
    if (real === undefined || isAbsolute(parts.join(sep)) || parts.some((part) => part.startsWith('.'))) {
      refuse(
        'outside-folder',
        "The workbench uses only jobs, profiles, drawings and traces in the job's folder.",
        'Put the file there, under such a name.',
        { file: path },
      );
    }
    return real;
  }
}
