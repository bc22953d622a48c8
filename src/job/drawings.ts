// The drawings that a job names, and what is to be said of them.
import { at, type Diagnostic, type Place, warning } from '../core/diagnostic.ts';
import type { Wording } from '../core/wording.ts';
import type { NamedDrawing } from '../drawing/choices.ts';
import { type Drawing, drawingOf, featureInWords, featuresOf, findingsOf } from '../drawing/drawing.ts';
import type { Feature, Request } from '../drawing/reading.ts';
import type { Cad } from '../formats/cad.ts';
import type { Operation } from '../processes/index.ts';

/** A size across flats that is this near, in mm, means the same polygon. */
const SAME_POLYGON = 0.02;

function asKeysOf(file: string): Request['setting'] {
  return (key, value) => `{ file: ${file}, ${key}: ${key === 'layers' ? `[${value}]` : value} }`;
}

export class Drawings {
  private readonly read = new Map<string, Drawing>();
  private readonly blanks = new Set<Drawing>();

  constructor(
    private readonly cadAt: (path: string) => Cad,
    private readonly say: Wording,
  ) {}

  /** One that shows what is to be cut from stock of this diameter. */
  ofPart(named: NamedDrawing, place: Place, stock: number): Drawing {
    return this.of(named, place, stock);
  }

  ofBlank(named: NamedDrawing, place: Place): Drawing {
    const drawing = this.of(named, place);
    this.blanks.add(drawing);
    return drawing;
  }

  /** Each once, however often it is named. */
  list(): Drawing[] {
    return [...this.read.values()];
  }

  findings(operations: readonly Operation[]): Diagnostic[] {
    return this.list().flatMap((drawing) => [
      ...findingsOf(drawing, this.say),
      ...(this.blanks.has(drawing) ? [] : featuresOf(drawing, this.say))
        .filter((feature) => !isCut(feature, operations))
        .map((feature) =>
          warning(
            'left-to-do',
            `No operation makes ${featureInWords(feature, this.say)}.`,
            'Make it in another set-up, or add an operation for it.',
            {
              file: drawing.file,
            },
          ),
        ),
    ]);
  }

  private of({ file, ...choices }: NamedDrawing, place: Place, stock?: number): Drawing {
    const key = JSON.stringify([file, choices, stock]);
    const drawing =
      this.read.get(key) ??
      at(place, () => drawingOf(this.cadAt(file), { choices, say: this.say, stock, setting: asKeysOf(file) }));
    this.read.set(key, drawing);
    return drawing;
  }
}

function isCut({ polygon }: Feature, operations: readonly Operation[]): boolean {
  return operations.some(
    (operation) =>
      operation.type === 'polygon' &&
      operation.faces === polygon?.faces &&
      Math.abs(operation.acrossFlats - polygon.acrossFlats) < SAME_POLYGON,
  );
}
