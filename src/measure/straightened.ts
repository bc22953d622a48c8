// A path that is bent to cancel the deflection runs straight under load, and leaves the marks of a straight one.
import { extent, median } from '../core/numeric.ts';
import type { Point } from '../geometry/path.ts';
import type { Position } from '../motion/moves.ts';
import type { TimedCut } from '../simulate/probe.ts';
import type { LoadedPass } from '../simulate/under-load.ts';
import { isCutting } from '../stock/load.ts';

/** A correction is at most this many times the deflection that is found under it. */
const LARGEST_CORRECTION = 2;

/** The cuts, with those of each corrected pass of an inclined edge put in the plane where the edge really stands. */
export function straightened(cuts: readonly TimedCut[], passes: readonly LoadedPass[]): readonly TimedCut[] {
  return passes.filter(({ legs }) => !legs[0].cutter.outline).reduce(withPassStraight, cuts);
}

function withPassStraight(cuts: readonly TimedCut[], { legs, loads }: LoadedPass): readonly TimedCut[] {
  const { slope = 0 } = legs[0].cutter;
  const levelOf = ({ z, x }: Point): number => x - slope * z;
  const cutting = loads.filter(isCutting);
  const level = median(cutting.map((load) => levelOf(load) + load.deflection));
  const band = LARGEST_CORRECTION * extent(cutting.map(({ deflection }) => Math.abs(deflection))).max;
  const isNear = ({ from, to }: TimedCut): boolean => [from, to].every((end) => Math.abs(levelOf(end) - level) <= band);
  if (!legs.some((leg) => isNear(leg) && levelOf(leg.from) !== levelOf(leg.to))) return cuts;
  const [first, last] = [legs[0], legs[legs.length - 1]];
  const isInPass = ({ start, duration }: TimedCut): boolean =>
    start + duration / 2 > first.start && start + duration / 2 < last.start + last.duration;
  const onLevel = (end: Position): Position => ({ ...end, x: level + slope * end.z });
  return cuts.map((cut) =>
    isInPass(cut) && isNear(cut) ? { ...cut, from: onLevel(cut.from), to: onLevel(cut.to) } : cut,
  );
}
