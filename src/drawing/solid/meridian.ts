// What a face covers of the half-section when the solid turns.
import { clamp, extent, maxBy, sum } from '../../core/numeric.ts';
import type { Face } from '../../formats/cad.ts';
import { fittedSpans, spanThrough } from '../../geometry/arc-fit.ts';
import {
  bendAbout,
  crossings,
  distance,
  linesThrough,
  type Point,
  type Span,
  spanLength,
} from '../../geometry/path.ts';
import { cross, dot, minus, plus, scaled, type Vector } from '../../geometry/space.ts';
import { CURVE_TOLERANCE } from '../reading.ts';
import { areParallel, EXACT, inSection, isPlane, type Line, offsetFrom } from './axis.ts';

/** The nodes round a pole lie no further under it, in mm. */
const UNDER_POLE = 0.2;

/** The curve that makes a round face. */
export function meridianOf(axis: Line, face: Face): Span[] {
  const points = isPlane(face) ? acrossPlane(axis, face) : alongCurve(axis, face);
  const onAxis = points.map(({ z, x }) => ({ z, x: x < EXACT ? 0 : x }));
  if (onAxis.length < 2) return [];
  const whole = spanThrough(onAxis, EXACT / 2);
  return whole ? [overPoles(whole, piercings(axis, face))] : fittedSpans(onAxis, CURVE_TOLERANCE);
}

/** The axis may pass through a ball between the nodes of its mesh. */
function overPoles(span: Span, pierced: number[]): Span {
  if (!span.bend) return span;
  const poles = crossings(span, { from: { z: 0, x: 0 }, to: { z: 1, x: 0 } });
  const isNear = (z: number, pole: Point): boolean => Math.abs(z - pole.z) < UNDER_POLE;
  const [from, to] = [span.from, span.to].map(
    (end) => poles.find((pole) => isNear(end.z, pole) && pierced.some((z) => isNear(z, pole))) ?? end,
  );
  return { from, to, bend: bendAbout(from, to, span.bend.center, span.bend.sweep > 0) };
}

function acrossPlane(axis: Line, face: Face): Point[] {
  const points = sweptPoints(axis, face);
  const { min, max } = extent(points.map(({ x }) => x));
  return points.length === 0
    ? []
    : [piercings(axis, face).length > 0 ? 0 : min, max].map((x) => ({ z: points[0].z, x }));
}

/** Z of each triangle that the axis passes through. */
function piercings(axis: Line, { nodes, triangles }: Face): number[] {
  const pierced = triangles.filter((corners) => {
    const [a, b, c] = corners.map((corner) => offsetFrom(axis, nodes[corner]));
    const turns = [cross(a, b), cross(b, c), cross(c, a)].map((turn) => dot(turn, axis.along));
    return turns.every((turn) => turn > -1e-7) !== turns.every((turn) => turn < 1e-7);
  });
  return pierced.map(([corner]) => inSection(axis, nodes[corner]).z);
}

/** One of the surface's parameters runs along the meridian, and sorted by that one the nodes make the shorter path. */
function alongCurve(axis: Line, { nodes, parameters }: Face): Point[] {
  const placed = nodes.map((node, i) => ({ ...inSection(axis, node), parameters: parameters[i] }));
  const orders = [
    ...[0, 1].map((k) => placed.toSorted((a, b) => a.parameters[k] - b.parameters[k])),
    // The poles of a ball need not lie on the axis.
    placed.toSorted((a, b) => a.z - b.z),
  ];
  const shortest = maxBy(orders, (order) => -sum(linesThrough(order).map(spanLength))) ?? [];
  const points: Point[] = [];
  for (const { z, x } of shortest)
    if (points.length === 0 || distance({ z, x }, points[points.length - 1]) > EXACT) points.push({ z, x });
  return points;
}

/** The point of a straight line that comes nearest to the axis. */
function nearestOn(axis: Line, from: Vector, to: Vector): Vector {
  const start = offsetFrom(axis, from);
  const way = minus(offsetFrom(axis, to), start);
  const share = dot(way, way) > 0 ? clamp(-dot(start, way) / dot(way, way), 0, 1) : 0;
  return plus(from, scaled(minus(to, from), share));
}

/** Places on a face that bound what it sweeps. The middle of a flat is nearer to the axis than its corners are. */
export function sweptPoints(axis: Line, face: Face): Point[] {
  const chords = isPlane(face) ? face.edges.flatMap((edge) => edge.slice(1).map((to, i) => [edge[i], to])) : [];
  const isAcross = face.probes.some(({ normal }) => areParallel(normal, axis.along));
  const straight = isAcross ? face.edges.filter((edge) => edge.length === 2) : chords;
  return [...face.nodes, ...straight.map(([from, to]) => nearestOn(axis, from, to))].map((point) =>
    inSection(axis, point),
  );
}
