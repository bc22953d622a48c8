// What of a part one set-up can turn, and what that leaves for another.
import type { Wording } from '../../core/wording.ts';
import type { GrooveSide } from '../../cutters/groove-side.ts';
import type { Drawing } from '../../drawing/drawing.ts';
import { boxOfSpans } from '../../drawing/network.ts';
import type { Span } from '../../geometry/path.ts';
import { isFace, joined } from '../../geometry/pieces.ts';
import { placed, WIDEST_BREAK } from '../../processes/groove/shape.ts';
import { endOf, withoutEndFace, withoutFreeFace } from '../../setup/shape.ts';
import { withoutFacets } from './facets.ts';
import { withoutFaceGrooves } from './face-grooves.ts';
import { withFlatFloor } from './floor.ts';
import { filled, overhangs, type Pocket, pocketsOf, inQuadrants } from './pockets.ts';

export interface Reachable {
  /** Without the free face and the back face. A solid part has no inside. */
  outside: Span[];
  inside: Span[];
  back: number;
  /** The largest radius. */
  radius: number;
  /** The radius of a through bore at the back; 0 without one. */
  backBore: number;
  isPartedOff: boolean;
  faceGrooves: Pocket[];
  /** For each stretch that was filled in, what is left there. */
  left: string[];
  /** The volume of those stretches, roughly, in mm³. */
  leftVolume: number;
}

/** No common blade reaches deeper, in mm. */
export const DEEPEST_BLADE = 35;
/** An inside blade needs a bore of this diameter, in mm, and cuts as deep as this share of it. */
const INSIDE_BLADE = { bore: 8, depth: 0.25 };
/** A longer step behind a bore is turned from the other end, in mm. */
const LONGEST_BACK_STEP = 3;
/** A thinner neck behind the part would not carry it, as a share of its largest radius. */
const THINNEST_NECK = 0.2;

export function reachableOf(drawing: Drawing, mayPartOff: boolean, say: Wording): Reachable {
  const drawn = {
    outside: bare(withoutFacets(drawing.outside)),
    inside: drawing.inside === drawing.outside ? [] : withoutFacets(drawing.inside),
  };
  const { z, x } = boxOfSpans(drawn.outside);
  const isThrough = drawn.inside.length > 0 && endOf(drawn.inside).x > 0;
  const [left, volumes]: [string[], number[]] = [[], []];
  const without = (contour: Span[], side: GrooveSide, whyNot: (pocket: Pocket) => string | undefined): Span[] => {
    let seen = inQuadrants(contour, side);
    const before = left.length;
    for (let round = 0; round < contour.length; round++) {
      const pocket = pocketsOf(seen).find(whyNot);
      if (!pocket) break;
      const box = boxOfSpans(placed([...pocket.down, ...pocket.up], side));
      const end = pocket.up.length > 0 ? box.z.min : z.min;
      const place = `${say.diameter(2 * Math.abs(pocket.floor), 2)}, from ${say.z(box.z.max, 2)} to ${say.z(end, 2)}`;
      left.push(`${whyNot(pocket)} (${place})`);
      volumes.push(Math.PI * Math.abs(pocket.rim ** 2 - pocket.floor ** 2) * (box.z.max - end));
      seen = filled(seen, pocket);
    }
    return left.length > before ? joined(placed(seen, side)) : contour;
  };

  const hole =
    drawn.inside.length === 0 || isThrough ? bare(drawn.inside) : withFlatFloor(withoutFreeFace(drawn.inside));
  const floor = boxOfSpans(drawn.inside).z.min;
  if (!isThrough && floor < boxOfSpans(hole).z.min - 1e-6)
    left.push(
      `the curved floor of the hole, for a form tool (from ${say.z(boxOfSpans(hole).z.min, 2)} to ${say.z(floor, 2)})`,
    );
  const bore = without(hole.every(isFace) ? [] : hole, 'inside', whyNotInside);
  const backBore = isThrough ? endOf(bore).x : 0;
  const isPartedOff = mayPartOff && x.max - backBore <= DEEPEST_BLADE;
  const { plain, faceGrooves } = withoutFaceGrooves(drawn.outside);
  const before = left.length;
  const turned = without(plain, 'outside', (pocket) => whyNotOutside(pocket, x.max, backBore, isPartedOff));
  const isWhole = left.length === before;
  if (!isWhole && faceGrooves.length > 0) left.push('the grooves in its faces');
  return {
    outside: isWhole ? drawn.outside : turned,
    inside: bore,
    back: z.min,
    radius: x.max,
    backBore,
    isPartedOff,
    faceGrooves: isWhole ? faceGrooves : [],
    left: [...new Set(left)],
    leftVolume: volumes.reduce((a, b) => a + b, 0),
  };
}

function bare(contour: Span[]): Span[] {
  return withoutEndFace(withoutFreeFace(contour));
}

function whyNotOutside(pocket: Pocket, radius: number, bore: number, isPartedOff: boolean): string | undefined {
  const { up, down, floor, rim } = pocket;
  if (overhangs(pocket)) return 'a recess behind an overhang, which no tool reaches from this end';
  if (rim - floor > DEEPEST_BLADE) return 'a recess that is deeper than a blade reaches';
  if (up.length > 0) return undefined;
  if (!isPartedOff) return 'the step or break at the back end';
  const isBreak =
    down.length === 1 && down[0].from.z - pocket.flat[1] <= WIDEST_BREAK && floor - bore > (rim - floor) / 2;
  return !isBreak && floor < Math.max(THINNEST_NECK * radius, bore + 1) ? 'the thin end at the back' : undefined;
}

function whyNotInside(pocket: Pocket): string | undefined {
  const { up, down, floor, rim, flat } = pocket;
  const bore = -2 * rim;
  if (overhangs(pocket)) return 'a recess in the bore behind an overhang';
  const isInReach = bore >= INSIDE_BLADE.bore && rim - floor <= INSIDE_BLADE.depth * bore;
  if (up.length > 0) return isInReach ? undefined : 'a recess in the bore that no common bar reaches';
  return isInReach && down[0].from.z - flat[1] <= LONGEST_BACK_STEP
    ? undefined
    : 'the bore where it widens at the back';
}
