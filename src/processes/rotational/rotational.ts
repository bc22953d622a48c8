// Rotational turning: a helical edge fed by turning slowly about its own axis.
import { refuse } from '../../core/diagnostic.ts';
import { TURN } from '../../core/units.ts';
import type { ToolOf } from '../../cutters/tools.ts';
import type { InclinedEdge } from '../edge-feed/inclined-edge.ts';
import { edgeFeedSurface, handFor, type Rotational, rotationalSchema, sideOf } from '../edge-feed/operation.ts';
import { planEdgeFeed } from '../edge-feed/plan.ts';
import { missingAxis, type Process, requireBore } from '../process.ts';

export const rotational = {
  toolType: 'helical-edge',
  schema: rotationalSchema,
  levers: ['feed', 'tool.inclination', 'tool.diameter', 'cuttingSpeed'],
  template: (cut, size) => ({
    tool: { type: 'helical-edge', diameter: size(20), inclination: 30, edgeLength: size(30) },
    operation: { ...cut, feed: size(0.8) },
  }),
  lacks: (machine) => missingAxis(machine, 'x', 'a'),
  fit: (operation, tool) => ({
    ...tool,
    hand: tool.hand ?? handFor(operation),
    side: tool.side ?? operation.side ?? 'outside',
  }),
  surface: edgeFeedSurface,
  plan(operation, tool, shop) {
    const { side = tool.side, from, to } = operation;
    if (side !== tool.side)
      refuse(
        'wrong-tool',
        `Tool ${tool.number} is not a tool for the ${side}.`,
        'Give turning and boring a tool each.',
      );
    if (side === 'inside')
      requireBore(2 * shop.section.innerRadius(from, from + (to - from) / 10), tool.diameter, tool, shop.setup.say);
    return planEdgeFeed(operation, tool, (radius) => helix(tool, radius), shop);
  },
} satisfies Process<Rotational, 'helical-edge'>;

function helix(tool: ToolOf<'helical-edge'>, radius: number): InclinedEdge {
  const toolRadius = tool.diameter / 2;
  const twist = Math.tan(tool.inclination) / toolRadius;
  const side = sideOf(tool);
  return {
    radius,
    reach: tool.edgeLength,
    // The wall of a bore curves with the edge, which gains on it for all of half a turn.
    rise: (side > 0 ? TURN / 4 : TURN / 2) / twist,
    pointAt: (offset) => ({
      x: radius + side * toolRadius * (1 - Math.cos(offset * twist)),
      y: toolRadius * Math.sin(offset * twist),
    }),
    drive: { axis: 'a', perOffset: twist },
    pitch: TURN / (tool.flutes * twist),
  };
}
