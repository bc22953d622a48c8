// The grooves in a contour's faces and shoulders.
import type { Span } from '../../geometry/path.ts';
import { joined } from '../../geometry/pieces.ts';
import { placed } from '../../processes/groove/shape.ts';
import { withoutFreeFace } from '../../setup/shape.ts';
import { filled, overhangs, type Pocket, pocketsOf, inQuadrants } from './pockets.ts';

/** Seen along Z, every step is a slope. Only a dip with two rims and no overhang is a groove. */
export function withoutFaceGrooves(outside: Span[]): { plain: Span[]; faceGrooves: Pocket[] } {
  let seen = inQuadrants(outside, 'face');
  const faceGrooves: Pocket[] = [];
  for (let end = 0; end < seen.length; end++) {
    const comesForward = ({ from, to }: Span): boolean => to.x > from.x + 1e-6 && to.z <= from.z + 1e-6;
    if (!comesForward(seen[end]) || (seen[end + 1] && comesForward(seen[end + 1]))) continue;
    const start = seen.slice(0, end).findLastIndex(({ from, to }) => to.z > from.z + 1e-6) + 1;
    const pocket = pocketsOf(seen.slice(start, end + 1)).find((each) => each.up.length > 0 && !overhangs(each));
    const isHidden = pocket && seen.slice(0, start).some(({ to }) => to.z < pocket.down[0].from.z - 1e-6);
    if (!pocket || isHidden) continue;
    faceGrooves.push(pocket);
    [seen, end] = [filled(seen, pocket), faceGrooves.length < outside.length ? 0 : Infinity];
  }
  return { plain: faceGrooves.length > 0 ? withoutFreeFace(joined(placed(seen, 'face'))) : outside, faceGrooves };
}
