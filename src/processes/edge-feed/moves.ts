import { TURN } from '../../core/units.ts';
import type { Point } from '../../geometry/path.ts';
import { positionOn, type Travel } from '../../motion/moves.ts';
import { followerOf } from '../../stock/load.ts';
import { CLEARANCE, ON_SIZE, requireBore, type Shop } from '../process.ts';
import { rest, STEP_TURNS, stepsAlong } from '../zero-lead.ts';
import { type Engagement, type Layout, PLUNGE_FEED } from './layout.ts';
import type { Correction } from './loads.ts';

// The moves of an inclined edge: to its start, along its pass, and away.

export interface EdgePass extends Engagement {
  layout: Layout;
  feed: number;
  /** Of the work, without its sign. */
  speed: number;
  corrections: Correction[];
  /** It steps and rests. */
  stepped: boolean;
}

/** The least room all round a helix as it enters a bore, in mm. */
const LEAST_PLAY = 0.25;

export function writePass(pass: EdgePass, shop: Shop): void {
  const { moves, machine, cutter } = shop;
  const { layout, speed, corrections, line } = pass;
  const { a: startAngle, x: level, ...start } = layout.start;
  const inBore = line.side < 0 ? wayIntoBore(pass, shop) : undefined;

  moves.spindle('work', { speed: (cutter.workSense ?? 1) * speed });
  if (startAngle !== undefined) {
    moves.useAsAxis('tool');
    moves.index({ a: startAngle });
  }
  if (inBore) {
    moves.rapid({ z: inBore.z });
    moves.rapid({ x: inBore.x });
  }
  moves.rapid(start);
  const x = level - corrections[0].offset;
  if (layout.plunges) {
    moves.rapid({ x: inBore?.x ?? level + pass.depth + CLEARANCE });
    moves.feed({ x }, Math.min(PLUNGE_FEED, ((machine.axes.x?.maxFeed ?? 0) * TURN) / speed));
  } else moves.rapid({ x });
  const from = { ...moves.position, x: level };
  writeCut({ from, to: { ...from, ...layout.end, a: from.a + (layout.end.a ?? 0) - (startAngle ?? 0) } }, pass, shop);
  moves.rapid({ x: inBore?.x ?? shop.clear });
  if (inBore) moves.rapid({ z: inBore.z });
}

function writeCut(path: Travel, { layout, edge, feed, speed, corrections, stepped }: EdgePass, { moves }: Shop): void {
  const offsetAt = followerOf(corrections.map(({ share, offset }) => ({ z: share, x: offset })));
  const shares = stepped
    ? stepsAlong(layout.travel, feed).map((gone) => gone / layout.travel)
    : corrections.slice(1).map(({ share }) => share);
  const programmed = stepped ? feed / STEP_TURNS : feed;
  if (stepped) rest(moves, speed);
  shares.forEach((share, i) => {
    const place = share === 1 ? path.to : positionOn(path, share);
    const target = { ...place, x: place.x - offsetAt(share) };
    if (edge.drive) moves.timed(target, ((share - (shares[i - 1] ?? 0)) * TURN * layout.travel) / (programmed * speed));
    else moves.feed(target, programmed);
    if (stepped) rest(moves, speed);
  });
}

/** The X at which the helix passes along the bore, and the Z at which all of it is in front of the work. */
function wayIntoBore({ layout, edge }: EdgePass, { section, cutter, setup: { say } }: Shop): Point {
  const toolRadius = -cutter.axisOffset;
  const deepest = Math.min(layout.start.z, layout.end.z) - edge.reach / 2;
  // The edge's corner may end right at the bottom of the bore.
  const bore = section.innerRadius(deepest + ON_SIZE, section.blank.face);
  requireBore(2 * bore, 2 * (toolRadius + LEAST_PLAY), cutter.tool, say);
  return { z: section.front() + edge.reach / 2 + 2 * CLEARANCE, x: Math.max(toolRadius, bore - CLEARANCE) };
}
