// The operations that cut pockets with a blade.
import { extent } from '../../core/numeric.ts';
import { round } from '../../core/units.ts';
import type { GrooveSide } from '../../cutters/groove-side.ts';
import type { Bench } from './bench.ts';
import { blade, RAMPS } from './needs.ts';
import { cornerOf, leftByRamp, type Pocket, wallsOf } from './pockets.ts';
import type { Noted } from './text.ts';

/** A recess that is wider than this, in mm, and than twice its depth, is turned; a blade then cuts only its front wall. */
const WIDEST_GROOVE = 12;
/** Beyond the foot of an insert's ramp, in mm: its nose leaves a little there. */
const PAST_RAMP = 1;
/** So little, in mm, lies within the radius that a nose leaves at the foot of a slope anyway. */
const UNDER_NOSE = 0.08;
/** Behind a through bore, in mm, the bar has bored room for so wide a blade. */
const BEHIND_BORE = 1;
/** A plunge pecks if it is deeper than this many widths of its blade. */
const PECK_WIDTHS = 3;

/** No insert goes down its front side. */
export function isSteep(pocket: Pocket): boolean {
  return leftByRamp(pocket, RAMPS.steep) > UNDER_NOSE;
}

export function isWide({ flat, rim, floor }: Pocket): boolean {
  return flat[0] - flat[1] > Math.max(WIDEST_GROOVE, 2 * (rim - floor));
}

/** `isTurned` says that an insert has been down to its floor. `hole` is the bore that an inside blade must pass. */
export function grooveFor(
  pocket: Pocket,
  side: GrooveSide,
  bench: Bench,
  found: { isTurned?: boolean; hole?: number },
): Noted {
  const { turret, data, bar } = bench;
  const { down, up, floor, flat } = pocket;
  const [from, backWall] = wallsOf(pocket);
  const isOpen = up.length === 0 || found.isTurned;
  const top = side === 'outside' && up.length === 0 ? bar / 2 : extent([down[0].from.x, up.at(-1)?.to.x ?? floor]).max;
  // In a bore, the blade needs to reach only from the wall that it passes.
  const depth = side === 'inside' ? -(found.hole ?? 0) / 2 - floor : top - floor;
  const room = side === 'inside' ? BEHIND_BORE : Infinity;
  const cut = { flat: up.length === 0 ? room : flat[0] - flat[1], corner: cornerOf(pocket), depth };
  const tool = turret.take(
    blade(cut, side, found.hole ? { hole: found.hole, depth: WIDEST_GROOVE / 4 - backWall } : undefined),
  );
  const ramp = down[0].from.z - (down[0].from.x - floor) / Math.tan(RAMPS.steep) - PAST_RAMP;
  const openEnd = Math.min(found.isTurned ? ramp : flat[1] - tool.cornerRadius - 0.1, flat[0] - tool.width);
  const to = isOpen ? round(openEnd, 2) : backWall;
  const place =
    side === 'face'
      ? { side, diameter: -2 * to, endDiameter: -2 * from, from: pocket.rim, to: floor }
      : { side: side === 'inside' ? side : undefined, diameter: 2 * Math.abs(floor), from, to };
  const diameter = side === 'face' ? -2 * to : 2 * Math.max(Math.abs(floor), Math.abs(pocket.rim));
  const peck = pocket.rim - floor > PECK_WIDTHS * tool.width ? 2 * tool.width : undefined;
  return {
    values: { type: 'groove', tool: tool.number, ...place, peck, ...data.plunging(tool, diameter), ...data.cap },
    note:
      side === 'face'
        ? 'Check that the blade is curved for these diameters'
        : isOpen
          ? 'A blade cuts what faces the chuck, where no insert reaches'
          : 'The groove takes its breaks and radii from the part',
  };
}
