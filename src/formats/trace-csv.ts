// A profile as two columns of a table.
import { refuse, warning } from '../core/diagnostic.ts';
import type { Source } from '../core/text.ts';
import { MICRON, round } from '../core/units.ts';
import type { Profile } from '../metrology/roughness.ts';
import { LENGTHS, readHeading, scaleOf } from './header-units.ts';
import { type NumberTable, readNumberTable } from './table.ts';
import { heightsOf, type Trace } from './trace.ts';

export function profileCsv({ heights, spacing }: Profile): string {
  return `position_mm,height_um\n${Array.from(heights, (height, i) => `${round(i * spacing, 7)},${round(height / MICRON, 5)}\n`).join('')}`;
}

const NAMES = {
  position: /^(x|pos|dist|length|lateral|travel)/,
  height: /^(z|h$|height|profile|rough|amplitude)/,
  /** The height of a table in X and Y. */
  ordinate: /^y/,
  counter: /^(index|idx|i|no\.?|nr\.?|point|sample|#)?$/,
  valid: /^(is)?valid/,
};

export function readTraceCsv(source: Source): Trace {
  const { file } = source;
  const table = readNumberTable(source, { gaps: true });
  const { along, up, valid } = columnsOf(table, file);
  const rows = table.rows.filter(({ values }) => Number.isFinite(values[along]));
  const place = { file, line: table.headerLine };
  const scales = [
    scaleOf(table.header[along], LENGTHS, place) ?? scaleInTitle(table, NAMES.position, file),
    scaleOf(table.header[up], LENGTHS, place) ?? scaleInTitle(table, /^(z|y|height|vertical)/, file),
  ];
  const sense = Math.sign(rows[rows.length - 1].values[along] - rows[0].values[along]);
  const positions = rows.map(({ values }) => sense * values[along] * (scales[0] ?? 1));
  const back = positions.findIndex((position, i) => position <= positions[i - 1]);
  if (back > 0) {
    const remedy = 'Give one trace, in order, with enough decimals.';
    refuse('bad-surface', 'The position does not move on here.', remedy, { file, line: rows[back].line });
  }
  const written = Float64Array.from(rows, ({ cells, values }) =>
    valid >= 0 && /^(0|false|no)$/i.test(cells[valid]) ? NaN : values[up],
  );
  const unnamed = ['Positions are read in mm.', 'Heights are read in µm.'].filter((_, i) => scales[i] === undefined);
  const assumed = warning('units-assumed', unnamed.join(' '), 'Name the units in the header: position_mm, height_um.', {
    file,
  });
  return {
    heights: heightsOf(written, scales[1] ?? MICRON),
    positions,
    spacing: (positions[positions.length - 1] - positions[0]) / (rows.length - 1),
    diagnostics: unnamed.length > 0 ? [assumed] : [],
  };
}

function columnsOf({ header, rows }: NumberTable, file?: string): Record<'along' | 'up' | 'valid', number> {
  const names = header.map((cell) => readHeading(cell).name);
  const valid = names.findIndex((name) => NAMES.valid.test(name));
  const all = [
    ...new Set(
      rows.slice(0, 1000).flatMap(({ values }) => [...values.keys()].filter((i) => Number.isFinite(values[i]))),
    ),
  ];
  const numeric = all.filter((column) => column !== valid).sort((a, b) => a - b);
  const named = (pattern: RegExp): number | undefined =>
    numeric.find((column) => column < names.length && pattern.test(names[column]));
  const [along, up] = [named(NAMES.position), named(NAMES.height) ?? named(NAMES.ordinate)];
  if (along !== undefined && up !== undefined) return { along, up, valid };
  const left = numeric.length > 2 ? numeric.filter((column) => column !== named(NAMES.counter)) : numeric;
  if (left.length === 2) return { along: left[0], up: left[1], valid };
  const remedy = 'Name two of them "position_mm" and "height_um". With decimal commas, separate columns by semicolons.';
  return refuse('bad-surface', `The file has ${numeric.length} columns of numbers.`, remedy, {
    file,
    line: rows[0].line,
  });
}

/** From a line such as "Z unit: nm" above the table. One that names no axis may mean either. */
function scaleInTitle({ title }: NumberTable, axis: RegExp, file?: string): number | undefined {
  const stated = title.flatMap((line) => [
    ...line.matchAll(/([a-z]*)(?:[\s_-]*axis)?[\s_-]*units?[\s:=]+([^\s;,]+)/gi),
  ]);
  const own = stated.find(([, name]) => axis.test(name.toLowerCase()));
  if (own) return scaleOf(`${own[1]} (${own[2]})`, LENGTHS, { file });
  const vague = stated.find(([, name]) => !/^(x|y|z|pos|dist|length|lateral|height|vertical)/i.test(name));
  if (!vague) return undefined;
  const message = `"${vague[0].trim()}" does not say which column it is for.`;
  return refuse('unknown-unit', message, 'Name the units in the header: position_mm, height_um.', { file });
}
