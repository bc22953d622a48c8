// Facing: passes across the free end, towards the axis.
import * as z from 'zod';
import { refuse } from '../../core/diagnostic.ts';
import { eitherOr, type Fields } from '../../core/fields.ts';
import { round } from '../../core/units.ts';
import { isFace } from '../../geometry/pieces.ts';
import { boxOf, clipped } from '../../geometry/polygon.ts';
import { canFace } from '../contour/facing.ts';
import { turningFields } from '../contour/operation.ts';
import { planTurning } from '../contour/plan.ts';
import { commonFields, missingAxis, ON_SIZE, type Process } from '../process.ts';

function faceSchema(field: Fields) {
  return z
    .strictObject({
      type: z.literal('face'),
      ...commonFields(field),
      to: field.position('Z of the finished face'),
      ...turningFields(field),
    })
    .refine(...eitherOr('feed', 'finish'));
}

export const face = {
  toolType: 'insert',
  schema: faceSchema,
  levers: ['feed', 'tool.noseRadius', 'depthOfCut', 'cuttingSpeed'],
  template: ({ from, cuttingSpeed }, size) => ({
    tool: { type: 'insert', code: 'CNMG120408', approachAngle: 95 },
    operation: { to: round(from - size(0.5), 4), depthOfCut: size(1), cuttingSpeed, feed: size(0.15) },
  }),
  lacks: (machine) => missingAxis(machine, 'x'),
  fit: (_, tool) => ({ ...tool, side: tool.side ?? 'outside' }),

  spares:
    ({ to }) =>
    (profile, side) =>
      side > 0 && profile.length > 1 && isFace(profile[0]) && Math.abs(profile[0].from.z - to) < ON_SIZE
        ? profile.slice(1)
        : profile,

  surface({ to, finish }, tool, { blank, say }) {
    if (tool.side === 'inside' || !canFace(tool)) {
      const message = `Tool ${tool.number} cannot face: its main edge or its holder would run into the work.`;
      refuse('wrong-tool', message, 'Use a right-hand tool for the outside, at an approach angle of 90° or more.');
    }
    const { x } = boxOf(clipped(blank.outline, ({ z }) => z - to + ON_SIZE));
    if (to >= blank.face - ON_SIZE || to <= blank.jaws) {
      const message = `There is nothing to face at ${say.z(to)}: the stock lies between ${say.z(blank.face)} and the jaws at ${say.z(blank.jaws)}.`;
      refuse('nothing-to-cut', message, 'Check "to". To face down to Z0, give the stock its raw "face", such as 1.');
    }
    return { profile: [{ from: { z: to, x: x.min }, to: { z: to, x: x.max } }], side: 1, derived: true, finish };
  },
  plan: planTurning,
} satisfies Process<z.output<ReturnType<typeof faceSchema>>, 'insert'>;
