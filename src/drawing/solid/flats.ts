// The planes of a solid that run along its axis.
import { extent } from '../../core/numeric.ts';
import type { Face } from '../../formats/cad.ts';
import { cross, dot, type Vector } from '../../geometry/space.ts';
import { EXACT, isPlane, type Line, offsetFrom } from './axis.ts';

/** A plane along the axis. It is `away` from it if it looks outwards, and negative if inwards. */
export interface Flat {
  face: Face;
  normal: Vector;
  away: number;
}

export function flatsOf(faces: Face[], axis: Line): Flat[] {
  return faces.flatMap((face) => {
    const probe = face.probes.at(0);
    if (!probe || !isPlane(face) || Math.abs(dot(probe.normal, axis.along)) > EXACT) return [];
    return [{ face, normal: probe.normal, away: dot(offsetFrom(axis, probe.point), probe.normal) }];
  });
}

/** It looks at the axis and reaches to both sides of it, as the wall of a slot across an end does. */
export function passesAxis({ face, normal, away }: Flat, axis: Line): boolean {
  const { min, max } = extent(face.nodes.map((node) => dot(offsetFrom(axis, node), cross(axis.along, normal))));
  return away < 0 && min < 0 && max > 0;
}
