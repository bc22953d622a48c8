// The floor of a blind hole, as a drill and a bar can make it.
import type { Span } from '../../geometry/path.ts';
import { cutAt, cutAtZ } from '../../geometry/pieces.ts';
import { endOf } from '../../setup/shape.ts';

/** The radius of the smallest floor that a bar still bores down to, in mm. */
const SMALLEST_PILOT = 3.5;

/** No bar cuts the middle of a floor, and no drill a curved one. So such a hole is given a flat floor, short of its depth. */
export function withFlatFloor(hole: Span[]): Span[] {
  const wall = hole.findLastIndex(({ from, to, bend }) => !bend && from.x === to.x);
  const floor = hole.slice(wall + 1);
  const tip = endOf(hole);
  const comesForward = floor.some(({ from, to }) => to.z > from.z + 1e-6);
  if (!comesForward && !hole[hole.length - 1].bend) return hole;
  const half = floor[0].from.x / 2;
  const isBorable = half >= SMALLEST_PILOT;
  const ending = isBorable
    ? floor.flatMap((span) => cutAt(span, [half])).find(({ to }) => to.x < half + 1e-6)?.to
    : floor[0].from;
  const z = comesForward ? tip.z : (ending?.z ?? tip.z);
  const pieces = cutAtZ(hole, [z]);
  const kept = pieces.slice(
    0,
    pieces.findIndex(({ from, to }) => from.z + to.z < 2 * z - 1e-9),
  );
  return kept.length === 0 ? [] : [...kept, { from: endOf(kept), to: { z: endOf(kept).z, x: 0 } }];
}
