// The bar that a program's cuts suggest.
import { extent } from '../../core/numeric.ts';
import { INCH, round, type Units } from '../../core/units.ts';
import { isLeftHanded, type WorkingTool } from './tool-kinds.ts';
import { runsAcross, runsAlong, SMALL, stepOf, type Travel } from './travels.ts';

/** In mm: the depth of a first cut where no second tells it, and the most that it is taken to be. */
const FIRST_CUT = { usual: 2, most: 6, facing: 0.5 };
/** A tool comes in at least this far over the bar, in mm. */
const CLEARANCE = 0.4;
/** Further than this from Z0, in mm, a cut across the work is not on its face. */
const NEAR_ZERO = 10;
/** Room between the last cut and the jaws, in mm, and for a holder that stands on the chuck's side of its edge. */
const TO_JAWS = { usual: 10, holder: 45 };
/** Bars come in these steps, the commoner first, in mm. */
const BAR_STEPS = { mm: [5, 2, 1, 0.5], inch: [INCH / 4, INCH / 8, INCH / 16, INCH / 64] };

/** Their different values, the largest first. */
function levelsOf(values: number[]): number[] {
  return [...new Set(values.map((value) => round(value, 2)))].sort((a, b) => b - a);
}

function firstCut([first, second]: number[], usual: number): number {
  return second === undefined ? usual : Math.min(FIRST_CUT.most, Math.max(first - second, usual / 2));
}

export interface Faces {
  finished: number;
  /** Where the raw face may lie, the likeliest first. */
  raw: number[];
}

export function facesOf(travels: readonly Travel[]): Faces {
  const feeds = travels.filter(({ isFeed, workSpeed }) => isFeed && workSpeed !== 0);
  const reach = extent(feeds.map(({ to }) => to.z));
  const largest = extent(feeds.map(({ to }) => to.x)).max;
  // A shorter move across may only take the tool to its next pass.
  const facing = feeds.filter((feed) => runsAcross(feed) && -stepOf(feed, 'x') > largest / 2);
  const fromChuck = reach.min > SMALL && reach.max > NEAR_ZERO;
  const entry = extent(feeds.filter(runsAlong).map(({ from }) => from.z)).max;
  const front = !fromChuck
    ? 0
    : facing.length > 0
      ? extent(facing.map(({ to }) => to.z)).max
      : Math.max(entry, reach.max) - 2;
  const levels = levelsOf(facing.map(({ to }) => to.z)).filter(
    (z) => z > front - (fromChuck ? NEAR_ZERO : SMALL) && z < front + NEAR_ZERO,
  );
  if (levels.length === 0) return { finished: front, raw: [front] };
  const finished = levels[levels.length - 1];
  const raw = [levels[0] + firstCut(levels, FIRST_CUT.facing), levels[0] + FIRST_CUT.facing, finished];
  return { finished, raw: [...new Set(raw)] };
}

function turnedRadii(tools: readonly WorkingTool[], side: WorkingTool['side'], face: number): number[] {
  const turning = tools.filter(
    (tool) => tool.side === side && !tool.driven && (tool.kind === 'insert' || tool.kind === 'thread'),
  );
  const passes = turning.flatMap(({ travels }) =>
    travels.filter((travel) => runsAlong(travel) && Math.min(travel.from.z, travel.to.z) < face - SMALL),
  );
  return passes.map(({ from, to }) => (side === 'inside' ? Math.min(from.x, to.x) : Math.max(from.x, to.x)));
}

/** The commonest size in the range, or its upper end. */
function usualBar(least: number, most: number, units: Units): number {
  const sizes = BAR_STEPS[units].map((step) => Math.floor(most / step + 1e-6) * step);
  return sizes.find((size) => size > least + SMALL) ?? Math.max(least, most);
}

/** Diameters to try, the likeliest first. None is under what the program cuts. */
export function likelyDiameters(tools: readonly WorkingTool[], face: number, units: Units): number[] {
  const levels = levelsOf(turnedRadii(tools, 'outside', face));
  const outer = tools.filter(({ side, driven }) => side === 'outside' && driven !== 'axial');
  const starts = outer.flatMap(({ travels }) =>
    travels.filter((feed) => runsAcross(feed) && stepOf(feed, 'x') < 0).map(({ from }) => from.x),
  );
  const inner = extent(
    tools.flatMap(({ travels }) => travels.filter(({ isFeed }) => isFeed).map(({ to }) => to.x)),
  ).max;
  const top =
    levels.at(0) ?? (starts.length > 0 ? extent(starts).max - FIRST_CUT.usual : 1.25 * inner + 4 * FIRST_CUT.usual);
  const approaches = outer.map(
    ({ travels }) => travels[travels.findIndex(({ isFeed }) => isFeed) - 2]?.to.x ?? Infinity,
  );
  const above = [...starts, ...approaches].filter((x) => x > top + CLEARANCE).map((x) => x - CLEARANCE);
  const most = Math.min(top + firstCut(levels, FIRST_CUT.usual), extent(above).min);
  const sizes = [most, (most + top) / 2, top].map((radius) => usualBar(2 * top, 2 * radius, units));
  return [...new Set(sizes.filter((size) => size > 0))];
}

/** The hole that the first cut inside needs. */
export function holeFor(tools: readonly WorkingTool[], face: number): number | undefined {
  const levels = levelsOf(turnedRadii(tools, 'inside', face).map((x) => -x));
  const blades = tools.filter(({ kind, side }) => kind === 'groove' && side === 'inside');
  const entries = blades.flatMap(({ travels }) => travels.filter(runsAcross).map(({ from }) => from.x + CLEARANCE));
  const radius = levels.length > 0 ? -levels[0] - Math.min(firstCut(levels, 1), -levels[0] / 4) : extent(entries).min;
  return radius > 0 && radius < Infinity ? round(2 * radius, 1) : undefined;
}

/** Z of the jaws. */
export function jawsOf(tools: readonly WorkingTool[], face: number, units: Units): number {
  const limits = tools.map((tool) => {
    const lowest = extent(tool.travels.map(({ to }) => to.z)).min;
    const standsBehind = tool.driven === 'radial' || (tool.kind === 'insert' && isLeftHanded(tool));
    return lowest - (standsBehind ? TO_JAWS.holder : TO_JAWS.usual);
  });
  const step = units === 'inch' ? INCH / 8 : 1;
  return step * Math.floor(Math.min(face - TO_JAWS.usual, ...limits) / step);
}
