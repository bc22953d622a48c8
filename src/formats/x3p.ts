// X3P surfaces (ISO 25178-72).
import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { Refusal, refuse } from '../core/diagnostic.ts';
import { LIMITS } from '../core/limits.ts';
import type { Patch } from '../metrology/roughness.ts';
import type { Area } from './areal.ts';
import { NUMBER_TYPES, type NumberType } from './number-types.ts';

export function patchX3p({ heights, columns, rows, spacing, rowSpacing }: Patch, date: Date): Uint8Array {
  const data = new DataView(new ArrayBuffer(8 * heights.length));
  heights.forEach((height, i) => data.setFloat64(8 * i, height / 1000, true));
  const points = new Uint8Array(data.buffer);
  const axis = (name: string, type: string, increment: number): string =>
    `<${name}><AxisType>${type}</AxisType><DataType>D</DataType><Increment>${increment}</Increment><Offset>0</Offset></${name}>`;
  const main = strToU8(`<?xml version="1.0" encoding="UTF-8"?>
<p:ISO5436_2 xmlns:p="http://www.opengps.eu/2008/ISO5436_2">
<Record1><Revision>ISO5436 - 2000</Revision><FeatureType>SUR</FeatureType>
<Axes>${axis('CX', 'I', spacing / 1000)}${axis('CY', 'I', rowSpacing / 1000)}${axis('CZ', 'A', 1)}</Axes></Record1>
<Record2><Date>${date.toISOString()}</Date>
<Instrument><Manufacturer>turnsync</Manufacturer><Model>kinematic simulation</Model><Serial>none</Serial><Version>1</Version></Instrument>
<CalibrationDate>${date.toISOString()}</CalibrationDate>
<ProbingSystem><Type>Software</Type><Identification>edge sweep</Identification></ProbingSystem></Record2>
<Record3><MatrixDimension><SizeX>${columns}</SizeX><SizeY>${rows}</SizeY><SizeZ>1</SizeZ></MatrixDimension>
<DataLink><PointDataLink>bindata/data.bin</PointDataLink><MD5ChecksumPointData>${bytesToHex(md5(points))}</MD5ChecksumPointData></DataLink></Record3>
<Record4><ChecksumFile>md5checksum.hex</ChecksumFile></Record4>
</p:ISO5436_2>
`);
  return zipSync(
    { 'main.xml': main, 'bindata/data.bin': points, 'md5checksum.hex': strToU8(`${bytesToHex(md5(main))} *main.xml`) },
    { level: 0, mtime: date },
  );
}

const TYPES: Partial<Record<string, NumberType>> = {
  D: NUMBER_TYPES.float64,
  F: NUMBER_TYPES.float32,
  L: NUMBER_TYPES.int32,
  I: NUMBER_TYPES.int16,
};

export function readX3p(bytes: Uint8Array, file?: string): Area {
  const fail = (message: string): never =>
    refuse('bad-surface', message, 'Export it again as X3P, with evenly spaced points.', { file });
  const entry = (name: string): Uint8Array => {
    const filter = (each: { name: string; originalSize: number }): boolean =>
      (each.name === name || each.name.endsWith(`/${name}`)) &&
      (each.originalSize <= LIMITS.archiveBytes ||
        fail(`${name} would unpack to more than ${LIMITS.archiveBytes >> 20} MiB.`));
    try {
      return Object.values(unzipSync(bytes, { filter })).at(0) ?? fail(`The archive has no ${name}.`);
    } catch (thrown) {
      if (thrown instanceof Refusal) throw thrown;
      return fail('The archive is damaged.');
    }
  };
  const xml = strFromU8(entry('main.xml'));
  const inside = (text: string, tag: string): string =>
    text
      .split(new RegExp(`</?${tag}(?: [^>]*)?>`), 2)
      .at(1)
      ?.trim() ?? '';
  const [columns, rows] = [Number(inside(xml, 'SizeX')), Number(inside(xml, 'SizeY'))];
  const [across, up] = [inside(xml, 'CX'), inside(xml, 'CZ')];
  if (inside(across, 'AxisType') !== 'I' || !(columns * rows > 0 && Math.max(columns, rows) <= LIMITS.gridPoints))
    fail('The points are not on a regular grid.');
  const incrementOf = (axis: string): number => 1000 * Number(inside(axis, 'Increment'));
  const grid = {
    columns,
    rows,
    spacing: incrementOf(across),
    rowSpacing: incrementOf(inside(xml, 'CY')),
    scale: incrementOf(up) || 1000,
  };
  const linked = (tag: string): Uint8Array | undefined =>
    inside(xml, tag) ? entry(inside(xml, tag).replaceAll('\\', '/')) : undefined;
  const data = linked('PointDataLink');
  if (!data) {
    const listed = [...xml.matchAll(/<Datum\s*(?:\/>|>([^<]*)<)/g)].map(([, value]) =>
      /\d/.test(value) ? Number(value) : NaN,
    );
    return { ...grid, heightAt: (index) => listed[index] ?? NaN };
  }
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const type = TYPES[inside(up, 'DataType')] ?? fail('The type of its heights is not known.');
  if (data.length !== type.bytes * columns * rows) fail('The number of heights does not match the grid.');
  // Whole numbers cannot be NaN, so a bit for each says whether it was measured.
  const valid = linked('ValidPointsLink');
  if (valid && 8 * valid.length < columns * rows) fail('The list of valid points is shorter than the grid.');
  const isValid = (index: number): boolean => !valid || ((valid[index >> 3] >> (index & 7)) & 1) === 1;
  return { ...grid, heightAt: (index) => (isValid(index) ? type.read(view, type.bytes * index) : NaN) };
}
