// The forces along the passes of a tool that is always in the cut.
import { extent, maxBy, sum } from '../../core/numeric.ts';
import { round, TURN } from '../../core/units.ts';
import { resultant } from '../../forces/model.ts';
import type { Machine } from '../../machine/profile.ts';
import { speedAt } from '../../motion/timeline.ts';
import type { LoadedPass } from '../../simulate/under-load.ts';
import { isCutting, type Load } from '../../stock/load.ts';
import { componentsOf, type Demand, demandFigures, type Overload, spindleLoad } from '../demand.ts';
import type { AlongZ, Gauge } from '../measurement.ts';
import { perTurn } from '../per-turn.ts';

export const turningForces: Gauge = {
  level: 'forces',
  read({ cutter, passes, machine, wanted }) {
    if (cutter.teeth || passes.length === 0) return undefined;
    const demands = passes.map(demandsOf);
    const resultants = passes.map((pass) => perTurn(pass, ({ force }) => resultant(force)));
    const last = passes[passes.length - 1];
    // Where the last pass leaves no finish, it is a light one that says little.
    const telling = wanted?.made || last.legs[0].thread ? passes : [last];
    const steady =
      maxBy(
        telling.map((pass) => steadyLoad(pass)),
        ({ force }) => force.cutting,
      ) ?? steadyLoad(last);
    const { area, length } = steady.chip;
    const across = wayAlong(passes, 'x') > wayAlong(passes, 'z');
    return {
      forces: {
        ...componentsOf(steady.force),
        peak: round(extent(resultants.flat()).max, 1),
        ...demandFigures(machine, demands.flat()),
        validated: cutter.tool.type === 'insert',
      },
      chip: { area: round(area, 5), thickness: round(area / length, 5), width: round(length) },
      overloads: demands.flatMap((pass) => overloadOf(pass, machine) ?? []),
      loads: {
        force: alongPasses(passes, resultants, across),
        feed: alongPasses(
          passes,
          passes.map(({ legs, loads }) => loads.map(({ leg }) => legs[leg].feed)),
          across,
        ),
        across,
      },
    };
  },
};

type LastingDemand = Demand & { seconds: number };

/** How much of the pass each load stands for, in mm. */
function stepAt(loads: Load[], i: number): number {
  return loads[i].travelled - (loads[i - 1]?.travelled ?? 0);
}

/** The load that half of the pass's cutting length stays under, or half of the part of it that `counts`. */
export function steadyLoad({ loads }: LoadedPass, counts: (load: Load) => boolean = () => true): Load {
  const cutting = loads
    .map((load, i) => ({ load, step: stepAt(loads, i) }))
    .filter(({ load }) => isCutting(load) && counts(load));
  let left = sum(cutting.map(({ step }) => step)) / 2;
  return (
    cutting.sort((a, b) => a.load.force.cutting - b.load.force.cutting).find(({ step }) => (left -= step) <= 0) ??
    cutting[0]
  ).load;
}

function demandsOf({ legs, loads }: LoadedPass): LastingDemand[] {
  return loads.map((load, i) => {
    const { from, to, duration, line, feed, cutter, step, work } = legs[load.leg];
    const speed = step ? speedAt(work, load.x) : (to.c - from.c) / duration;
    // Under constant cutting speed the segment's mean speed stands for its mean radius.
    const radius = cutter.onAxis
      ? cutter.onAxis.rim - Math.abs(load.chip.push.z) / 2
      : Math.min(Math.abs(load.x), Math.abs(from.x + to.x) / 2 || Infinity) +
        (cutter.inside ? -0.5 : 0.5) * Math.abs(load.chip.push.z);
    return {
      spindle: 'work',
      speed,
      torque: (load.force.cutting * radius) / 1000,
      line,
      seconds: (TURN * stepAt(loads, i)) / (feed * Math.abs(speed)),
    };
  });
}

/** All overloads of a pass as one, at the place where it lasts longest. */
function overloadOf(demands: LastingDemand[], machine: Machine): Overload | undefined {
  const over = demands.filter((demand) => spindleLoad(machine, demand) > 1);
  const longest = maxBy(over, ({ seconds }) => seconds);
  return (
    longest && { ...longest, load: spindleLoad(machine, longest), seconds: sum(over.map(({ seconds }) => seconds)) }
  );
}

function wayAlong(passes: LoadedPass[], axis: 'x' | 'z'): number {
  return sum(passes.flatMap(({ legs }) => legs.map(({ from, to }) => Math.abs(to[axis] - from[axis]))));
}

function alongPasses(passes: LoadedPass[], values: number[][], across: boolean): AlongZ {
  return {
    z: passes.flatMap(({ loads }) => [...loads.map(({ z, x }) => (across ? 2 * x : z)), NaN]),
    values: values.flatMap((each) => [...each, NaN]),
  };
}
