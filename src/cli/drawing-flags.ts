// The flags of `init` that apply to a drawing.
import type { Command } from 'commander';
import type { TypedChoice } from '../draft/part/wishes.ts';

export interface DrawingFlags extends Partial<Record<TypedChoice, string>> {
  tools?: string;
  finish?: string[];
  reverse?: boolean;
}

const FLAGS: Record<keyof DrawingFlags, [argument: string, description: string]> = {
  tools: ['<path>', "a tool list, so that the draft uses the shop's own turret"],
  finish: ['<diameter=Ra>', 'give that diameter the fastest process for this Ra, as in 32=0.4; may be repeated'],
  reverse: ['', 'hold the other end than the draft would'],
  units: ['<unit>', "of a DXF file's coordinates: mm, cm, m, inch or foot"],
  scale: ['<factor>', 'of a DXF view: 2 for one that is drawn at 2:1'],
  axis: ['<line>', 'the line of a DXF sheet that is the axis, as in y=0'],
  layers: ['<names>', 'the layers that hold the outline, with commas between'],
  view: ['<number>', 'which of several views on a DXF sheet'],
  solid: ['<number>', 'which of several solids in a STEP file'],
};

export function withDrawingFlags(command: Command): Command {
  for (const [name, [argument, description]] of Object.entries(FLAGS)) {
    const usage = `--${name} ${argument}`.trim();
    if (name === 'finish') command.option(usage, description, (text, earlier: string[] = []) => [...earlier, text]);
    else command.option(usage, description);
  }
  return command;
}

/** The names of those that are given. */
export function drawingFlagsIn(flags: DrawingFlags): string[] {
  return Object.keys(FLAGS).filter((name) => name in flags);
}
