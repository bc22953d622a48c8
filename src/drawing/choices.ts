// How a job names a drawing, and the keys that settle what the file leaves open.
import * as z from 'zod';
import { DRAWING_UNITS } from '../formats/cad.ts';

const AXIS = /^([xy])\s*=\s*(-?(?:\d+\.?\d*|\.\d+))$/i;

export function choicesSchema() {
  return z.strictObject({
    units: z
      .enum(Object.keys(DRAWING_UNITS) as (keyof typeof DRAWING_UNITS)[])
      .optional()
      .describe("Of a DXF file's coordinates, in place of what it says"),
    scale: z.number().min(0.001).max(1000).optional().describe('Of a DXF view: 2 for one that is drawn at 2:1'),
    axis: z
      .string()
      .regex(AXIS, 'Write the line of the sheet that is the axis, such as y=0 or x=120.5')
      .optional()
      .describe('The line of a DXF sheet that is the axis, such as y=0'),
    layers: z
      .array(z.coerce.string())
      .min(1)
      .optional()
      .describe('The only layers of a DXF file that hold the outline'),
    view: z.int().min(1).optional().describe('Which of several views on a DXF sheet, from 1'),
    solid: z.int().min(1).optional().describe('Which of several solids in a STEP file, from 1'),
    reverse: z.boolean().optional().describe('Turn it end for end'),
  });
}

export type Choices = z.output<ReturnType<typeof choicesSchema>>;
export type NamedDrawing = Choices & { file: string };

/** A path alone, or a path with choices. */
export function drawingForms() {
  const file = z.string().min(1);
  return [
    file.transform((path): NamedDrawing => ({ file: path })),
    z.strictObject({ file: file.describe('A DXF or STEP file'), ...choicesSchema().shape }),
  ] as const;
}

/** The line `y=3` lies, and `x=3` stands upright. */
export function axisNamed(name: string): { isUpright: boolean; at: number } {
  const [, letter, value] = AXIS.exec(name) ?? [];
  return { isUpright: letter.toLowerCase() === 'x', at: Number(value) };
}
