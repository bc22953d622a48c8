// The list of processes.
import * as z from 'zod';
import type { Fields } from '../core/fields.ts';
import { INCH, round, type Units } from '../core/units.ts';
import { contour } from './contour/contour.ts';
import { drilling } from './drill/drill.ts';
import { face } from './face/face.ts';
import { groove } from './groove/groove.ts';
import { partOff } from './part-off/part-off.ts';
import { polygon } from './polygon/polygon.ts';
import type { PlainCut, Process, Template } from './process.ts';
import { rotational } from './rotational/rotational.ts';
import { skiving } from './skiving/skiving.ts';
import { tangential } from './tangential/tangential.ts';
import { tapping } from './tap/tap.ts';
import { threading } from './thread/thread.ts';
import { turnMill } from './turn-mill/turn-mill.ts';

export const PROCESSES = {
  skiving,
  tangential,
  rotational,
  'turn-mill': turnMill,
  polygon,
  contour,
  face,
  groove,
  thread: threading,
  drill: drilling,
  tap: tapping,
  'part-off': partOff,
};

type Schema = ReturnType<(typeof PROCESSES)[keyof typeof PROCESSES]['schema']>;
export type Operation = z.output<Schema>;

export function operationSchema(field: Fields): z.ZodType<Operation, z.input<Schema>> {
  const [first, ...others] = Object.values(PROCESSES).map((process) => process.schema(field));
  return z.discriminatedUnion('type', [first, ...others]);
}

/** The job reader has made sure that the operation's tool is of the process's type. */
export function processOf(operation: Operation): Process<Operation> {
  return PROCESSES[operation.type] as Process<Operation>;
}

/** For each process, a usual tool and operation for work on this cylinder. */
export function templatesFor(units: Units, cut: PlainCut): Record<string, Template> {
  const size = (millimetres: number): number => (units === 'inch' ? round(millimetres / INCH, 4) : millimetres);
  return Object.fromEntries(Object.entries(PROCESSES).map(([type, process]) => [type, process.template(cut, size)]));
}
