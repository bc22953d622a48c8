// Tangential turning: a straight, inclined edge fed along Y, against the moving surface.
import { straightEdge } from '../edge-feed/inclined-edge.ts';
import {
  edgeFeedSurface,
  fitStraightEdge,
  type StraightEdgeOperation,
  straightEdgeSchema,
} from '../edge-feed/operation.ts';
import { planEdgeFeed } from '../edge-feed/plan.ts';
import { missingAxis, type Process } from '../process.ts';

export const tangential = {
  toolType: 'straight-edge',
  schema: (field) => straightEdgeSchema('tangential', field),
  levers: ['feed', 'tool.inclination', 'cuttingSpeed'],
  template: (cut, size) => ({
    tool: { type: 'straight-edge', inclination: 45, edgeLength: size(32) },
    operation: { ...cut, feed: size(0.8) },
  }),
  lacks: (machine) => missingAxis(machine, 'x', 'y'),
  fit: fitStraightEdge,
  surface: edgeFeedSurface,
  plan(operation, tool, shop) {
    const drive = { axis: 'y' as const, perOffset: -Math.tan(tool.inclination) };
    return planEdgeFeed(operation, tool, (radius) => ({ ...straightEdge(tool, radius), drive }), shop);
  },
} satisfies Process<StraightEdgeOperation<'tangential'>, 'straight-edge'>;
