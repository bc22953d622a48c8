// The axis that most of a solid is round about.
import { maxBy, sum } from '../../core/numeric.ts';
import type { Face } from '../../formats/cad.ts';
import type { Point } from '../../geometry/path.ts';
import { cross, dot, lengthOf, minus, plus, scaled, unit, type Vector } from '../../geometry/space.ts';

export interface Line {
  origin: Vector;
  /** Of length one. */
  along: Vector;
}

export interface Circle extends Line {
  radius: number;
}

/** Files keep their faces this close to what was meant, in mm and in radians. */
export const EXACT = 1e-3;
/** Only so many axes are tried: those of the largest circles. */
const MOST_AXES = 60;

export function areaOfFace({ nodes, triangles }: Face): number {
  return sum(triangles.map(([a, b, c]) => lengthOf(cross(minus(nodes[b], nodes[a]), minus(nodes[c], nodes[a]))))) / 2;
}

/** From the line to the point, square to it. */
export function offsetFrom({ origin, along }: Line, point: Vector): Vector {
  const way = minus(point, origin);
  return minus(way, scaled(along, dot(way, along)));
}

/** Turned about the axis into the half-section. */
export function inSection(axis: Line, point: Vector): Point {
  return { z: dot(minus(point, axis.origin), axis.along), x: lengthOf(offsetFrom(axis, point)) };
}

export function areParallel(a: Vector, b: Vector): boolean {
  return lengthOf(cross(a, b)) < EXACT / 10;
}

function isSameLine(a: Line, b: Line): boolean {
  return areParallel(a.along, b.along) && lengthOf(offsetFrom(a, b.origin)) < EXACT;
}

/** On a surface of revolution, every normal lies in a plane through the axis. */
export function isRoundAbout(axis: Line, { probes }: Face): boolean {
  return probes.every(({ point, normal }) => {
    const sideways = cross(axis.along, offsetFrom(axis, point));
    return Math.abs(dot(sideways, normal)) <= EXACT * Math.max(1, lengthOf(sideways));
  });
}

export function isPlane({ probes }: Face): boolean {
  return probes.every(({ normal }) => lengthOf(minus(normal, probes[0].normal)) < EXACT);
}

/** The circle that all the points of an edge lie on, if there is one. */
export function circleOf(points: Vector[]): Circle | undefined {
  if (points.length < 4) return undefined;
  const [start, second, third] = [0, 1, 2].map((k) => points[Math.floor((k * points.length) / 3)]);
  const [a, b] = [minus(second, start), minus(third, start)];
  const normal = cross(a, b);
  if (lengthOf(normal) < 1e-6 * dot(b, b)) return undefined;
  const toCenter = scaled(cross(minus(scaled(b, dot(a, a)), scaled(a, dot(b, b))), normal), 0.5 / dot(normal, normal));
  const circle = { origin: plus(start, toCenter), along: unit(normal), radius: lengthOf(toCenter) };
  const isOnIt = (point: Vector): boolean => {
    const { z, x } = inSection(circle, point);
    return Math.hypot(z, x - circle.radius) < EXACT;
  };
  return points.every(isOnIt) ? circle : undefined;
}

/** Nothing if no curved face is round about any of its circles. */
export function axisOf(faces: Face[]): Line | undefined {
  const circles = faces.flatMap(({ edges }) => edges.flatMap((edge) => circleOf(edge) ?? []));
  const lines: Line[] = [];
  for (const circle of circles.sort((a, b) => b.radius - a.radius)) {
    if (lines.length < MOST_AXES && !lines.some((line) => isSameLine(line, circle))) lines.push(circle);
  }
  const areas = faces.map(areaOfFace);
  const roundArea = (line: Line): number => {
    const round = faces.map((face) => isRoundAbout(line, face));
    const curved = sum(areas.filter((_, i) => round[i] && !isPlane(faces[i])));
    // A plane is round about any line that is square to it, so it counts for less.
    return curved > 0 ? sum(areas.filter((_, i) => round[i])) + curved : 0;
  };
  const best = maxBy(lines, roundArea);
  return best && roundArea(best) > 0 ? pointingUp(best) : undefined;
}

/** So that one file always gives one direction. */
function pointingUp({ origin, along }: Line): Line {
  return { origin, along: scaled(along, Math.sign(maxBy(along, Math.abs) ?? 1)) };
}
