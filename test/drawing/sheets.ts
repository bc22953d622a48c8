// Writes DXF as CAD systems do. A corner is [x, y, bulge], and a figure a list of corners.
import { Wording } from '../../src/core/wording.ts';
import { drawingOf } from '../../src/drawing/drawing.ts';
import { recordsOf } from '../../src/formats/dxf/records.ts';
import { sheetOf } from '../../src/formats/dxf/sheet.ts';

export function dxf(entities, { units = 4, blocks = [], tables = [], header = [] } = {}) {
  const section = (name, groups) => [0, 'SECTION', 2, name, ...groups.flat(), 0, 'ENDSEC'];
  return [
    ...section('HEADER', [units ? [9, '$INSUNITS', 70, units] : [], header]),
    ...section('TABLES', tables),
    ...section('BLOCKS', blocks),
    ...section('ENTITIES', entities),
    ...[0, 'EOF'],
  ].join('\n');
}

export const figure = (...corners) => corners;
export const line = ([x0, y0], [x1, y1], pen = []) => [0, 'LINE', ...pen, 10, x0, 20, y0, 11, x1, 21, y1];
export const circle = ([x, y], radius, pen = []) => [0, 'CIRCLE', ...pen, 10, x, 20, y, 40, radius];
export const text = (words) => [0, 'TEXT', 10, 0, 20, 0, 1, words];
export const block = (name, entities) => [0, 'BLOCK', 2, name, 10, 0, 20, 0, ...entities.flat(), 0, 'ENDBLK'];
export const CENTRE = [6, 'CENTER'];
export const DASHED = [6, 'HIDDEN'];

export function polyline(corners, closed = false, pen = []) {
  const vertices = corners.flatMap(([x, y, bulge = 0]) => [10, x, 20, y, 42, bulge]);
  return [0, 'LWPOLYLINE', ...pen, 90, corners.length, 70, Number(closed), ...vertices];
}

/** The circle of a bulge, from its definition. */
export function arcOf([x0, y0, bulge], [x1, y1]) {
  const lean = (1 / bulge - bulge) / 4;
  const [x, y] = [(x0 + x1) / 2 - lean * (y1 - y0), (y0 + y1) / 2 + lean * (x1 - x0)];
  return { x, y, radius: Math.hypot(x0 - x, y0 - y), start: Math.atan2(y0 - y, x0 - x), sweep: 4 * Math.atan(bulge) };
}

/** The same as loose lines and arcs. */
export function exploded(corners, pen = []) {
  return corners.slice(1).map((to, i) => {
    if (!corners[i][2]) return line(corners[i], to, pen);
    const { x, y, radius, start, sweep } = arcOf(corners[i], to);
    const [first, last] = [start, start + sweep].sort((a, b) => a - b).map((angle) => (angle * 180) / Math.PI);
    return [0, 'ARC', ...pen, 10, x, 20, y, 40, radius, 50, first, 51, last];
  });
}

export const mirrored = (corners) => corners.map(([x, y, bulge = 0]) => [x, -y, -bulge]);
export const moved = (corners, dx, dy) => corners.map(([x, y, bulge]) => [x + dx, y + dy, bulge]);

/** Close points along a figure. */
export function pointsAlong(corners) {
  return corners.slice(1).flatMap((to, i) => {
    const shares = Array.from({ length: 9 }, (_, k) => k / 8);
    const [x0, y0, bulge] = corners[i];
    if (!bulge) return shares.map((share) => [x0 + share * (to[0] - x0), y0 + share * (to[1] - y0)]);
    const { x, y, radius, start, sweep } = arcOf(corners[i], to);
    return shares.map((share) => [
      x + radius * Math.cos(start + share * sweep),
      y + radius * Math.sin(start + share * sweep),
    ]);
  });
}

export const cadOf = (contents, file = 'part.dxf') => sheetOf(recordsOf(Buffer.from(contents), file), file);

export const REQUEST = { choices: {}, say: new Wording('mm'), setting: (key, value) => `--${key} ${value}` };

export const read = (contents, { stock = undefined, ...choices } = {}) =>
  drawingOf(cadOf(contents), { ...REQUEST, choices, stock });

/** Diameter and Z of each corner after the face, with a third place for the radius of an arc. */
export function cornersOf(contour) {
  const tidy = (value) => Math.round(value * 1000) / 1000 + 0;
  const spans = contour.slice(contour.findIndex(({ from, to }) => from.z !== to.z));
  return [
    [tidy(2 * spans[0].from.x), tidy(spans[0].from.z)],
    ...spans.map(({ to, bend }) => [
      tidy(2 * to.x),
      tidy(to.z),
      ...(bend ? [tidy(Math.hypot(to.z - bend.center.z, to.x - bend.center.x))] : []),
    ]),
  ];
}
