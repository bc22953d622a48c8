import { info, refuse } from '../core/diagnostic.ts';
import type { Source } from '../core/text.ts';
import { MICRON } from '../core/units.ts';
import { heightsOf, type Trace } from './trace.ts';

// The text export of a Surfcom: the length in mm, the number of points, and then one height in µm to a line.

export function isSurfcom(text: string): boolean {
  return /^\s*\d+[.,]\d+ *\n *\d+ *\n *-?\d+[.,]\d+ *\n/.test(text);
}

export function readSurfcom({ text, file }: Source): Trace {
  const lines = text.trim().split('\n');
  const [length, count, ...values] = lines.map((line) => (line.trim() ? Number(line.replace(',', '.')) : NaN));
  if (values.length !== count) {
    const message = `The second line promises ${count} heights, and the file has ${values.length}.`;
    refuse('bad-surface', message, 'Export it again, or give positions and heights as two columns.', { file, line: 2 });
  }
  const message = `The ${count} heights are read in µm, over ${length} mm. A trace that was cut short may still state its full length.`;
  const diagnostics = [{ ...info('units-assumed', message), file }];
  return { heights: heightsOf(Float64Array.from(values), MICRON), spacing: length / (count - 1), diagnostics };
}
