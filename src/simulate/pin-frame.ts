import { median } from '../core/numeric.ts';
import { DEGREE } from '../core/units.ts';
import type { Position } from '../motion/moves.ts';
import { partOfSegment, type Segment } from '../motion/timeline.ts';
import type { PinAxis } from '../setup/wanted.ts';
import { Section } from '../stock/section.ts';
import type { Window } from './height-map.ts';
import type { TimedCut } from './probe.ts';

// A pin seen from its own axis, where it is a plain cylinder and the stock is eccentric.

/** The stock before the pin was cut, and the axis to look from. */
export interface PinFrame {
  axis: PinAxis;
  stock: Section;
}

/** A straight move is bent in this frame. Pieces of this angle show that, also within the blocks of a fine program. */
const LONGEST_PIECE = 1.5 * DEGREE;

/** The cuts of mills, about that axis. All others are in the frame's stock. */
export function aboutAxis(cuts: readonly TimedCut[], axis: PinAxis): TimedCut[] {
  return cuts
    .filter(({ cutter }) => cutter.mount === 'radial')
    .flatMap((cut) => {
      const pieces = Math.max(1, Math.ceil(Math.abs(cut.to.c - cut.from.c) / LONGEST_PIECE));
      return Array.from({ length: pieces }, (_, i) => {
        const piece = partOfSegment(cut, i / pieces, (i + 1) / pieces);
        return { ...piece, from: seenFrom(axis, piece.from), to: seenFrom(axis, piece.to) };
      });
    });
}

export function seenFrom({ eccentricity, angle }: PinAxis, pose: Position): Position {
  return {
    ...pose,
    x: pose.x - eccentricity * Math.cos(pose.c + angle),
    y: pose.y - eccentricity * Math.sin(pose.c + angle),
  };
}

/** The axis that X and Y follow as C turns; nothing if they follow none. */
export function axisFollowed(cuts: readonly Segment[]): PinAxis | undefined {
  const centers = cuts
    .filter(({ from, to, offRound }) => offRound && from.c !== to.c)
    .map(({ from, to }) => {
      const [x, y, c] = [(to.y - from.y) / (to.c - from.c), (from.x - to.x) / (to.c - from.c), (from.c + to.c) / 2];
      return { x: x * Math.cos(c) + y * Math.sin(c), y: y * Math.cos(c) - x * Math.sin(c) };
    });
  if (centers.length === 0) return undefined;
  const [x, y] = [median(centers.map((center) => center.x)), median(centers.map((center) => center.y))];
  return { eccentricity: Math.hypot(x, y), angle: Math.atan2(y, x) };
}

/** The uncut stock over each point of a window on a cylinder about the axis. */
export function stockHeights(
  { axis, stock }: PinFrame,
  { origin, along, spacing, columns, rows, angle, angleStep }: Window,
): Float64Array {
  const radii = Array.from({ length: columns }, (_, column) =>
    Math.max(0, stock.radiusAt(1, origin.z + column * spacing * along.z)),
  );
  const heights = new Float64Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const turned = angle + row * angleStep - axis.angle;
    const [ahead, beside] = [axis.eccentricity * Math.cos(turned), axis.eccentricity * Math.sin(turned)];
    for (let column = 0; column < columns; column++)
      heights[row * columns + column] = Math.sqrt(Math.max(0, radii[column] ** 2 - beside ** 2)) - ahead - origin.x;
  }
  return heights;
}
