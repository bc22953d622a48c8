// A tool's bodies against the stock, as it is at each moment of a move.
import type { Cutter } from '../cutters/cutter.ts';
import { pathLength } from '../motion/moves.ts';
import { partOfSegment, type Segment } from '../motion/timeline.ts';
import { bodyRegions } from '../stock/regions.ts';
import type { Section } from '../stock/section.ts';
import { leavesItRound, type Workpiece } from '../stock/workpiece.ts';
import { type Contact, isGuess, type ToolTravel } from './contact.ts';
import { OffRound } from './off-round.ts';

/** Less than an insert stands out of its seat, in mm, so that a body never meets what its edge is about to cut. */
const SHORTEST_STEP = 0.2;
/** On a longer move the steps grow, since no lathe is that long. */
const MOST_HALVINGS = 14;

/** The first of the cutter's bodies that meets the section anywhere on the segment. A certain one comes before a guessed one. */
export function bodyInStock(
  cutter: Cutter,
  segment: ToolTravel,
  section: Section,
  offRound?: OffRound,
): Contact | undefined {
  let guess: Contact | undefined;
  for (const { name, guessed = false, ...part } of bodyRegions(cutter, segment, section.blank.diameter / 2)) {
    const { depth, z } = offRound?.overlap(part, cutter, segment) ?? section.overlap(part.region);
    if (depth === 0) continue;
    const [near, far] = [z - section.resolution / 2, z + section.resolution / 2];
    const bore = section.innerRadius(near, far);
    const inBore = cutter.inside === true && bore > 0;
    const at = { z, x: inBore ? bore : section.outerRadius(near, far) };
    const contact: Contact = { kind: 'stock', line: segment.line, tool: segment.tool, body: name, guessed, inBore, at };
    if (!guessed) return contact;
    guess ??= contact;
  }
  return guess;
}

/**
 * Takes the cut out of the stock, and gives the first contact of a body on the way. Where a body would meet the stock
 * as it stands, the cut is halved: the edge may have cleared that room by the time that the body gets there.
 */
export function cutWithBodies(
  cutter: Cutter,
  segment: Segment,
  stock: Workpiece,
  offRound: OffRound,
  halvings = 0,
): Contact | undefined {
  const contact = bodyInStock(cutter, segment, stock.section, offRound);
  const divisible =
    leavesItRound(cutter, segment) &&
    halvings < MOST_HALVINGS &&
    pathLength(segment.from, segment.to, segment.bend) > SHORTEST_STEP;
  if (!contact || !divisible) {
    stock.remove(cutter, segment);
    return contact;
  }
  const [early, late] = [partOfSegment(segment, 0, 0.5), partOfSegment(segment, 0.5, 1)];
  const first = cutWithBodies(cutter, early, stock, offRound, halvings + 1);
  if (!first) return cutWithBodies(cutter, late, stock, offRound, halvings + 1);
  const next = bodyInStock(cutter, late, stock.section, offRound);
  if (isGuess(first) && next && !isGuess(next)) {
    const later = cutWithBodies(cutter, late, stock, offRound, halvings + 1);
    return later && !isGuess(later) ? later : first;
  }
  stock.remove(cutter, late);
  return first;
}
