// The flags of `init` that apply to a drawing.
import { type Command, InvalidArgumentError } from 'commander';
import type { WantedFinish } from '../draft/part/seats.ts';
import { type Choices, choicesSchema } from '../drawing/choices.ts';

export interface DrawingFlags extends Choices {
  tools?: string;
  finish?: WantedFinish[];
}

const CHOICES = ['units', 'scale', 'axis', 'layers', 'view', 'solid', 'reverse'] as const;

export function withDrawingFlags(command: Command): Command {
  const numeric = (text: string): number => (text.trim() === '' ? NaN : Number(text));
  return command
    .option('--tools <path>', "a tool list, so that the draft uses the shop's own turret")
    .option(
      '--finish <diameter=Ra>',
      'give that diameter the fastest process for this Ra, as in 32=0.4; may be repeated',
      addFinish,
    )
    .option(
      '--units <unit>',
      "of a DXF file's coordinates: mm, cm, m, inch or foot",
      choice('units', String, 'mm, cm, m, inch or foot'),
    )
    .option(
      '--scale <factor>',
      'of a DXF view: 2 for one that is drawn at 2:1',
      choice('scale', numeric, 'a number, such as 2 or 0.5'),
    )
    .option(
      '--axis <line>',
      'the line of a DXF sheet that is the axis, as in y=0',
      choice('axis', String, 'a line such as y=0 or x=120.5'),
    )
    .option(
      '--layers <names>',
      'the layers that hold the outline, with commas between',
      choice('layers', (text) => text.split(','), 'names'),
    )
    .option(
      '--view <number>',
      'which of several views on a DXF sheet',
      choice('view', numeric, 'a whole number from 1'),
    )
    .option(
      '--solid <number>',
      'which of several solids in a STEP file',
      choice('solid', numeric, 'a whole number from 1'),
    )
    .option('--reverse', 'hold the other end than the draft would');
}

function choice(key: keyof Choices, parse: (text: string) => unknown, wanted: string): (text: string) => unknown {
  return (text) => {
    const { success, data } = choicesSchema().shape[key].safeParse(parse(text));
    if (!success) throw new InvalidArgumentError(`Write ${wanted}.`);
    return data;
  };
}

function addFinish(text: string, earlier: WantedFinish[] = []): WantedFinish[] {
  const [, diameter, Ra] =
    /^(?:[DØ]\s*)?(\d*\.?\d+)\s*(?:[=:]\s*(?:Ra\s*=?)?|Ra)\s*(\d*\.?\d+)$/i.exec(text.trim()) ?? [];
  if (!(Number(Ra) > 0)) throw new InvalidArgumentError('Write the diameter and its Ra, such as 32=0.4.');
  return [...earlier, { diameter: Number(diameter), Ra: Number(Ra) }];
}

/** The names of those that are given. */
export function drawingFlagsIn(flags: DrawingFlags): string[] {
  return [...CHOICES, 'tools', 'finish'].filter((key) => key in flags);
}

export function choicesOf(flags: DrawingFlags): Choices {
  return Object.fromEntries(CHOICES.map((key) => [key, flags[key]]));
}
