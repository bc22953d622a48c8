// The keys of a contour, and those that it shares with facing.
import * as z from 'zod';
import { eitherOr, type Fields } from '../../core/fields.ts';
import type { Point } from '../../geometry/path.ts';
import { speedCapField } from '../constant-speed.ts';
import { loadFields } from '../limits.ts';
import { commonFields, feedFields } from '../process.ts';
import { leadField } from '../zero-lead.ts';
import { profileField } from './profile.ts';

/** Stock that is left for later, on the radius and along Z. */
export type Allowance = Point;

function allowanceField(field: Fields, description: string) {
  const each = z.strictObject({ x: field.size('On the radius'), z: field.size('On faces and shoulders') });
  return z
    .union([field.size(description).transform((all): Allowance => ({ x: all, z: all })), each], {
      error: 'Give one depth, or { x, z } with x on the radius',
    })
    .optional();
}

export function turningFields(field: Fields) {
  return {
    depthOfCut: field.length('Largest depth of a pass'),
    ...feedFields(field),
    roughingFeed: field.feed('Feed of the roughing passes').optional(),
    finishAllowance: allowanceField(field, 'Depth left for the finishing pass'),
    maxSpindleSpeed: speedCapField(),
  };
}

export function contourSchema(field: Fields) {
  return z
    .strictObject({
      type: z.literal('contour'),
      ...commonFields(field),
      side: z.enum(['outside', 'inside']).optional().describe("Turn or bore; the tool's side if left out"),
      profile: profileField(field).optional(),
      from: field.position('Z where the cut starts, if not at the start of the profile').optional(),
      to: field.position('Z where the cut ends, if not at the end of the profile').optional(),
      ...turningFields(field),
      leave: allowanceField(field, 'Rough only, and leave this depth'),
      plungeFeed: field.feed('Feed where a pass goes deeper').optional(),
      roughing: z.enum(['turning', 'facing']).optional().describe('Rough along Z, or across it as for a disc'),
      lead: leadField(),
      ...loadFields(field),
    })
    .refine(...eitherOr('feed', 'finish'))
    .refine(
      ({ leave, finish, finishAllowance, compensate, lead }) =>
        !leave || !(finish || finishAllowance || compensate || lead),
      {
        error: 'With "leave" there is no finishing pass.',
        path: ['leave'],
        params: { remedy: 'Move "finish", "finishAllowance", "lead" and "compensate" to the operation that finishes.' },
      },
    );
}

export type Contour = z.output<ReturnType<typeof contourSchema>>;

/** What the planner needs of a contour or a face, besides its profile. */
export type Turning = Omit<Contour, 'type' | 'profile' | 'from' | 'to' | 'side' | 'compensate'> & {
  compensate?: boolean;
};
