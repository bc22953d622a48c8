import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { METRIC } from '../../src/core/wording.ts';
import { featuresOf, findingsOf } from '../../src/drawing/drawing.ts';
import { distanceTo } from '../../src/geometry/path.ts';
import { refusalOf } from '../helpers.ts';
import {
  block,
  CENTRE,
  circle,
  cornersOf,
  DASHED,
  dxf,
  exploded,
  figure,
  line,
  mirrored,
  moved,
  polyline,
  read,
  text,
} from './sheets.ts';

const QUARTER = Math.tan(Math.PI / 8);
const OPEN = figure([0, 0], [0, 9], [-1, 10], [-18, 10, -QUARTER], [-20, 12], [-20, 13, QUARTER], [-22, 15], [-40, 15]);
const HALF = [...OPEN, [-40, 0]];
const PART = figure([18, 0], [20, -1], [20, -18], [24, -20, 2], [26, -20], [30, -22, 2], [30, -40]);
const WHOLE = [...exploded(HALF), ...exploded(mirrored(HALF))];
const EDGES = [-1, -20].map((z) => line([z, z < -1 ? 12 : 10], [z, z < -1 ? -12 : -10]));
const AXIS = line([5, 0], [-45, 0], CENTRE);
const FRAME = figure([-100, -60], [110, -60], [110, 90], [-100, 90]);
const BORE = figure([0, 5], [-40, 5]);

const warningsOf = (drawing) => findingsOf(drawing, METRIC).filter(({ severity }) => severity === 'warning');
const leftOf = (drawing) => featuresOf(drawing, METRIC).map(({ what }) => what);
const insert = (name, ...groups) => [0, 'INSERT', 2, name, ...groups];
const turnedBy = (angle, entities) => dxf([insert('V', 10, 70, 20, 33, 50, angle)], { blocks: [block('V', entities)] });
const refusal = (...given) => refusalOf(() => read(...given))[0];

describe('files that ezdxf wrote', () => {
  const caseOf = (name) => readFileSync(`test/drawing/cases/${name}.dxf`);

  it.each(['binary', 'binary-r12', 'ellipse', 'mirrored-r12-polyline', 'spline', 'xz-plane'])(
    '%s is the part',
    (name) => {
      const drawing = read(caseOf(name));
      expect(cornersOf(drawing.outside)).toEqual(PART);
      expect(warningsOf(drawing)).toEqual([]);
    },
  );

  it('a fitted polyline is its fitted vertices, without its frame', () => {
    const corners = cornersOf(read(caseOf('spline-fit-polyline')).outside);
    expect(corners).toHaveLength(9);
    expect(corners[4]).toEqual([20, -16.25]);
  });

  it('a dimensioned and hatched section with an end view gives its outside, its bore and its thread', () => {
    const drawing = read(caseOf('workshop-sheet'));
    expect(cornersOf(drawing.outside)).toEqual(PART);
    expect(cornersOf(drawing.inside)).toEqual(figure([10, 0], [10, -40]));
    expect(leftOf(drawing)).toEqual(['the thread M20x1.5 that the sheet names']);
    expect(warningsOf(drawing)).toEqual([]);
  });
});

describe('the same part, with no doubt', () => {
  const pieces = exploded(OPEN);
  const layer = (name, ...groups) => [0, 'LAYER', 2, name, ...groups];
  it.each([
    ['one polyline', dxf([polyline(OPEN)])],
    ['without units', dxf([polyline(OPEN)], { units: 0 })],
    ['below the axis', dxf([polyline(mirrored(HALF), true)])],
    ['each piece twice', dxf([...pieces, ...pieces])],
    ['lines that overlap', dxf([...pieces, line([-5, 10], [-12, 10]), line([-30, 15], [-40, 15])])],
    ['a gap along a line', dxf(pieces.with(2, line([-1, 10], [-17.98, 10])))],
    [
      'a gap and an overshoot at corners',
      dxf(pieces.with(0, line([0, 0], [0, 8.95])).with(2, line([-0.95, 10], [-18, 10]))),
    ],
    ['edges down to the axis', dxf([polyline(HALF), line([-1, 10], [-1, 0]), line([-20, 12], [-20, 0])])],
    ['an end view', dxf([...pieces, circle([40, 0], 15), circle([40, 0], 10)])],
    ['a frame', dxf([...pieces, polyline(FRAME, true)])],
    [
      'a frame and a title block',
      dxf([
        ...WHOLE,
        AXIS,
        polyline(FRAME, true),
        polyline(figure([20, -55], [105, -55], [105, -30], [20, -30]), true),
      ]),
    ],
    [
      'the stock round it',
      dxf([...WHOLE, polyline(figure([1, 16], [-45, 16], [-45, -16], [1, -16]), true, [8, 'RAW'])]),
    ],
    ['a frozen layer', dxf([...pieces, line([0, 16], [-40, 16], [8, 'A'])], { tables: [layer('A', 70, 1)] })],
    ['a layer that is off', dxf([...pieces, line([0, 16], [-40, 16], [8, 'A'])], { tables: [layer('A', 62, -7)] })],
    [
      'a symbol on its edge',
      dxf([...pieces, polyline(figure([-10, 10], [-11, 12], [-9, 12], [-10, 10], [-8, 14]), false, [8, 'RA'])]),
    ],
    [
      'thin dimension lines',
      dxf([
        polyline(HALF, false, [370, 50]),
        polyline(figure([0, 9], [0, 25], [-40, 25], [-40, 15]), false, [370, 25]),
      ]),
    ],
    ['whole, with its edges', dxf([...WHOLE, ...EDGES])],
    ['whole, in a corner of the sheet', dxf([HALF, mirrored(HALF)].flatMap((half) => exploded(moved(half, 40, 15))))],
    ['half, over a centre line', dxf([polyline(moved(HALF, 50, 3)), line([55, 3], [5, 3], CENTRE)])],
    ['half, over a full line that stands out', dxf([polyline(moved(HALF, 50, 3)), line([55, 3], [5, 3])])],
    [
      'a centre line by its pattern',
      dxf([polyline(moved(HALF, 50, 3)), line([55, 3], [5, 3], [6, 'L7'])], {
        tables: [[0, 'LTYPE', 2, 'L7', 49, 8, 49, -1, 49, 0, 49, -1]],
      }),
    ],
    ['upright', turnedBy(90, [...WHOLE, ...EDGES])],
    ['upside down', turnedBy(270, [polyline(HALF), AXIS])],
    ['slanted', turnedBy(25, [...WHOLE, AXIS])],
    [
      'a mirrored block in a scaled one',
      dxf([insert('A', 10, 0, 20, 0, 41, -2, 42, 2)], {
        blocks: [block('A', [insert('B', 10, 0, 20, 0, 41, -0.5, 42, 0.5)]), block('B', pieces)],
      }),
    ],
  ])('%s', (_, sheet) => {
    const drawing = read(sheet, { stock: 32 });
    expect(cornersOf(drawing.outside)).toEqual(PART);
    expect(drawing.inside).toBe(drawing.outside);
    expect([...warningsOf(drawing), ...leftOf(drawing)]).toEqual([]);
  });

  const ring = [[0, 5], ...OPEN.slice(1), [-40, 5]];
  it.each([
    ['a ring at the origin', [polyline(ring, true)]],
    ['two rings', [ring, mirrored(ring)].map((half) => polyline(moved(half, 90, 77), true))],
    ['a section with its edges', [...WHOLE, polyline(BORE), polyline(mirrored(BORE))]],
    ['half a section', [...WHOLE, polyline(mirrored(BORE)), line([-1, 10], [-1, 0]), line([-20, 12], [-20, 0]), AXIS]],
    [
      'dashes in an outside view',
      [...WHOLE, ...EDGES, polyline(BORE, false, DASHED), polyline(mirrored(BORE), false, DASHED)],
    ],
    [
      'a section under an outside view',
      [
        ...WHOLE,
        ...EDGES,
        AXIS,
        ...[ring, mirrored(ring)].map((half) => polyline(moved(half, 0, -50), true)),
        line([5, -50], [-45, -50], CENTRE),
      ],
    ],
  ])('with its bore: %s', (_, entities) => {
    const drawing = read(dxf(entities), { stock: 32 });
    expect(cornersOf(drawing.outside)).toEqual(PART);
    expect(cornersOf(drawing.inside)).toEqual(figure([10, 0], [10, -40]));
    expect([...warningsOf(drawing), ...leftOf(drawing)]).toEqual([]);
  });
});

describe('curves become arcs within 2 µm', () => {
  const strayOf = ({ outside }, curve) =>
    Math.max(
      ...Array.from({ length: 500 }, (_, i) => Math.min(...outside.map((span) => distanceTo(span, curve(i / 499))))),
    );

  it('an ellipse', () => {
    const drawing = read(dxf([[0, 'ELLIPSE', 10, -30, 20, 0, 11, 30, 21, 0, 40, 0.4, 41, 0, 42, Math.PI / 2]]));
    expect(
      strayOf(drawing, (t) => ({ z: 30 * Math.cos((t * Math.PI) / 2) - 30, x: 12 * Math.sin((t * Math.PI) / 2) })),
    ).toBeLessThan(0.00205);
    expect(drawing.outside.length).toBeLessThan(15);
    expect(findingsOf(drawing, METRIC)[0].message).toContain('within 0.002 mm');
  });

  it('a cubic', () => {
    const frame = figure([0, 5], [-10, 5], [-20, 15], [-40, 15]);
    const spline = [
      0,
      'SPLINE',
      71,
      3,
      ...[0, 0, 0, 0, 1, 1, 1, 1].flatMap((knot) => [40, knot]),
      ...frame.flatMap(([x, y]) => [10, x, 20, y]),
    ];
    const bernstein = (t, k) =>
      frame.reduce((total, corner, i) => total + [1, 3, 3, 1][i] * t ** i * (1 - t) ** (3 - i) * corner[k], 0);
    expect(strayOf(read(dxf([spline])), (t) => ({ z: bernstein(t, 0), x: bernstein(t, 1) }))).toBeLessThan(0.00205);
  });

  it('a spline through points on a circle, with its end directions', () => {
    const onCircle = (t) => ({ z: 20 * Math.cos(t * 1.5) - 20, x: 20 * Math.sin(t * 1.5) });
    const fitted = Array.from({ length: 13 }, (_, i) => onCircle(i / 12)).flatMap(({ z, x }) => [11, z, 21, x]);
    const spline = [0, 'SPLINE', 71, 3, 12, 0, 22, 1, 13, -Math.sin(1.5), 23, Math.cos(1.5), ...fitted];
    expect(strayOf(read(dxf([spline])), onCircle)).toBeLessThan(0.00205);
  });
});

describe('what is ambiguous names the key that settles it', () => {
  const flange = dxf([polyline(figure([0, 0], [20, 0], [20, 8], [12, 8], [12, 16], [0, 16]), true)]);
  const raised = (height) => dxf([polyline(moved(HALF, 50, height), true)]);
  const two = dxf([
    ...WHOLE,
    AXIS,
    polyline(figure([0, 60], [0, 68], [-30, 68], [-30, 60])),
    line([5, 60], [-35, 60], CENTRE),
  ]);

  it('half of an upright part', () => {
    expect(refusal(flange, { stock: 42 })).toMatchObject({
      code: 'drawing-unclear',
      remedy: expect.stringContaining('--axis x=0'),
    });
    expect(warningsOf(read(flange))[0].message).toContain('y=0 gives Ø32 × 20 mm; x=0 gives Ø40 × 16 mm');
    const stated = read(flange, { axis: 'x=0' });
    expect(cornersOf(stated.outside)).toEqual(figure([24, 0], [24, -8], [40, -8], [40, -16]));
    expect(warningsOf(stated)).toEqual([]);
  });

  it('a half that may be a ring, unless the stock tells', () => {
    expect(warningsOf(read(raised(3), { stock: 40 }))[0].remedy).toContain('--axis y=3');
    expect(cornersOf(read(raised(3), { axis: 'y=3' }).outside)).toEqual(PART);
    expect(cornersOf(read(raised(100), { stock: 32 }).outside)).toEqual(PART);
    expect(warningsOf(read(raised(100)))).toHaveLength(1);
  });

  it('inches without a unit, and a unit that cannot be meant', () => {
    const inches = dxf([polyline(OPEN.map(([x, y, bulge]) => [x / 25.4, y / 25.4, bulge]))], { units: 0 });
    expect(cornersOf(read(inches, { stock: 32 }).outside)).toEqual(PART);
    expect(warningsOf(read(inches, { stock: 32 }))[0].remedy).toContain('--units inch');
    expect(warningsOf(read(inches, { stock: 32, units: 'inch' }))).toEqual([]);
    const flagged = (units) => dxf([polyline(OPEN)], { units });
    expect(refusal(flagged(1), { stock: 32 }).message).toContain(
      'in inch, as the file says, the part is Ø762 × 1016 mm',
    );
    expect(refusal(flagged(6)).message).toContain('Ø30000 × 40000 mm');
    expect(cornersOf(read(flagged(6), { units: 'mm' }).outside)).toEqual(PART);
  });

  it('a scale', () => {
    const doubled = dxf([polyline(OPEN.map(([x, y, bulge]) => [2 * x, 2 * y, bulge])), text('Scale 2:1')]);
    expect(warningsOf(read(doubled))[0].remedy).toContain('--scale 2');
    expect(cornersOf(read(doubled, { scale: 2 }).outside)).toEqual(PART);
  });

  it('two parts on a sheet', () => {
    expect(refusal(two).message).toContain('1: Ø30 × 40 mm, from X-40 Y-15; 2: Ø16 × 30 mm');
    expect(cornersOf(read(two, { view: 2 }).outside)).toEqual(figure([16, 0], [16, -30]));
  });

  it('a blank on another layer that shares the face', () => {
    const sheet = dxf([
      polyline(HALF, false, [8, 'PART']),
      polyline(figure([0, 9], [0, 16], [-40, 16], [-40, 15]), false, [8, 'RAW']),
    ]);
    expect(warningsOf(read(sheet, { stock: 32 }))[0].remedy).toContain('--layers');
    expect(cornersOf(read(sheet, { layers: ['part'] }).outside)).toEqual(PART);
    expect(refusal(sheet, { layers: ['PRAT'] }).remedy).toBe('Name some of these: "PART", "RAW".');
  });

  it('the other end', () => {
    expect(cornersOf(read(dxf([polyline(HALF)]), { reverse: true }).outside).slice(0, 2)).toEqual(
      figure([30, 0], [30, -18]),
    );
  });
});

describe('nothing is passed over in silence', () => {
  const both = (corners, pen) => [corners, mirrored(corners)].map((half) => polyline(half, false, pen));
  it.each([
    [
      "a thread's lines",
      [...WHOLE, ...EDGES, ...both(figure([-0.2, 9.2], [-15, 9.2])), line([-15, 10], [-15, -10])],
      'lines inside',
    ],
    [
      'a keyway from above',
      [...WHOLE, polyline(figure([-5, 2], [-12, 2, 1], [-12, -2], [-5, -2, 1]), true)],
      'lines inside',
    ],
    ['a cross hole', [...WHOLE, AXIS, circle([-10, 0], 2)], 'lines inside'],
    ['holes in the end view', [...WHOLE, circle([40, 0], 15), circle([40, 12], 1)], 'end view'],
    ['a hole from the back', [polyline([...OPEN, [-40, 4], [-30, 4], [-30, 0]], true)], 'from the back face'],
  ])('%s', (_, entities, words) => {
    const drawing = read(dxf(entities), { stock: 32 });
    expect(cornersOf(drawing.outside)).toEqual(PART);
    expect(drawing.inside).toBe(drawing.outside);
    expect(leftOf(drawing)).toEqual([expect.stringContaining(words)]);
  });

  it.each([
    [
      'a keyway in a section',
      [...exploded(HALF), polyline(mirrored(HALF.toSpliced(3, 0, [-5, 10], [-5, 7], [-12, 7], [-12, 10]))), AXIS],
      'differ by 3 mm',
    ],
    ['a leader', [polyline(HALF), line([-10, 10], [-5, 20])], 'hangs on the outline'],
    ['a piece far behind it', [polyline(OPEN), line([-70, 15], [-75, 15])], 'starts at X-70 Y15'],
    ['an entity that is not read', [polyline(OPEN), [0, 'REGION']], 'REGION'],
  ])('%s', (_, entities, words) => {
    const drawing = read(dxf(entities), { stock: 32 });
    expect(cornersOf(drawing.outside)).toEqual(PART);
    expect(warningsOf(drawing).map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  });

  it.each([
    ['an open line', exploded(OPEN)],
    ['a half', exploded(HALF)],
    ['a section', [...WHOLE, polyline(BORE), polyline(mirrored(BORE)), AXIS]],
    ['a ring', exploded([[0, 5], ...OPEN.slice(1), [-40, 5], [0, 5]])],
  ])('a wide gap in %s is refused at its place', (_, entities) => {
    expect(refusal(dxf(entities.with(2, line([-1, 10], [-17, 10]))), { stock: 32 }).message).toMatch(
      /1 mm lie between its ends at X-1[78] Y10 and X-1[78] Y10/,
    );
  });
});

describe('a broken file', () => {
  const whole = dxf([polyline(OPEN)]);
  const nested = Array.from({ length: 12 }, (_, i) =>
    block(`B${i}`, Array(10).fill(insert(`B${i + 1}`, 10, 0, 20, 0))),
  );
  it.each([
    ['', 'is empty'],
    ['G0 X1\nM30', 'neither a DXF nor a STEP'],
    ['AC1027\0\0\0', 'DWG'],
    [whole.slice(0, -20), 'cut short'],
    [readFileSync('test/drawing/cases/binary.dxf').subarray(0, 9001), 'cut short'],
    [dxf([]), 'no outline'],
    [dxf([[0, '3DSOLID']]), '3DSOLID'],
    [dxf([circle([0, 0], 5)]), 'only from its end'],
    [dxf([line([0, 1], [1e300, 1])]), 'infinity'],
    [dxf([[0, 'SPLINE', 71, 3, 10, 0, 20, 0]]), 'knots'],
    [dxf([insert('A')], { blocks: [block('A', [insert('A')])] }), 'within itself'],
    [dxf([insert('B0')], { blocks: nested }), 'over 200000'],
    [dxf([insert('A', 70, 30000, 71, 30000)], { blocks: [block('A', [])] }), 'over 200000'],
    [
      dxf(Array.from({ length: 1200 }, (_, i) => (i % 2 ? line([0, i], [1200, i]) : line([i, 0], [i, 1200])))),
      'cross each other',
    ],
  ])('is refused: %#', (contents, words) => {
    expect(refusal(contents)).toMatchObject({ file: 'part.dxf', message: expect.stringContaining(words) });
  });

  it('names the line of a decimal comma', () => {
    expect(refusal(dxf([line([0, '9,5'], [-5, 10])]))).toMatchObject({
      line: 28,
      message: 'In a LINE, "9,5" is not a number.',
    });
  });
});
