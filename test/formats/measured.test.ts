// One wave of Ra 2/π µm and 0.5 mm, as instruments and people save it.
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readMeasured } from '../../src/formats/measured.ts';
import { patchSdf } from '../../src/formats/sdf.ts';
import { levelled, roughnessOf } from '../../src/metrology/roughness.ts';
import { codesOf, expectWithin, refusalOf } from '../helpers.ts';

const POINTS = 601;
const wave = (i) => Math.cos((2 * Math.PI * i) / 50);
const rows = (row) => Array.from({ length: POINTS }, (_, i) => row(i, wave(i))).join('\n');
const plain = (change = () => undefined) => rows((i, height) => `${i / 100},${change(i) ?? height.toFixed(4)}`);
const read = (contents) => readMeasured(typeof contents === 'string' ? Buffer.from(contents) : contents, 'trace');

function expectWave(contents, codes = []) {
  const trace = read(contents);
  const { Ra, RSm, Rt } = roughnessOf(levelled(trace));
  expectWithin(Ra, 0.002 / Math.PI, 0.01);
  expectWithin(RSm, 0.5, 0.01);
  expectWithin(Rt, 0.002, 0.03);
  expect(codesOf(trace)).toEqual(codes);
}

describe('a table', () => {
  it.each([
    ['position_um,height_nm', 1e3, 1e3],
    ['X (m),Z [m]', 1e-3, 1e-6],
    ['x in cm,y in Å', 0.1, 1e4],
    ['x/inch,z/µin', 1 / 25.4, 1e3 / 25.4],
    ['Distance (millimeters),Height (raw) (microns)', 1, 1],
    ['X,Z\n[µm],[mm]', 1e3, 1e-3],
    ['# x (um), z (nm)', 1e3, 1e3],
    ['X unit: um\nZ unit: nm\nX,Z', 1e3, 1e3],
    ['Range,0,6\n\nX (mm),Z (nm)', 1, 1e3],
  ])('under %j', (header, along, up) => {
    expectWave(`${header}\n${rows((i, height) => `${(along * i) / 100},${up * height}`)}`);
  });

  it('with spaces between its names and units', () => {
    expectWave(`X (um) Z (nm)\n${rows((i, height) => `${10 * i} ${1000 * height}`)}`);
  });

  it('with a counter, and with a summary below', () => {
    expectWave(`index,x in µm,y in µm\n${rows((i, height) => `${i},${10 * i},${height}`)}\n\nRa,0.637\nRz,2`);
  });

  it.each(['X (mm),Z (counts)', 'X (mm),Z (x10 nm)', 'X (mm),Z x10 nm', 'X (s),Z (um)', 'Unit: nm\nX,Z'])(
    'is refused under %j',
    (header) => {
      expect(refusalOf(() => read(`${header}\n${plain()}`))[0].code).toBe('unknown-unit');
    },
  );

  it('is refused with a second trace in it', () => {
    expect(refusalOf(() => read(`x,z\n${plain()}\n\nx,z\n${plain()}`))[0].message).toContain('second table');
  });

  it.each(['NaN', '', 'n/a', '-99999.9999', '9999', '-999', '99.99', '-32768', '3.4e38', '1e6'])(
    'takes %j for a drop-out',
    (mark) => {
      expectWave(`x_mm,z_um\n${plain((i) => (i === 0 || i === 77 || (i >= 200 && i < 300) ? mark : undefined))}`, [
        'gaps',
      ]);
    },
  );

  it('takes zeros for drop-outs far from the surface, and a column of valid points at its word', () => {
    expectWave(`x_mm,z_um\n${plain((i) => (i === 90 ? 0 : 120 + wave(i)))}`, ['gaps']);
    expectWave(
      `X;Y;valid\n[mm];[um];[1/0]\n${rows((i, height) => `${i / 100};${i === 50 ? '-3;0' : `${height};1`}`)}`,
      ['gaps'],
    );
  });

  it('keeps a deep scratch', () => {
    expectWithin(roughnessOf(read(`x_mm,z_um\n${plain((i) => (i === 90 ? -40 : undefined))}`)).Rt, 0.041, 0.001);
  });
});

it("reads a Surfcom's text, and counts its lines", () => {
  const heights = rows((_, height) => height.toFixed(4));
  expectWave(`6.00000\r\n601\r\n${heights}\r\n`, ['units-assumed']);
  expect(refusalOf(() => read(`6.00000\n602\n${heights}`))[0].line).toBe(2);
});

describe('an area', () => {
  const nanometres = (missing) =>
    Int16Array.from({ length: 3 * POINTS }, (_, i) =>
      i % POINTS === 100 ? missing : Math.round(1000 * wave(i % POINTS)),
    );

  it.each([
    ['bISO-1.0', 2],
    ['bISO-2.0', 4],
  ])('in %s', (version, sizeBytes) => {
    const header = Buffer.alloc(42 + 2 * sizeBytes + 35);
    header.write(version);
    [POINTS, 3].forEach((size, i) => header.writeUIntLE(size, 42 + i * sizeBytes, sizeBytes));
    [1e-5, 1e-5, 1e-9].forEach((scale, i) => header.writeDoubleLE(scale, 42 + 2 * sizeBytes + 8 * i));
    header[header.length - 2] = 5;
    const file = Buffer.concat([header, Buffer.from(nanometres(-32768).buffer)]);
    expectWave(file, ['gaps']);
    expect(refusalOf(() => read(file.subarray(0, 500)))[0].message).toContain('601 × 3');
  });

  it('in X3P, with a bitmap of its valid points', () => {
    const valid = new Uint8Array(Math.ceil((3 * POINTS) / 8)).fill(255);
    for (const row of [0, 1, 2]) valid[(row * POINTS + 100) >> 3] ^= 1 << ((row * POINTS + 100) & 7);
    const xml = `<CX><AxisType>I</AxisType><Increment>1e-5</Increment></CX><CZ><DataType>I</DataType><Increment>1e-9</Increment></CZ>
      <SizeX>601</SizeX><SizeY>3</SizeY><PointDataLink>data.bin</PointDataLink><ValidPointsLink>valid.bin</ValidPointsLink>`;
    expectWave(
      zipSync({ 'main.xml': strToU8(xml), 'data.bin': new Uint8Array(nanometres(-5000).buffer), 'valid.bin': valid }),
      ['gaps'],
    );
  });

  it.each([
    ['X', ['trace-along-y']],
    ['Y', []],
  ])('is traced across marks that run along %s, though the shaft curves the other way', (marks, codes) => {
    const [columns, lines] = marks === 'X' ? [101, POINTS] : [POINTS, 101];
    const heights = new Float64Array(columns * lines).map((_, i) => {
      const [across, round] =
        marks === 'X' ? [Math.floor(i / columns), i % columns] : [i % columns, Math.floor(i / columns)];
      return wave(across) / 1000 - (round / 100 - 0.5) ** 2 / (2 * 10);
    });
    expectWave(patchSdf({ heights, columns, rows: lines, spacing: 0.01, rowSpacing: 0.01 }, new Date()), codes);
  });
});
