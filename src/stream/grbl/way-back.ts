// How a tool that was jogged away returns to where the program waits. Only ways that are sure to be clear are taken.
import { refuse } from '../../core/diagnostic.ts';
import { round } from '../../core/units.ts';
import { JOG } from '../actions.ts';
import type { Demands } from './demands.ts';
import { inWords, minus, NOWHERE, type Vector } from './vector.ts';

export interface Step {
  way: Vector;
  feed: number;
}

/** mm: nearer than this is there. */
const NEAR = 0.02;
/** mm/min, for going back among the cuts. */
const CREEP = 100;

/**
 * `from` and `to` are in work coordinates. The work lies behind and within the program's cuts, so from a place in front of
 * them, or outside them, all that lies further out is clear too. `lane` is the one slide that was jogged, if nothing else changed.
 */
export function wayBack(from: Vector, to: Vector, reach: Demands['reach'], lane?: 'x' | 'z'): Step[] {
  const gap = minus(to, from);
  const steps = (feed: number, ...slides: ('x' | 'z')[]): Step[] =>
    slides
      .filter((slide) => Math.abs(gap[slide]) > NEAR / 10)
      .map((slide) => ({ way: { ...NOWHERE, [slide]: gap[slide] }, feed }));
  const side = to.x < 0 ? -1 : 1;
  const [isInFront, isOutside] = [to.z > reach.z + NEAR, Math.abs(to.x) > reach.x + NEAR];
  if (Math.hypot(gap.x, gap.z) <= NEAR) return steps(CREEP, 'x', 'z');
  if (isInFront && gap.z <= NEAR) return steps(JOG.usualFeed, 'x', 'z');
  if (isOutside && side * gap.x <= NEAR) return steps(JOG.usualFeed, 'z', 'x');
  if (lane) return steps(isInFront || isOutside ? JOG.usualFeed : CREEP, lane);
  const jogs = [isOutside && `X${round(gap.x, 3)}`, isInFront && `Z${round(gap.z, 3)}`].filter(Boolean);
  return refuse(
    'not-clear',
    `The tool stands at ${inWords(from)}, and no way from there to ${inWords(to)}, where the program waits, is sure to be clear.`,
    jogs.length > 0
      ? `Jog it clear of the work, by ${jogs.join(' or by ')} or more, and resume again.`
      : `Jog it there, by ${inWords(gap)}, and resume again; or abort.`,
  );
}
