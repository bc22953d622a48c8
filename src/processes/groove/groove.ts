// Grooving: outside, in a bore or in a face.
import * as z from 'zod';
import { refuse } from '../../core/diagnostic.ts';
import { type Fields, quantity } from '../../core/fields.ts';
import { round } from '../../core/units.ts';
import { Wording } from '../../core/wording.ts';
import { toUpright } from '../../cutters/groove-side.ts';
import { grooveSide, type ToolOf } from '../../cutters/tools.ts';
import { speedCapField } from '../constant-speed.ts';
import { peckField } from '../pecks.ts';
import { commonFields, missingAxis, type Process } from '../process.ts';
import { leadField } from '../zero-lead.ts';
import { planGroove } from './plan.ts';
import { bridged, drawnShape, placed, plainShape, type Slot } from './shape.ts';

function grooveSchema(field: Fields) {
  return z.strictObject({
    type: z.literal('groove'),
    ...commonFields(field),
    side: grooveSide(),
    diameter: field.length('Diameter of the floor; in a face, of one wall'),
    endDiameter: field.length("In a face: diameter of the other wall, if not a blade's width further in").optional(),
    from: field.position('Z of one wall; in a face, of that face'),
    to: field.position('Z of the other wall; in a face, of the floor'),
    feed: field.feed('Advance per work revolution'),
    peck: peckField(field),
    dwell: quantity(z.number().min(0).max(100), 'turns', 1, 'Rest on the floor after a single plunge').default(1),
    chamfer: field.size("Break at both rims, in place of the part's").optional(),
    lead: leadField(),
    maxSpindleSpeed: speedCapField(),
  });
}

export type Groove = z.output<ReturnType<typeof grooveSchema>>;

/** Sizes in inches are written to this much, in mm. */
const ROUNDED = 0.002;
/** The walls of a groove that no part draws are judged this far above the blade's corners, in mm. */
const JUDGED_WALL = 0.2;

export const groove = {
  toolType: 'groove',
  schema: grooveSchema,
  levers: ['feed', 'cuttingSpeed', 'tool.width'],
  template: ({ diameter, to, cuttingSpeed }, size) => ({
    tool: { type: 'groove', width: size(3), depth: size(12) },
    operation: {
      diameter: round(0.9 * diameter, 2),
      from: to,
      to: round(to - size(4), 4),
      cuttingSpeed: 0.6 * cuttingSpeed,
      feed: size(0.08),
    },
  }),
  lacks: (machine) => missingAxis(machine, 'x'),
  fit: (operation, tool) => ({ ...tool, side: tool.side ?? operation.side ?? 'outside' }),

  spares(operation, tool, { say }) {
    const slot = slotOf(operation, tool, say);
    return (profile, side) => (side < 0 === (slot.side === 'inside') ? bridged(profile, slot) : profile);
  },

  surface(operation, tool, { part, say }) {
    const slot = slotOf(operation, tool, say);
    const stub = { height: slot.floor + (operation.chamfer ? 0 : tool.cornerRadius + JUDGED_WALL) };
    const shape =
      (operation.chamfer === undefined && drawnShape(slot, stub.height - slot.floor, part)) ||
      plainShape(slot, stub, stub);
    return {
      profile: placed(shape, slot.side),
      side: slot.side === 'inside' ? -1 : 1,
      derived: true,
      made: 'plunge',
      lead: operation.lead,
    };
  },

  plan: (operation, tool, shop) => planGroove(operation, slotOf(operation, tool, shop.setup.say), tool, shop),
} satisfies Process<Groove, 'groove'>;

function slotOf(operation: Groove, tool: ToolOf<'groove'>, say: Wording): Slot {
  const { diameter, endDiameter, from, to, side = tool.side ?? 'outside' } = operation;
  if (side !== tool.side) {
    const message = `Tool ${tool.number} is a blade for the ${tool.side}, and this groove is for the ${side}.`;
    refuse('wrong-tool', message, 'Give each side a blade of its own.');
  }
  if (side !== 'face' && endDiameter !== undefined)
    refuse('bad-value', '"endDiameter" is for a groove in a face.', 'Add "side: face", or leave it out.');
  const other = endDiameter ?? diameter - 2 * tool.width;
  const ends = side === 'face' ? [-diameter / 2, -other / 2] : [from, to];
  const floor = side === 'face' ? Math.min(from, to) : toUpright({ z: 0, x: diameter / 2 }, side).x;
  const slot = { side, from: Math.max(...ends), to: Math.min(...ends), floor };
  if (slot.from - slot.to < tool.width - ROUNDED) {
    const message = `The groove is ${say.length(slot.from - slot.to)} wide, and the blade of tool ${tool.number} ${say.length(tool.width)}.`;
    refuse('blade-too-wide', message, 'Use a narrower blade, or check where the walls lie.');
  }
  if (operation.lead && (side === 'face' || slot.from - slot.to > tool.width + ROUNDED)) {
    const message = '"lead: zero" needs a diameter that the blade cuts in one plunge.';
    refuse('bad-value', message, 'Use a blade as wide as the seat, or turn it as a contour with "lead: zero".');
  }
  return slot;
}
