// SDF surfaces (ISO 25178-71), as text or binary.
import { strFromU8 } from 'fflate';
import { refuse } from '../core/diagnostic.ts';
import type { Source } from '../core/text.ts';
import type { Patch } from '../metrology/roughness.ts';
import type { Area } from './areal.ts';
import { NUMBER_TYPES, type NumberType } from './number-types.ts';

export function patchSdf({ heights, columns, rows, spacing, rowSpacing }: Patch, date: Date): string {
  const [, year, month, day, hour, minute] = /(\d+)-(\d+)-(\d+)T(\d+):(\d+)/.exec(date.toISOString()) ?? [];
  const stamp = `${day}${month}${year}${hour}${minute}`;
  const header = {
    ManufacID: 'turnsync',
    CreateDate: stamp,
    ModDate: stamp,
    NumPoints: columns,
    NumProfiles: rows,
    Xscale: (spacing / 1000).toExponential(9),
    Yscale: (rowSpacing / 1000).toExponential(9),
    Zscale: '1.0e-12',
    Zresolution: -1,
    Compression: 0,
    DataType: 7,
    CheckType: 0,
  };
  const profiles = Array.from({ length: rows }, (_, row) =>
    Array.from(heights.subarray(row * columns, (row + 1) * columns), (height) => Math.round(height * 1e9)).join(' '),
  );
  return [
    'aISO-1.0',
    ...Object.entries(header).map(([name, value]) => `${name} = ${value}`),
    '*',
    ...profiles,
    '*',
    '*',
    '',
  ].join('\r\n');
}

/** By the header's DataType. The first three are the unsigned types of the older BCR format. */
const TYPES: Partial<Record<number, NumberType>> = {
  0: NUMBER_TYPES.uint8,
  1: NUMBER_TYPES.uint16,
  2: NUMBER_TYPES.uint32,
  3: NUMBER_TYPES.float32,
  4: NUMBER_TYPES.int8,
  5: NUMBER_TYPES.int16,
  6: NUMBER_TYPES.int32,
  7: NUMBER_TYPES.float64,
};
/** The version, the maker and two dates come first. */
const BEFORE_SIZES = 42;
const METRE = 1000;

export function readTextSdf({ text, file }: Source): Area {
  const [header, data = ''] = text.split(/^\s*\*\s*$/m);
  const field = (name: string): number =>
    Number(new RegExp(String.raw`^\s*${name}\s*=\s*(\S+)`, 'im').exec(header)?.[1]);
  const [columns, rows] = [field('NumPoints'), field('NumProfiles')];
  const values = data.trim().split(/\s+/);
  requireCount(columns, rows, values.length, file);
  const missing = TYPES[field('DataType')]?.missing;
  return {
    columns,
    rows,
    spacing: field('Xscale') * METRE,
    rowSpacing: field('Yscale') * METRE,
    scale: field('Zscale') * METRE,
    heightAt: (index) => (Number(values[index]) === missing ? NaN : Number(values[index])),
  };
}

export function readBinarySdf(bytes: Uint8Array, file?: string): Area {
  const fail = (message: string): never =>
    refuse('bad-surface', message, 'Export it again, without compression.', { file });
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = strFromU8(bytes.subarray(5, 6), true) === '2' ? NUMBER_TYPES.uint32 : NUMBER_TYPES.uint16;
  const scales = BEFORE_SIZES + 2 * size.bytes;
  const flags = scales + 4 * NUMBER_TYPES.float64.bytes;
  const start = flags + 3;
  if (bytes.length < start) fail('The header is cut short.');
  if (bytes[flags] !== 0) fail('The heights are compressed.');
  const type = TYPES[bytes[flags + 1]] ?? fail('The type of its heights is not known.');
  const [columns, rows] = [0, 1].map((i) => size.read(view, BEFORE_SIZES + i * size.bytes));
  const [spacing, rowSpacing, scale] = [0, 1, 2].map((i) => METRE * view.getFloat64(scales + 8 * i, true));
  // A trailer of text may follow the heights.
  requireCount(columns, rows, Math.min(columns * rows, Math.floor((bytes.length - start) / type.bytes)), file);
  const heightAt = (index: number): number => {
    const value = type.read(view, start + index * type.bytes);
    return value === type.missing ? NaN : value;
  };
  return { columns, rows, spacing, rowSpacing, scale, heightAt };
}

function requireCount(columns: number, rows: number, found: number, file?: string): void {
  if (found === columns * rows && found > 0) return;
  refuse(
    'bad-surface',
    `The header promises ${columns} × ${rows} heights, and the file has ${found}.`,
    'Export it again.',
    { file },
  );
}
