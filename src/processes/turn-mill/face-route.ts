// The way of an end mill over a face.
import type { Route } from './route.ts';
import { refuse } from '../../core/diagnostic.ts';
import { CLEARANCE, ON_SIZE, type Shop, stockRadius } from '../process.ts';
import type { EndMill, TurnMill } from './operation.ts';

/** The flutes cut the face while the end face spirals in. */
export function faceRoute({ diameter, endDiameter = 0, from, to, pitch }: TurnMill, tool: EndMill, shop: Shop): Route {
  const { say } = shop.setup;
  if (to >= from || endDiameter >= diameter) {
    refuse(
      'bad-face',
      'A face is cut inwards, and ends nearer the chuck than it starts.',
      'Make "endDiameter" less than "diameter", and "to" less than "from".',
    );
  }
  const end = Math.max(endDiameter / 2, 0);
  const stock = stockRadius(shop, from, to, 0);
  if (pitch > tool.fluteLength)
    refuse('pitch-too-large', `The pitch is more than the flutes' ${say.length(tool.fluteLength)}.`, 'Lower "pitch".');
  if (from - to > tool.diameter)
    refuse(
      'cut-too-deep',
      'The face is cut back by more than the diameter of the tool.',
      'Take it in several operations.',
    );
  if (stock > diameter / 2 + ON_SIZE)
    refuse(
      'bad-face',
      `The stock at the face is ${say.diameter(2 * stock)}, more than "diameter".`,
      'Start the face at the diameter of the stock.',
    );
  if (shop.section.outerRadius(from, to + tool.diameter) > end + ON_SIZE && to + tool.diameter > from) {
    refuse(
      'gouge',
      `The tool is ${say.length(tool.diameter)} wide and would cut stock in front of ${say.z(from)}.`,
      'Start the face at the free end, or use a smaller tool.',
    );
  }
  if (shop.setup.holding.supported && end < stock / 2)
    refuse('tailstock', 'The face runs into the tailstock centre.', 'Face the part before it is supported.');
  const z = to + tool.diameter / 2;
  const start = { z, x: stock + CLEARANCE };
  return {
    start,
    stages: [
      { z, x: end, turns: (start.x - end) / pitch },
      { z, x: end, turns: 1 },
    ],
    main: 0,
    depth: from - to,
  };
}
