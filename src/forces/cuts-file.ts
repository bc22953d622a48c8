import { type Place, refuse } from '../core/diagnostic.ts';
import { nearest, suggest } from '../core/suggest.ts';
import type { Source } from '../core/text.ts';
import { MICRON } from '../core/units.ts';
import { EDGE_KINDS, type EdgeKind, PARAMETERS } from '../finish/expected.ts';
import { FEEDS, FORCES, LENGTHS, readHeading, scaleOf, SPEEDS } from '../formats/header-units.ts';
import { type NumberTable, readNumberTable, rowFor, writeCsv } from '../formats/table.ts';
import { byComponent, COMPONENTS, type Cut } from './calibrate.ts';

// A table of test cuts, with their forces, their roughness, or both.

/** Each column's units, and the one that is meant where it names none. Roughness is kept in µm. */
const COLUMNS = {
  feed: FEEDS,
  depthOfCut: LENGTHS,
  flankWear: LENGTHS,
  noseRadius: LENGTHS,
  cuttingSpeed: SPEEDS,
  cuttingForce: FORCES,
  passiveForce: FORCES,
  feedForce: FORCES,
  Ra: LENGTHS,
  Rz: LENGTHS,
  kinematicRa: LENGTHS,
  kinematicRz: LENGTHS,
};
type Column = keyof typeof COLUMNS;
const NAMES = Object.keys(COLUMNS) as Column[];
const EDGE_COLUMN = 'edgeKind';

/** One row. What its cell leaves empty is absent. */
export type TestCut = Partial<Record<Column, number>> & { line: number; feed: number; edgeKind?: EdgeKind['tool'] };

const CUTS = { fewest: 4, most: 500 };

export function readTestCuts(source: Source): TestCut[] {
  const { file } = source;
  const table = tableOf(source);
  const { header, rows } = table;
  const place = { file, line: table.headerLine ?? rows[0].line };
  requireColumns(header, place);
  const scales = scalesOf(header, place);
  const edgeColumn = columnOf(header, EDGE_COLUMN);
  return rows.map(({ line, cells, values }) => {
    const cut: TestCut = { line, feed: NaN };
    for (const { name, column, scale } of scales) {
      const value = values[column] * scale;
      const mayBeZero = /^(flankWear|noseRadius|kinematic)/.test(name);
      if (value > 0 || (value === 0 && mayBeZero)) cut[name] = value;
      else if (!Number.isNaN(value) || name === 'feed') refuseValue(name, { file, line });
    }
    if (!cells[edgeColumn]) return cut;
    const edgeKind = EDGE_KINDS.find((kind) => kind === cells[edgeColumn]);
    if (!edgeKind)
      refuse('bad-value', `"${cells[edgeColumn]}" is no kind of edge.`, suggest(cells[edgeColumn], EDGE_KINDS), {
        file,
        line,
      });
    return { ...cut, edgeKind };
  });
}

/** Those that have forces; none, if no row has any. */
export function forceCuts(all: readonly TestCut[], file?: string): Cut[] {
  const cuts = all
    .filter((cut) => COMPONENTS.some((name) => name in cut))
    .map((cut) => {
      const { line, feed, flankWear = 0 } = cut;
      const needed = (name: Column): number => cut[name] ?? refuseValue(name, { file, line });
      return { line, depthOfCut: needed('depthOfCut'), feed, flankWear, ...byComponent(needed) };
    });
  if (cuts.length === 0) return cuts;
  if (cuts.length < CUTS.fewest || cuts.length > CUTS.most) {
    const remedy = `Give between ${CUTS.fewest} and ${CUTS.most}, at two feeds or more; average repeats.`;
    refuse('cut-count', `The file holds ${cuts.length} cuts with forces.`, remedy, { file });
  }
  if (new Set(cuts.map(({ feed }) => feed)).size < 2) {
    const message = 'All cuts have one feed, so shear and ploughing cannot be told apart.';
    refuse('cut-count', message, 'Add cuts at a second feed.', { file });
  }
  return cuts;
}

/** The text of the file with one more cut, in the columns and units that it has. Without a file, that of a new one. */
export function withTestCut(cut: Omit<TestCut, 'line'>, source?: Source): string {
  const names = NAMES.filter((name) => !COMPONENTS.some((force) => force === name));
  if (!source) return writeCsv([EDGE_COLUMN, ...names], [[cut.edgeKind, ...names.map((name) => cut[name])]]);
  const table = tableOf(source);
  const { header, rows } = table;
  const place = { file: source.file, line: table.headerLine };
  // Only a plain insert's marks follow from its nose and its feed.
  const needed = ['feed', 'Ra', ...(cut.edgeKind === 'insert' ? [] : [EDGE_COLUMN, 'kinematicRa'])];
  const missing = needed.find((name) => columnOf(header, name) < 0);
  if (missing) refuse('missing-column', `There is no column "${missing}".`, 'Add it, or name a new file.', place);
  const cells: (string | number | undefined)[] = header.map((_, column) =>
    column === columnOf(header, EDGE_COLUMN) ? cut.edgeKind : undefined,
  );
  for (const { name, column, scale } of scalesOf(header, place)) {
    const value = cut[name];
    cells[column] = value && Number((value / scale).toPrecision(6));
  }
  const lines = source.text.trimEnd().split('\n');
  const row = rowFor(table, table.delimiter === ' ' ? cells.map((cell) => cell ?? 'NaN') : cells);
  return `${lines.toSpliced(rows[rows.length - 1].line, 0, row).join('\n')}\n`;
}

function tableOf(source: Source): NumberTable {
  return readNumberTable(source, {
    gaps: true,
    isNumeric: (heading) => NAMES.some((name) => columnOf([heading], name) === 0),
  });
}

function columnOf(header: readonly string[], name: string): number {
  return header.findIndex((cell) => readHeading(cell).name === name.toLowerCase());
}

function scalesOf(header: readonly string[], place: Place): { name: Column; column: number; scale: number }[] {
  return NAMES.flatMap((name) => {
    const column = columnOf(header, name);
    if (column < 0) return [];
    const kept = /R[az]$/.test(name) ? MICRON : 1;
    return { name, column, scale: (scaleOf(header[column], COLUMNS[name], place) ?? kept) / kept };
  });
}

function requireColumns(header: readonly string[], place: Place): void {
  const has = (name: string): boolean => columnOf(header, name) >= 0;
  const forForces = ['depthOfCut', 'feed', ...COMPONENTS];
  const needed = COMPONENTS.some(has) || !PARAMETERS.some(has) ? forForces : ['feed'];
  const missing = needed.find((name) => !has(name));
  if (missing) {
    const remedy = `Name the columns ${forForces.join(', ')} and, if the tool was worn, flankWear. For roughness, feed and Ra or Rz will do.`;
    refuse('missing-column', `There is no column "${missing}".`, remedy, place);
  }
  for (const name of ['flankWear', 'noseRadius'].filter((each) => !has(each))) {
    const nearly = header.find((cell) => nearest(cell, [name]));
    if (nearly) refuse('missing-column', `The column "${nearly}" is not known.`, `Did you mean "${name}"?`, place);
  }
}

function refuseValue(name: Column, place: Place): never {
  return refuse(
    'bad-value',
    `"${name}" is not a positive number.`,
    'Fill the cell in, with forces as magnitudes, or remove the row.',
    place,
  );
}
