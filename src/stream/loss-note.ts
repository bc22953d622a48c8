// A lost position, kept on disk: to the next command the controller would look sound.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import * as z from 'zod';
import { stateFolder, writeAtomically } from '../node/files.ts';
import { hashOf } from './prepare.ts';

const noteSchema = z.object({
  version: z.literal(1),
  port: z.string(),
  reason: z.string(),
  touched: z.array(z.string()),
});

export class LossNote {
  private readonly file: string;

  constructor(private readonly port: string) {
    this.file = stateFolder(`position-${hashOf(port).slice(0, 16)}.json`);
  }

  read(): { reason: string; touched: string[] } | undefined {
    if (!existsSync(this.file)) return undefined;
    try {
      return noteSchema.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      // It was written for a loss, whatever else it says.
      return { reason: 'The position was lost earlier', touched: [] };
    }
  }

  write(reason: string, touched: string[]): void {
    unlessReadOnly(() =>
      writeAtomically(this.file, `${JSON.stringify({ version: 1, port: this.port, reason, touched })}\n`),
    );
  }

  remove(): void {
    unlessReadOnly(() => rmSync(this.file, { force: true }));
  }
}

/** A folder that cannot be written must not stand between the operator and the machine. This command still knows. */
function unlessReadOnly(work: () => void): void {
  try {
    work();
  } catch {
    return;
  }
}
