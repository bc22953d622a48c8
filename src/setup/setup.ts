// What stands in the machine: the blank, what holds it, and the tools. It is all that a dry run knows besides the program.
import { Wording } from '../core/wording.ts';
import { type Cutter, cutterOf } from '../cutters/cutter.ts';
import type { Tool } from '../cutters/tools.ts';
import type { Material } from '../forces/model.ts';
import { referencePoint } from '../machine/limits.ts';
import type { Machine } from '../machine/profile.ts';
import { Timeline } from '../motion/timeline.ts';
import type { Blank } from './blank.ts';
import type { Holding } from './holding.ts';
import type { Part } from './part.ts';

export interface Setup {
  blank: Blank;
  material: Material;
  holding: Holding;
  cutters: ReadonlyMap<number, Cutter>;
  part?: Part;
  /** Puts figures into words, in the units of the job. */
  say: Wording;
}

/** Each tool on its body. `deepest` gives the lowest Z that a tool must reach, which sets a bar's unstated overhang. */
export function mounted(tools: readonly Tool[], blank: Blank, deepest: (tool: number) => number): Map<number, Cutter> {
  const drills = tools.flatMap((tool) => (tool.type === 'drill' && tool.driven !== 'radial' ? tool : []));
  // A turret may hold drills that this job does not use.
  const used = drills.filter(({ number }) => Number.isFinite(deepest(number)));
  const bore = Math.max(blank.bore, ...(used.length > 0 ? used : drills).map(({ diameter }) => diameter));
  return new Map(
    tools.map((tool) => [tool.number, cutterOf(tool, { bore, depth: blank.face - deepest(tool.number) })]),
  );
}

/** The machine as a program finds it. */
export function startTimeline(machine: Machine, setup?: Setup): Timeline {
  const gears = machine.planetary;
  const head = gears && {
    ratio: gears.ringRadius / gears.planetRadius,
    radiusOf: (tool: number) => gears.ringRadius - gears.planetRadius - (setup?.cutters.get(tool)?.axisOffset ?? 0),
  };
  return new Timeline(referencePoint(machine, setup?.blank.jaws), head);
}
