import { type Place, refuse } from '../core/diagnostic.ts';

// The unit in a column's heading. It is honoured or refused, and never dropped.

/** Each unit in mm, by its plain spelling. */
export const LENGTHS: UnitTable = {
  m: 1000,
  cm: 10,
  mm: 1,
  um: 1e-3,
  nm: 1e-6,
  pm: 1e-9,
  a: 1e-7,
  in: 25.4,
  mil: 0.0254,
  uin: 25.4e-6,
};
export const FEEDS: UnitTable = {
  ...LENGTHS,
  ...Object.fromEntries(['mm', 'um', 'in'].map((unit) => [`${unit}/rev`, LENGTHS[unit]])),
};
/** In N. */
export const FORCES: UnitTable = { n: 1, dan: 10, kn: 1000, kgf: 9.80665, lbf: 4.448222 };
/** In m/min. */
export const SPEEDS: UnitTable = { 'm/min': 1, 'm/s': 60, 'ft/min': 0.3048 };

export type UnitTable = Record<string, number | undefined>;

const SPELLINGS: [RegExp, string][] = [
  [/[µμ]|micro-?/g, 'u'],
  [/milli/, 'm'],
  [/nano/, 'n'],
  [/centi/, 'c'],
  [/met(er|re)s?/, 'm'],
  [/inch(es)?|"/, 'in'],
  [/^uns?$/, 'um'],
  [/^(å|angstr[oö]ms?)$/, 'a'],
  [/^(thou|mils)$/, 'mil'],
  [/\/(r|u|tr)$/, '/rev'],
  [/^ipr$/, 'in/rev'],
  [/^sfm$/, 'ft/min'],
  [/^lbs?$/, 'lbf'],
];

function plainUnit(text: string): string {
  return SPELLINGS.reduce((plain, [from, to]) => plain.replace(from, to), text.toLowerCase().replace(/\s/g, ''));
}

/** A bare "a" is more often a part of a name, as in "R a", than an ångström. */
export function isUnit(text: string): boolean {
  return !/^a$/i.test(text) && [FEEDS, FORCES, SPEEDS].some((table) => Object.hasOwn(table, plainUnit(text)));
}

export interface Heading {
  /** In lower case, without spaces and dashes. */
  name: string;
  /** As it is written, whether it is known or not. */
  unit?: string;
}

/** Reads "Z (nm)", "Z [nm]", "Z in nm", "Z/nm", "Z, nm", "Z_nm" and "nm". */
export function readHeading(written = ''): Heading {
  const cell = written.normalize('NFKC');
  const bracketed = [...cell.matchAll(/[([{]([^)\]}]*)[)\]}]/g)]
    .map(([, inside]) => inside.trim())
    .filter((inside) => !/^-?$/.test(inside));
  const rest = cell.replace(/[([{][^)\]}]*[)\]}]/g, ' ').trim();
  const splits = [...rest.matchAll(/^| in |[\s_,/:]+/g)].map(({ index, 0: mark }) => ({
    before: rest.slice(0, index),
    mark,
    after: rest.slice(index + mark.length),
  }));
  const split =
    splits.find(({ after }) => isUnit(after)) ?? splits.find(({ mark }) => mark === ' in ' || mark.includes('/'));
  // A factor, as in "Z x10 nm", is a part of the unit.
  const factor = split && /(?:^|[\s_])((?:[x×*]\s*)?\d[\d.e^-]*)$/i.exec(split.before)?.[1];
  const unit = bracketed.find(isUnit) ?? (split && `${factor ?? ''} ${split.after}`.trim()) ?? bracketed.at(0);
  return { name: (split?.before ?? rest).toLowerCase().replace(/[\s_-]/g, ''), unit };
}

/** The size of the heading's unit; nothing if it names none. */
export function scaleOf(cell: string | undefined, units: UnitTable, place: Place): number | undefined {
  const { unit } = readHeading(cell);
  if (unit === undefined) return undefined;
  const plain = plainUnit(unit);
  if (Object.hasOwn(units, plain)) return units[plain];
  const known =
    units === FORCES
      ? 'N, daN, kN, kgf or lbf'
      : units === SPEEDS
        ? 'm/min, m/s or ft/min'
        : 'm, mm, µm, nm, in or µin';
  return refuse(
    'unknown-unit',
    `"${unit}" in the column "${cell}" is no unit that is known for it.`,
    `Write ${known}.`,
    place,
  );
}
