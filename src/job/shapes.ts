// A job's blank and its part, and whether the one can be made from the other.
import { type Place, refuse } from '../core/diagnostic.ts';
import type { Document } from '../core/document.ts';
import { maxBy } from '../core/numeric.ts';
import type { KeyPath } from '../core/schema-faults.ts';
import { Wording } from '../core/wording.ts';
import { distanceTo, type Point } from '../geometry/path.ts';
import { boxOf } from '../geometry/polygon.ts';
import { type Blank, type BlankData, blankOf } from '../setup/blank.ts';
import { type Part, type PartData, partOfJob } from '../setup/part.ts';
import type { Drawn } from '../setup/points.ts';
import type { Setup } from '../setup/setup.ts';
import { faultsOf, offPart, sizeError } from '../stock/off-part.ts';
import { Section } from '../stock/section.ts';
import { between } from '../stock/stretches.ts';
import type { Drawings } from './drawings.ts';

export type Shapes = Pick<Setup, 'blank' | 'part'>;

export function shapesOf(
  data: { stock: BlankData; part?: PartData },
  drawings: Drawings,
  placeOf: Document['placeOf'],
  say: Wording,
): Shapes {
  const ofBlank = data.stock.drawing && drawings.of('stock', data.stock.drawing, placeOf(['stock', 'drawing']));
  const blank = blankOf(data.stock, ofBlank, (path) => placeOf(['stock', ...path]), say);
  if (!data.part) return { blank };
  const ofPart =
    data.part.drawing && drawings.of('part', data.part.drawing, placeOf(['part', 'drawing']), blank.diameter);
  const part = partOfJob(data.part, ofPart, (path) => placeOf(['part', ...path]), say);
  requirePartInBlank(part, blank, say, (point) => placeOf(['part', ...(ofPart ? ['drawing'] : keysNear(part, point))]));
  return { blank, part };
}

function requirePartInBlank(part: Part, blank: Blank, say: Wording, placeNear: (point: Point) => Place): void {
  // The section must be large enough to hold the part, also where that stands out of the blank.
  const { z, x } = boxOf(part.outline);
  const room = {
    face: Math.max(blank.face, z.max),
    jaws: Math.min(blank.jaws, z.min),
    diameter: Math.max(blank.diameter, 2 * x.max),
    bore: 0,
  };
  const [points] = offPart(part, [Section.of({ ...blank, ...room })]).deviations;
  const off = points.filter((point) => sizeError(point) > part.tolerance);
  const lacking = maxBy(faultsOf(off, -1), ({ worst }) => sizeError(worst));
  if (lacking) {
    const { worst } = lacking;
    const message = `The part does not fit in its blank: ${say.length(-worst.excess)} of stock is lacking at ${say.diameter(2 * worst.x, 2)}, ${between(lacking, say)}.`;
    const remedy =
      blank.inside.length > 0 && part.inside.length === 0
        ? 'The blank has a bore and the part has none: give the part its "inside", or take solid stock.'
        : 'Take a larger blank, or check the diameters, and that part and stock count Z from the same zero.';
    refuse('part-outside-blank', message, remedy, placeNear(worst));
  }
  const held = faultsOf(
    off.filter((point) => point.z < blank.jaws),
    1,
  ).at(0);
  if (held) {
    const message = `The part reaches ${say.z(part.back)}, but the jaws begin at ${say.z(blank.jaws)}, so it cannot be cut to its end.`;
    refuse(
      'part-in-jaws',
      message,
      'Let the stock stand out further, or end "part" where this set-up ends.',
      placeNear(held.worst),
    );
  }
}

/** The keys of the written point that lies nearest. */
function keysNear(part: Part, point: Point): KeyPath {
  const spans = (['outside', 'inside'] as const).flatMap((side) => part[side].map((span: Drawn) => ({ side, span })));
  const { side, span } = maxBy(spans, (each) => -distanceTo(each.span, point)) ?? spans[0];
  return [side, span.point ?? 0];
}
