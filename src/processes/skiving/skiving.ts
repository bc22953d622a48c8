// Skiving: a straight, inclined edge fed along Z.
import { straightEdge } from '../edge-feed/inclined-edge.ts';
import {
  edgeFeedSurface,
  fitStraightEdge,
  type StraightEdgeOperation,
  straightEdgeSchema,
} from '../edge-feed/operation.ts';
import { planEdgeFeed } from '../edge-feed/plan.ts';
import { missingAxis, type Process } from '../process.ts';

export const skiving = {
  toolType: 'straight-edge',
  schema: (field) => straightEdgeSchema('skiving', field),
  levers: ['feed', 'tool.inclination', 'cuttingSpeed'],
  template: (cut, size) => ({
    tool: { type: 'straight-edge', inclination: 30, edgeLength: size(32) },
    operation: { ...cut, feed: size(0.6) },
  }),
  lacks: (machine) => missingAxis(machine, 'x'),
  fit: fitStraightEdge,
  surface: edgeFeedSurface,
  plan: (operation, tool, shop) => planEdgeFeed(operation, tool, (radius) => straightEdge(tool, radius), shop),
} satisfies Process<StraightEdgeOperation<'skiving'>, 'straight-edge'>;
