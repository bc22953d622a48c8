// The curves that each kind of entity draws, in the space of its block.
import { lerp } from '../../core/numeric.ts';
import { DEGREE, TURN, withinTurn } from '../../core/units.ts';
import { bendOfRadius, distance, pointOn } from '../../geometry/path.ts';
import { axesAcross, cross, lengthOf, minus, plus, scaled, unit, type Vector } from '../../geometry/space.ts';
import { cubicThrough, type Curve, nurbs } from '../../geometry/spline.ts';
import type { DxfRecord } from './records.ts';

export interface Piece {
  curve: Curve;
  /** Into how many steps it is cut, if it is neither a line nor an arc. A line has one. */
  steps: number;
}

/** For each span of a spline, and each half of an ellipse. */
const STEPS = 128;
const MOST_STEPS = 16_384;
const HIGHEST_DEGREE = 25;
const POLYLINE = { closed: 1, spatial: 8, mesh: 16 | 64 };
const FRAME_VERTEX = 16;

/** From the entity's own plane into its block. CAD programs mirror an arc or a polyline by turning that plane over. */
export function planeOf(record: DxfRecord): (point: Vector) => Vector {
  const normal = normalOf(record);
  const [first, second] = axesAcross(normal);
  return ([x, y, z]) => plus(plus(scaled(first, x), scaled(second, y)), scaled(normal, z));
}

function normalOf(record: DxfRecord): Vector {
  const normal: Vector = [record.number(210, 0), record.number(220, 0), record.number(230, 1)];
  return lengthOf(normal) > 0 ? unit(normal) : [0, 0, 1];
}

/** Nothing for a kind that is not read. `vertices` are those that follow a POLYLINE. */
export function piecesOf(record: DxfRecord, vertices: DxfRecord[]): Piece[] | undefined {
  switch (record.type) {
    case 'LINE':
      return [line(record.point(10), record.point(11))];
    case 'ARC':
      return circle(record, record.number(50) * DEGREE, record.number(51) * DEGREE);
    case 'CIRCLE':
      return circle(record, 0, TURN);
    case 'ELLIPSE':
      return ellipse(record);
    case 'SPLINE':
      return [spline(record)];
    case 'LWPOLYLINE':
      return polyline(record, lightCorners(record));
    case 'POLYLINE':
      return record.number(70, 0) & POLYLINE.mesh ? undefined : polyline(record, heavyCorners(record, vertices));
  }
  return undefined;
}

function line(from: Vector, to: Vector): Piece {
  return { curve: (share) => plus(scaled(from, 1 - share), scaled(to, share)), steps: 1 };
}

/** A whole turn comes as two halves, so that each piece has two ends. */
function oval(center: Vector, major: Vector, minor: Vector, start: number, end: number): Piece[] {
  const turned = withinTurn(end - start);
  const isWhole = start !== end && Math.min(turned, TURN - turned) < 1e-6;
  const stops = isWhole ? [start, start + Math.PI, start + TURN] : [start, start + turned];
  return stops.slice(1).map((stop, i) => ({
    steps: 2 * STEPS,
    curve(share) {
      const angle = lerp(stops[i], stop, share);
      return plus(center, plus(scaled(major, Math.cos(angle)), scaled(minor, Math.sin(angle))));
    },
  }));
}

function circle(record: DxfRecord, start: number, end: number): Piece[] {
  const [place, radius] = [planeOf(record), record.number(40)];
  return oval(place(record.point(10)), place([radius, 0, 0]), place([0, radius, 0]), start, end);
}

function ellipse(record: DxfRecord): Piece[] {
  const major = record.point(11);
  const minor = scaled(cross(normalOf(record), major), record.number(40));
  return oval(record.point(10), major, minor, record.number(41, 0), record.number(42, TURN));
}

function spline(record: DxfRecord): Piece {
  const [controls, knots, degree] = [record.points(10), record.numbers(40), record.number(71, 3)];
  const stepsFor = (spans: number): number => Math.min(MOST_STEPS, STEPS * spans);
  if (controls.length > 0) {
    const isSound =
      Number.isInteger(degree) &&
      degree >= 1 &&
      degree <= Math.min(HIGHEST_DEGREE, controls.length - 1) &&
      knots.length === controls.length + degree + 1;
    if (!isSound) record.fail('has knots that do not suit its points and its degree');
    return { curve: nurbs(degree, knots, controls, record.numbers(41)), steps: stepsFor(controls.length - degree) };
  }
  const fitted = record.points(11);
  const all = record.number(70, 0) & POLYLINE.closed ? [...fitted, ...fitted.slice(0, 1)] : fitted;
  const points = all.filter((point, i) => i === 0 || lengthOf(minus(point, all[i - 1])) > 0);
  if (points.length < 2) record.fail('has too few points');
  const [start, end] = [12, 13].map((code) => record.points(code).find((direction) => lengthOf(direction) > 0));
  return { curve: cubicThrough(points, start, end), steps: stepsFor(points.length - 1) };
}

interface Corner {
  point: Vector;
  /** The tangent of a quarter of the arc that starts here. */
  bulge: number;
}

function lightCorners(record: DxfRecord): Corner[] {
  const elevation = record.number(38, 0);
  const corners = record.points(10).map(([x, y]): Corner => ({ point: [x, y, elevation], bulge: 0 }));
  let index = -1;
  for (const [code, value] of record.groups) {
    if (code === 10) index++;
    if (code === 42 && index >= 0) corners[index].bulge = record.parsed(value);
  }
  return corners;
}

/** A polyline that is fitted to a spline also keeps the frame of that spline, which is not drawn. */
function heavyCorners(record: DxfRecord, vertices: DxfRecord[]): Corner[] {
  const isSpatial = record.number(70, 0) & POLYLINE.spatial;
  return vertices
    .filter((vertex) => !(vertex.number(70, 0) & FRAME_VERTEX))
    .map((vertex) => {
      const [x, y, z] = vertex.point(10);
      return { point: [x, y, isSpatial ? z : record.number(30, 0)], bulge: vertex.number(42, 0) };
    });
}

function polyline(record: DxfRecord, corners: Corner[]): Piece[] {
  const place = planeOf(record);
  const isClosed = record.number(70, 0) & POLYLINE.closed;
  return corners.slice(0, isClosed ? undefined : -1).map(({ point, bulge }, i) => {
    const next = corners[(i + 1) % corners.length].point;
    const [from, to] = [point, next].map(([z, x]) => ({ z, x }));
    if (!bulge || distance(from, to) === 0) return line(place(point), place(next));
    const radius = (distance(from, to) * (1 + bulge ** 2)) / (4 * Math.abs(bulge));
    const arc = { from, to, bend: bendOfRadius(from, to, Math.abs(bulge) > 1 ? -radius : radius, bulge > 0) };
    const curve: Curve = (share) => {
      const { z, x } = pointOn(arc, share);
      return place([z, x, point[2]]);
    };
    return { curve, steps: STEPS };
  });
}
