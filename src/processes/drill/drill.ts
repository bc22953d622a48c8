// Drilling on the centre line.
import * as z from 'zod';
import { refuse } from '../../core/diagnostic.ts';
import type { Fields } from '../../core/fields.ts';
import { round, TURN } from '../../core/units.ts';
import { pointLength } from '../../cutters/single-point.ts';
import type { ToolOf } from '../../cutters/tools.ts';
import { linesThrough } from '../../geometry/path.ts';
import { Section } from '../../stock/section.ts';
import { speedsAndFeeds } from '../figures.ts';
import { axialSpeed, goOnAxis, requireAxialReach } from '../on-axis.ts';
import { peckField, peckLevels } from '../pecks.ts';
import {
  CLEARANCE,
  commonFields,
  missingAxis,
  ON_SIZE,
  type Planned,
  plungeEstimate,
  type Process,
  type Shop,
  whereTheStockLies,
} from '../process.ts';

function drillSchema(field: Fields) {
  return z.strictObject({
    type: z.literal('drill'),
    ...commonFields(field),
    to: field.position("Z that the drill's point reaches"),
    feed: field.feed('Advance per work revolution'),
    peck: peckField(field),
  });
}

type Drill = z.output<ReturnType<typeof drillSchema>>;

/** After a peck the drill comes back at rapid to this far from the bottom, in mm. */
const REENTRY = 0.5;

export const drilling = {
  toolType: 'drill',
  schema: drillSchema,
  // The hole for the usual tap.
  levers: ['feed', 'cuttingSpeed'],
  template: ({ from, to, cuttingSpeed }, size) => ({
    tool: { type: 'drill', diameter: size(6.8), length: round(from - to + size(20), 2) },
    operation: { to, cuttingSpeed: 0.4 * cuttingSpeed, feed: size(0.1) },
  }),
  lacks: (machine) => missingAxis(machine, 'x'),

  // What is left of a bore's end within the drill's radius is the drill's.
  spares:
    (_, { diameter }) =>
    (profile, side) => {
      const last = profile.findLastIndex(({ from, to }) => Math.max(from.x, to.x) > diameter / 2 + ON_SIZE);
      return side < 0 && last >= 0 && last < profile.length - 1 ? profile.slice(0, last + 1) : profile;
    },

  surface({ to }, tool, { blank }) {
    const corner = { z: to + pointLength(tool), x: tool.diameter / 2 };
    const mouth = corner.z < blank.face ? [{ z: blank.face, x: corner.x }] : [];
    return { profile: linesThrough([...mouth, corner, { z: to, x: 0 }]), side: -1, derived: true, made: 'plunge' };
  },
  plan: planDrill,
} satisfies Process<Drill, 'drill'>;

function planDrill({ to, feed, peck, cuttingSpeed }: Drill, tool: ToolOf<'drill'>, shop: Shop): Planned {
  const {
    moves,
    section,
    setup: { say },
  } = shop;
  const touch = firstTouch(tool, section);
  if (touch < to + ON_SIZE) {
    const remedy = `Check "to", and its sign. ${whereTheStockLies(section, say)}`;
    refuse('nothing-to-cut', `The drill meets no stock before ${say.z(to)}.`, remedy);
  }
  requireAxialReach(tool, to, shop);
  const speed = axialSpeed(cuttingSpeed, tool.diameter / 2, feed, shop);
  const outside = section.front() + 2 * CLEARANCE;
  const isDeepInHole = section.front() - touch > tool.diameter / 2;
  const byCycle = shop.mayUse(
    'cycle',
    isDeepInHole && 'it starts deep in a hole, from where a cycle would not clear the chips',
  );
  // A cycle counts its pecks from where it starts, and comes back there.
  const start = byCycle ? round(section.front() + CLEARANCE) : touch + CLEARANCE;
  const levels = peckLevels(byCycle ? start : touch, to, peck);
  const writePecks = (): void =>
    levels.forEach((level, i) => {
      moves.rapid({ z: i === 0 ? start : levels[i - 1] + REENTRY });
      moves.feed({ z: level }, feed);
      // Right out of the hole, which clears the chips.
      moves.rapid({ z: byCycle ? start : outside });
    });

  moves.spindle('work', { speed: (shop.cutter.workSense ?? 1) * speed });
  goOnAxis(outside, shop);
  if (byCycle) {
    const surface = linesThrough([touch, to].map((z) => ({ z, x: 0 })));
    moves.rapid({ z: start });
    moves.shorthand({ kind: 'drilling', bottom: to, pecks: levels.length, feed, surface }, writePecks);
    moves.rapid({ z: outside });
  } else writePecks();
  return {
    estimate: () => plungeEstimate(tool.diameter / 2, feed),
    figures: {
      ...speedsAndFeeds({ work: speed, cutting: (speed * tool.diameter) / 2, feed, axial: (feed * speed) / TURN }),
      holeDepth: section.front() - to,
      passes: levels.length,
    },
  };
}

/** Z of the point when a lip first meets the stock, which may have a hole already. */
function firstTouch(tool: ToolOf<'drill'>, section: Section): number {
  const { start, spacing, radii } = section.skyline(-1);
  const perRadius = pointLength(tool) / (tool.diameter / 2);
  let touch = -Infinity;
  radii.forEach((negated, i) => {
    const isInWay = -negated < tool.diameter / 2 - ON_SIZE;
    if (isInWay) touch = Math.max(touch, start + (i + 0.5) * spacing + negated * perRadius);
  });
  return round(touch, 2);
}
