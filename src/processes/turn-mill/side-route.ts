import { refuse, warning } from '../../core/diagnostic.ts';
import type { Route } from './route.ts';
import { lerp } from '../../core/numeric.ts';
import type { Point } from '../../geometry/path.ts';
import { CLEARANCE, ON_SIZE, type Shop, stockRadius } from '../process.ts';
import type { EndMill, TurnMill } from './operation.ts';

// The way of an end mill over a cylinder, a cone or a pin.

/** The turns in which the mill moves between its offset and the centre line. */
const SHIFT_TURNS = 0.25;

/** The end edges cut. The leading rim follows the surface, and stops at `to`. */
export function sideRoute(operation: TurnMill, tool: EndMill, shop: Shop): Route {
  const { diameter, endDiameter = diameter, from, to, pitch, eccentricity, toolOffset: y } = operation;
  const { say } = shop.setup;
  const [radius, endRadius, rim] = [diameter / 2, endDiameter / 2, tool.diameter / 2];
  const [length, direction] = [Math.abs(to - from), Math.sign(to - from)];
  // Seen from a pin's axis, the stock stands furthest out on the other side.
  const stock = stockRadius(shop, from, to, Math.min(radius, endRadius)) + eccentricity;
  const depth = stock - radius;
  if (eccentricity > 0) requirePinInStock(operation, shop);
  if (endRadius < radius) {
    refuse(
      'gouge',
      'A cone is milled from its small end; downhill the tool would cut beyond "to".',
      'Swap "from" with "to", and "diameter" with "endDiameter".',
    );
  }
  if (depth > tool.fluteLength)
    refuse(
      'cut-too-deep',
      `The depth of ${say.length(depth)} is more than the flutes' length.`,
      'Take it in several operations.',
    );
  const shortfall = rim - checkedReach(operation, tool, shop);

  const centerAt = (gone: number): Point => ({
    z: from + direction * (gone - rim),
    x: lerp(radius, endRadius, gone / length),
  });
  const end = centerAt(length);
  // Beside the centre line the rim meets the wall above its foot, so the last turn is made on that line.
  const backToLine = [
    ...(pitch + shortfall > tool.endEdgeLength ? [{ ...end, y, turns: 1 }] : []),
    { ...end, turns: SHIFT_TURNS },
  ];
  const finish = [...(y === 0 ? [] : backToLine), { ...end, turns: 1 }];
  const entry = centerAt(-CLEARANCE);
  const behind = shop.section.outerRadius(from, from - direction * (tool.diameter + CLEARANCE));
  if (behind + eccentricity <= entry.x + ON_SIZE && entry.x > 0) {
    const along = { ...end, y, turns: (length + CLEARANCE) / pitch };
    return { start: { ...entry, y }, stages: [along, ...finish], main: 0, depth };
  }
  // Between shoulders the tool must fit, and spirals down inside them.
  if (endRadius !== radius || length < tool.diameter) {
    refuse(
      'gouge',
      `The tool is ${say.length(tool.diameter)} wide and would cut stock before ${say.z(from)}.`,
      direction > 0
        ? 'The cut runs away from the chuck: swap "from" and "to", clear that stock first, or use a smaller tool.'
        : 'Clear that stock first, or use a smaller tool.',
    );
  }
  const inside = centerAt(tool.diameter);
  const start = { z: inside.z, x: stock + CLEARANCE };
  const down = [
    { ...inside, turns: (start.x - radius) / Math.min(1, pitch) },
    { ...inside, turns: 1 },
    ...(y === 0
      ? []
      : [
          { ...inside, y, turns: SHIFT_TURNS },
          { ...inside, y, turns: 1 },
        ]),
  ];
  if (length === tool.diameter) return { start, stages: down, main: 1, depth };
  const along = { ...end, y, turns: (length - tool.diameter) / pitch };
  return { start, stages: [...down, along, ...finish], main: down.length, depth };
}

/** How far the rim reaches along the line on which the end face touches the surface. The pitch must suit that. */
function checkedReach({ toolOffset, pitch }: TurnMill, tool: EndMill, shop: Shop): number {
  const { say } = shop.setup;
  const rim = tool.diameter / 2;
  const core = rim - tool.endEdgeLength;
  if (Math.abs(toolOffset) >= rim) {
    const message = `At a "toolOffset" of ${say.length(toolOffset)} the end face misses the surface: the tool's radius is ${say.length(rim)}.`;
    refuse('bad-value', message, `The end edges cover most at ${say.length(core)}.`);
  }
  const reach = Math.sqrt(rim ** 2 - toolOffset ** 2);
  if (pitch > 2 * reach) {
    const width =
      toolOffset === 0
        ? 'the diameter of the tool'
        : `the ${say.length(2 * reach, 2)} that the tool covers at this offset`;
    refuse('pitch-too-large', `The pitch is more than ${width}, so a thread would be left.`, 'Lower "pitch".');
  }
  // Once that line passes beside the core, the edges sweep all of it.
  const edge = Math.abs(toolOffset) >= core - 1e-9 ? 2 * reach : reach - Math.sqrt(core ** 2 - toolOffset ** 2);
  if (pitch > edge + 1e-9) {
    const message = `The pitch is more than the end edge's ${say.length(edge)}, which leaves a ridge.`;
    const remedy = `Lower "pitch" to the length of the end edge, or on a cylinder set "toolOffset" to ${say.length(core)}.`;
    shop.report(warning('ridge', message, remedy));
  }
  return reach;
}

function requirePinInStock({ diameter, eccentricity, from, to }: TurnMill, { section, setup: { say } }: Shop): void {
  const [stock, bore] = [section.outerRadius(from, to), section.innerRadius(from, to)];
  const envelope = diameter + 2 * eccentricity;
  if (envelope > 2 * (stock + ON_SIZE)) {
    const message = `The pin reaches out to ${say.diameter(envelope)}, and the stock is ${say.diameter(2 * stock)}, so it would not come out round.`;
    refuse('pin-outside-stock', message, 'Check "diameter" and "eccentricity", or use larger stock.');
  }
  if (bore > 0 && bore >= diameter / 2 - eccentricity)
    refuse(
      'cuts-through',
      'The cut breaks through into the bore.',
      'Check the diameter, the eccentricity and the bore.',
    );
}
