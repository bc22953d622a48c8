// The speed, the feed and the depth at which an operation really cuts.
import { extent } from '../../core/numeric.ts';
import { TURN } from '../../core/units.ts';
import { speedAt } from '../../motion/timeline.ts';
import type { LoadedPass } from '../../simulate/under-load.ts';
import { isCutting, type Load } from '../../stock/load.ts';
import type { Gauge } from '../measurement.ts';
import { steadyLoad } from './turning-forces.ts';

/** The largest of each, in mm/s and mm. Feed and depth are those that a pass keeps over most of its length. */
export interface CuttingData {
  speed: number;
  /** Per revolution; per tooth for a mill, and between two cuts of a face for a polygon head. */
  feed: number;
  depth: number;
  /** The feed of the last pass. */
  lastFeed: number;
  /** The spindle that gives the speed could give no more, anywhere in the cut. */
  atTopSpeed: boolean;
}

/** A spindle within this share of its top speed counts as at it. */
const NEAR_TOP = 0.85;

type Leg = LoadedPass['legs'][number];

export const cuttingData: Gauge = {
  level: 'forces',
  read({ passes, cutter, machine }) {
    if (passes.length === 0) return undefined;
    const inCut = passes.flatMap(({ legs, loads }) =>
      loads.filter(isCutting).map((load) => ({ leg: legs[load.leg], load })),
    );
    const spindle = cutter.tool.type === 'end-mill' ? 'tool' : 'work';
    const top = machine.spindles[spindle]?.maxSpeed ?? Infinity;
    const steady = passes.map((pass) => {
      const load = steadyLoad(pass);
      const leg = pass.legs[load.leg];
      return { feed: feedOf(leg, load), depth: pass.depth ?? load.chip.area / leg.feed };
    });
    const largest = (key: 'feed' | 'depth'): number => extent(steady.map((each) => each[key])).max;
    return {
      cutting: {
        speed: extent(inCut.map(({ leg, load }) => speedOf(leg, load))).max,
        feed: largest('feed'),
        depth: largest('depth'),
        lastFeed: steady[steady.length - 1].feed,
        atTopSpeed: inCut.every(({ leg, load }) => spindleSpeedsOf(leg, load)[spindle] > NEAR_TOP * top),
      },
    };
  },
};

function spindleSpeedsOf({ work, from, to, duration }: Leg, { x }: Load): { work: number; tool: number } {
  return { work: Math.abs(speedAt(work, x) || (to.c - from.c) / duration), tool: Math.abs(to.a - from.a) / duration };
}

function speedOf(leg: Leg, load: Load): number {
  const { tool, teeth, axisOffset, onAxis } = leg.cutter;
  const speeds = spindleSpeedsOf(leg, load);
  if (tool.type === 'end-mill') return (speeds.tool * tool.diameter) / 2;
  const radius = onAxis?.rim ?? Math.abs(load.x);
  return speeds.work * radius + (teeth ? speeds.tool * axisOffset : 0);
}

function feedOf({ cutter, from, to, feed, offRound }: Leg, { x }: Load): number {
  if (cutter.tool.type !== 'end-mill') return feed;
  const turned = to.c - from.c;
  // Over a pin the slides move with the work, and that is no feed.
  const [across, down] = offRound
    ? [turned * x - (to.y - from.y), to.x - from.x + turned * from.y]
    : [turned * x, to.x - from.x];
  const way = Math.hypot(across, to.z - from.z, down);
  return (way * TURN) / (Math.abs(to.a - from.a) * cutter.tool.teeth);
}
