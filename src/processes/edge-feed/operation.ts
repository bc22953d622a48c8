// The operation that skiving, tangential and rotational turning share.
import * as z from 'zod';
import { eitherOr, type Fields } from '../../core/fields.ts';
import type { ToolOf } from '../../cutters/tools.ts';
import type { WantedSurface } from '../../setup/wanted.ts';
import { loadFields } from '../limits.ts';
import { commonFields, cone, feedFields, stretchFields } from '../process.ts';
import { leadField } from '../zero-lead.ts';

function edgeFeedSchema<Type extends string, Own extends z.ZodRawShape>(type: Type, field: Fields, own: Own) {
  return z
    .strictObject({
      type: z.literal(type),
      ...commonFields(field),
      diameter: field.length('Finished diameter'),
      ...own,
      ...stretchFields(field),
      ...feedFields(field),
      lead: leadField(),
      ...loadFields(field),
    })
    .refine(...eitherOr('feed', 'finish'));
}

export function straightEdgeSchema<Type extends string>(type: Type, field: Fields) {
  return edgeFeedSchema(type, field, { endDiameter: field.length('For a cone: the diameter at "to"').optional() });
}

export function rotationalSchema(field: Fields) {
  const side = z.enum(['outside', 'inside']).optional().describe("Turn or bore; the tool's side if left out");
  return edgeFeedSchema('rotational', field, { side });
}

export type StraightEdgeOperation<Type extends string> = z.output<ReturnType<typeof straightEdgeSchema<Type>>>;
export type Rotational = z.output<ReturnType<typeof rotationalSchema>>;
export type EdgeFeedOperation = StraightEdgeOperation<string>;
export type EdgeTool = ToolOf<'straight-edge' | 'helical-edge'>;

export function handFor({ from, to }: EdgeFeedOperation): 'right' | 'left' {
  return to < from ? 'right' : 'left';
}

/** Positive if the cone grows towards the chuck. */
export function halfAngleOf({ diameter, endDiameter = diameter, from, to }: EdgeFeedOperation): number {
  return endDiameter === diameter ? 0 : Math.atan((endDiameter - diameter) / 2 / (from - to));
}

export function sideOf(tool: EdgeTool): number {
  return tool.type === 'helical-edge' && tool.side === 'inside' ? -1 : 1;
}

export function fitStraightEdge(operation: EdgeFeedOperation, tool: ToolOf<'straight-edge'>): ToolOf<'straight-edge'> {
  return { ...tool, hand: tool.hand ?? handFor(operation), setOver: tool.setOver ?? halfAngleOf(operation) };
}

export function edgeFeedSurface(operation: EdgeFeedOperation, tool: EdgeTool): WantedSurface {
  const { diameter, endDiameter = diameter, from, to, finish, feed, limits, lead } = operation;
  return {
    profile: cone(diameter, endDiameter, from, to),
    side: sideOf(tool),
    finish,
    // Limits may lower the feed.
    feed: limits ? undefined : feed,
    limits,
    lead,
  };
}
