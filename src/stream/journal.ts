// What was sent and acknowledged, kept on disk so that it outlasts a crash.
import { closeSync, existsSync, openSync, readFileSync, writeSync } from 'node:fs';
import * as z from 'zod';
import { type Diagnostic, refuse, warning } from '../core/diagnostic.ts';
import { writeAtomically } from '../node/files.ts';
import type { Prepared } from './prepare.ts';

const entrySchema = z.object({
  version: z.literal(1),
  id: z.string(),
  hash: z.string(),
  started: z.string(),
  /** `running` in a journal that nobody is writing means that the sender died. */
  outcome: z.enum(['running', 'done', 'sent', 'aborted', 'failed']),
  sent: z.number(),
  acknowledged: z.number(),
  lines: z.number().optional(),
  /** The operation that the last acknowledged line, or with drip feed the last one sent, lies in. */
  operation: z.number(),
});

export type JournalEntry = z.output<typeof entrySchema>;

/** Every record is padded to this, so that one small write replaces the last. */
const RECORD = 400;

export function readJournal(file: string): JournalEntry | undefined {
  if (!existsSync(file)) return undefined;
  try {
    return entrySchema.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return refuse(
      'bad-journal',
      'This is not a journal that this turnsync can read.',
      'Move it away, or name another file with --journal.',
      { file },
    );
  }
}

export function brokenRunWarning(entry: JournalEntry | undefined, file?: string): Diagnostic[] {
  if (!entry || entry.outcome === 'done' || entry.outcome === 'sent' || entry.sent === 0) return [];
  const message = `The run of ${entry.started} broke off in operation ${entry.operation}: line ${entry.sent} was sent and line ${entry.acknowledged} acknowledged. The cut may have stopped some lines earlier.`;
  return [
    warning(
      'broken-run',
      message,
      'Nothing resumes by itself. Move the tool clear, then start again, or use --from-operation.',
      { file },
    ),
  ];
}

/** The file is written with the first line, so that a start that is refused leaves the record of the last run. */
export class Journal {
  private descriptor?: number;
  private readonly entry: JournalEntry;

  constructor(
    private readonly file: string,
    private readonly program: Prepared,
    id: string,
  ) {
    this.entry = {
      version: 1,
      id,
      hash: program.hash,
      started: new Date().toISOString(),
      outcome: 'running',
      sent: 0,
      acknowledged: 0,
      lines: program.lines,
      operation: 1,
    };
  }

  note(sent: number, acknowledged: number): void {
    const line = acknowledged || sent;
    Object.assign(this.entry, {
      sent,
      acknowledged,
      operation: Math.max(1, this.program.operations.findLastIndex((start) => start <= line) + 1),
    });
    if (this.descriptor !== undefined) return void writeSync(this.descriptor, this.record(), 0);
    writeAtomically(this.file, this.record());
    this.descriptor = openSync(this.file, 'r+');
  }

  close(outcome: JournalEntry['outcome']): void {
    if (this.descriptor === undefined) return;
    this.entry.outcome = outcome;
    try {
      writeSync(this.descriptor, this.record(), 0);
      closeSync(this.descriptor);
    } catch {
      // The journal then still says "running", which is the cautious reading.
    }
  }

  private record(): string {
    return `${JSON.stringify(this.entry).padEnd(RECORD - 1)}\n`;
  }
}
