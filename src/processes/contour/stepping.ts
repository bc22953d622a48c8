// A finishing pass that steps and rests along its diameters and cones.
import { refuse } from '../../core/diagnostic.ts';
import { extent, sum } from '../../core/numeric.ts';
import { DEGREE, shortestTurn } from '../../core/units.ts';
import { headingOn, pointOn, type Span, spanLength } from '../../geometry/path.ts';
import { ORIGIN } from '../../motion/moves.ts';
import type { Leg } from '../../stock/route.ts';
import { MoveWriter } from '../move-writer.ts';
import { allowedSpeed, type Shop } from '../process.ts';
import { limitOfSteps, rest, STEP_TURNS, stepsAlong } from '../zero-lead.ts';

/** Nothing seals on a shorter line, in mm, or on one that is steeper. */
const SEAT = { shortest: 1.5, steepest: 73 * DEGREE };
/** Legs that a correction for deflection has bent by less than this are one line. */
const SAME_HEADING = 2 * DEGREE;

/** The one speed of the pass, since the spindle cannot follow a change within a step. */
export function steppingSpeed(wanted: number, cap: number, feed: number, shop: Shop): number {
  const seats = shop.wanted.profile.filter((span) => isSeat([span]));
  if (seats.length === 0) {
    const message = `"lead: zero" needs a diameter or a cone of ${shop.setup.say.length(SEAT.shortest)} or more, and the profile has none.`;
    refuse('bad-value', message, 'Leave "lead" out.');
  }
  const across = extent(seats.map((seat) => Math.abs(Math.sin(headingOn(seat, 0))))).max;
  const step = { ...ORIGIN, z: feed, x: feed * across };
  return allowedSpeed(shop, wanted, { 'The cap': cap, ...limitOfSteps(shop.machine, step) });
}

export function writeStepped(legs: readonly Leg[], speed: number, moves: MoveWriter): void {
  for (const line of straightRuns(legs)) {
    if (isSeat(line)) stepAlong(line, speed, moves);
    else for (const { to, feed, bend } of line) moves.feed(to, feed, bend);
  }
}

function stepAlong(line: Leg[], speed: number, moves: MoveWriter): void {
  const feed = extent(line.map((leg) => leg.feed)).min;
  const lengths = line.map(spanLength);
  let [leg, start] = [0, 0];
  rest(moves, speed);
  for (const gone of stepsAlong(sum(lengths), feed)) {
    while (leg < line.length - 1 && gone > start + lengths[leg]) start += lengths[leg++];
    moves.feed(pointOn(line[leg], (gone - start) / lengths[leg]), feed / STEP_TURNS);
    rest(moves, speed);
  }
}

function isSeat(line: readonly Span[]): boolean {
  const [first] = line;
  const isFlatEnough = Math.abs(Math.cos(headingOn(first, 0))) > Math.cos(SEAT.steepest);
  return !first.bend && isFlatEnough && sum(line.map(spanLength)) >= SEAT.shortest;
}

/** An arc stands alone. */
function straightRuns(legs: readonly Leg[]): Leg[][] {
  const runs: Leg[][] = [];
  for (const leg of legs) {
    const run = runs.at(-1);
    const kink = run ? Math.abs(shortestTurn(headingOn(leg, 0) - headingOn(run[0], 0))) : Infinity;
    if (run && !leg.bend && !run[0].bend && kink < SAME_HEADING) run.push(leg);
    else runs.push([leg]);
  }
  return runs;
}
