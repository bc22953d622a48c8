// A turn-milling operation, as the user describes it.
import * as z from 'zod';
import { angle, eitherOr, type Fields } from '../../core/fields.ts';
import type { ToolOf } from '../../cutters/tools.ts';
import { commonFields, stretchFields } from '../process.ts';

export function turnMillSchema(field: Fields) {
  return z
    .strictObject({
      type: z.literal('turn-mill'),
      ...commonFields(field),
      surface: z.enum(['cylinder', 'cone', 'face']).describe('The kind of surface'),
      diameter: field.length('Diameter at "from"; on a face, where the cut starts'),
      endDiameter: field.size('Diameter at "to"; on a face, where the cut ends').optional(),
      ...stretchFields(field),
      pitch: field.feed('Advance per work revolution: along Z, or inwards on a face'),
      ratio: z.number().min(1).max(1e6).optional().describe('Tool turns per work turn'),
      feedPerTooth: field.length('Advance round the work per tooth').optional(),
      toolOffset: field.position("Y of the mill's axis, from the axis of the surface").default(0),
      eccentricity: field.size("For a pin: how far its axis lies from the spindle's").default(0),
      angle: angle(-360, 360, "Where the pin's axis lies, from +X towards +Y at C0").prefault(0),
    })
    .refine(({ surface, toolOffset, eccentricity }) => surface === 'cylinder' || !(toolOffset || eccentricity), {
      error: '"toolOffset" and "eccentricity" are for a cylinder.',
      path: ['surface'],
      params: { remedy: 'Leave them out: beside the centre line, the rim would cut into a cone or a face.' },
    })
    .refine(...eitherOr('ratio', 'feedPerTooth'))
    .refine((each) => (each.surface === 'cylinder') === (each.endDiameter === undefined), {
      error: 'A cone or a face needs "endDiameter", and a cylinder takes none.',
      path: ['endDiameter'],
    });
}

export type TurnMill = z.output<ReturnType<typeof turnMillSchema>>;
export type EndMill = ToolOf<'end-mill'>;
