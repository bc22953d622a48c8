// The diameters that the user wants a finish on.
import { refuse } from '../../core/diagnostic.ts';
import { INCH } from '../../core/units.ts';
import type { Wording } from '../../core/wording.ts';
import type { Seat } from './bench.ts';
import { pocketsOf, inQuadrants } from './pockets.ts';
import { isSteep, isWide } from './grooves.ts';
import type { Reachable } from './reachable.ts';
import type { WantedFinish } from './wishes.ts';

/** A diameter may be named without its tolerance, in mm. */
const NEAR = 0.1;

/** Every stretch of each named diameter, to be turned. */
export function seatsOf(part: Reachable, wanted: readonly WantedFinish[], say: Wording): Seat[] {
  const all = (['outside', 'inside'] as const).flatMap((side) => {
    const grooves = pocketsOf(inQuadrants(part[side], side)).filter((pocket) => isSteep(pocket) && !isWide(pocket));
    return part[side]
      .filter(({ from, to, bend }) => !bend && from.x === to.x && from.z > to.z)
      .filter(
        ({ from }) =>
          !grooves.some(
            ({ floor, flat }) => Math.abs(Math.abs(floor) - from.x) < 1e-6 && from.z <= flat[0] && from.z > flat[1],
          ),
      )
      .map(({ from, to }) => ({ side, diameter: 2 * from.x, from: from.z, to: to.z }));
  });
  const [size, height] = say.units === 'inch' ? [INCH, INCH / 1000] : [1, 1];
  const seats = wanted.flatMap(({ diameter, Ra }) => {
    const apart = (seat: { diameter: number }): number => Math.abs(seat.diameter - diameter * size);
    const nearest = Math.min(NEAR, ...all.map(apart));
    const found = all.filter((seat) => apart(seat) <= nearest + 1e-6);
    if (found.length > 0) return found.map((seat) => ({ ...seat, Ra: Ra * height, process: 'contour' }));
    const known = [...new Set(all.map((seat) => say.size(seat.diameter)))].join(', ');
    return refuse(
      'bad-option',
      `This set-up turns no diameter of ${say.diameter(diameter * size)}.`,
      `Name one of: ${known || 'none'}.`,
    );
  });
  return seats.filter((seat) => seats.findLast(({ side, from }) => side === seat.side && from === seat.from) === seat);
}
