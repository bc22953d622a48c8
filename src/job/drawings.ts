// The drawings that a job names, and what is to be said of them.
import { at, type Diagnostic, info, type Place, Refusal, warning } from '../core/diagnostic.ts';
import type { Wording } from '../core/wording.ts';
import type { NamedDrawing } from '../drawing/choices.ts';
import { type Drawing, drawingOf, featureInWords, featuresOf, findingsOf } from '../drawing/drawing.ts';
import type { Feature, Request } from '../drawing/reading.ts';
import type { Cad } from '../formats/cad.ts';
import type { Operation } from '../processes/index.ts';

type Role = 'stock' | 'part' | 'profile';

/** A size across flats that is this near, in mm, means the same polygon. */
const SAME_POLYGON = 0.02;

export class Drawings {
  private readonly read = new Map<string, { drawing: Drawing; role: Role }>();

  constructor(
    private readonly cadAt: (path: string) => Cad,
    private readonly say: Wording,
  ) {}

  /** `stock` is the diameter that the shape is to be cut from. */
  of(role: Role, { file, ...choices }: NamedDrawing, place: Place, stock?: number): Drawing {
    const key = JSON.stringify([file, choices, stock]);
    const request = { choices, say: this.say, stock, setting: asKeysOf(file) };
    const found = this.read.get(key) ?? { drawing: at(place, () => drawingOf(this.cadAt(file), request)), role };
    this.read.set(key, found);
    return found.drawing;
  }

  /** Each once, however often it is named. */
  list(): Drawing[] {
    return [...this.read.values()].map(({ drawing }) => drawing);
  }

  /** A part's drawing is a promise of the whole part; a profile's only of one cut. */
  findings(operations: readonly Operation[]): Diagnostic[] {
    return [...this.read.values()].flatMap(({ drawing, role }) => {
      const left =
        role === 'stock' ? [] : featuresOf(drawing, this.say).filter((feature) => !isCut(feature, operations));
      const said = left.map((feature) => {
        const [message, place] = [`No operation makes ${featureInWords(feature, this.say)}.`, { file: drawing.file }];
        return role === 'part'
          ? warning('left-to-do', message, 'Make it in another set-up, or add an operation for it.', place)
          : info('left-to-do', message, place);
      });
      return [...findingsOf(drawing, this.say), ...said];
    });
  }
}

/** A drawing that was misread is a likely cause of any refusal, so each comes with what was read. */
export function withReadings<T>(drawings: () => readonly Drawing[], say: Wording, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const readings = drawings().flatMap((drawing) => findingsOf(drawing, say));
    const isNew = ({ message }: Diagnostic): boolean => !thrown.diagnostics.some((each) => each.message === message);
    throw new Refusal([...thrown.diagnostics, ...readings.filter(isNew)]);
  }
}

function asKeysOf(file: string): Request['setting'] {
  return (key, value) => `{ file: ${file}, ${key}: ${key === 'layers' ? `[${value}]` : value} }`;
}

function isCut({ polygon, isThread }: Feature, operations: readonly Operation[]): boolean {
  return operations.some((operation) => {
    if (operation.type === 'thread' || operation.type === 'tap') return isThread;
    return (
      operation.type === 'polygon' &&
      operation.faces === polygon?.faces &&
      Math.abs(operation.acrossFlats - polygon.acrossFlats) < SAME_POLYGON
    );
  });
}
