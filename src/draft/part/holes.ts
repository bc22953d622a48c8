// The operations that make a hole: drills, a boring bar, and blades.
import { extent, largestThat } from '../../core/numeric.ts';
import { DEGREE, round } from '../../core/units.ts';
import { pointLength } from '../../cutters/single-point.ts';
import type { ToolOf } from '../../cutters/tools.ts';
import { boxOfSpans } from '../../drawing/network.ts';
import { flatten, type Span } from '../../geometry/path.ts';
import { subdivided } from '../../geometry/polygon.ts';
import { placed } from '../../processes/groove/shape.ts';
import { endOf } from '../../setup/shape.ts';
import type { Bench } from './bench.ts';
import { finishing } from './finishing.ts';
import { grooveFor } from './grooves.ts';
import { barFor, boringBar, drill, RAMPS, SAME } from './needs.ts';
import { filled, type Pocket, pocketsOf, tightestHollow, inQuadrants } from './pockets.ts';
import type { Noted } from './text.ts';

const DRILLS = [5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32];
/** What a drill leaves for the bar at least, on the diameter, in mm. */
const BORING_STOCK = 0.8;
/** How far a drill's full diameter goes beyond a through hole, in mm: bar, inside blade and parting blade all end there. */
const THROUGH = 5;
/** How far a bar goes beyond a through hole, in mm. */
const RUN_OUT = 2;
/** In mm. So light a pass hardly bends the bar. */
const LAST_BORING_PASS = 0.1;
/** A hole that is deeper than this many diameters is drilled in pecks of that depth. */
const PECK_DIAMETERS = 3;
/** The largest drill, in mm for each root of the spindle's torque in Nm. */
const DRILL_BY_TORQUE = 2.2;
/** A sharper cone is no drill's point. */
const SHARPEST_POINT = 60;

interface Hole {
  drilling: Noted[];
  inner: Noted[];
  /** The radius that is hollow for certain behind the part. */
  throughRadius: number;
}

export function holeOperations(bench: Bench): Hole {
  const { part, tactics } = bench;
  if (part.inside.length === 0) return { drilling: [], inner: [], throughRadius: 0 };
  const seen = inQuadrants(part.inside, 'inside');
  const pockets = pocketsOf(seen);
  const plain = placed(pockets.reduce(filled, seen), 'inside');
  const drills = DRILLS.filter((size) => size <= DRILL_BY_TORQUE * Math.sqrt(bench.torque));
  const bored = plain.slice(0, boredCount(plain, drills));
  const end = boxOfSpans(bored).z.min;
  const gentle = pockets.filter(
    ({ steepest, up, flat }) => up.length > 0 && steepest.down <= RAMPS.medium && flat[1] > end && !tactics.bladeOnly,
  );
  const isAll = bored.length === plain.length;
  const hole =
    bored.length > 0 ? boredHole(bored, drills, gentle, isAll, bench) : { drilling: [], inner: [], throughRadius: 0 };
  const grooves = pockets
    .filter((pocket) => !gentle.includes(pocket))
    .toReversed()
    .map((pocket) => grooveFor(pocket, 'inside', bench, { hole: -2 * pocket.rim }));
  return {
    ...hole,
    drilling: [...hole.drilling, ...drilledAtSize(plain.slice(bored.length), bored.length === 0, bench)],
    inner: [...hole.inner, ...grooves],
  };
}

/** `gentle` are the pockets that the bar goes down into. `isAll` says that no drilled hole follows. */
function boredHole(bored: Span[], drills: number[], gentle: Pocket[], isAll: boolean, bench: Bench): Hole {
  const isThrough = isAll && bench.part.backBore > 0;
  const { z, x } = boxOfSpans(bored);
  const pilot = pilotFor(bored, drills, isThrough, bench);
  const hole = pilot.tool.diameter;
  const ramp = Math.max(0, extent(gentle.map(({ steepest }) => steepest.down)).max);
  const hollow = tightestHollow(inQuadrants(bored, 'inside'));
  const bar = bench.turret.take(boringBar(hole, (isThrough ? RUN_OUT : 0) - z.min, ramp, hollow));
  const { feed, ...roughing } = bench.data.roughing(bar, 2 * x.max, hole);
  const cutting = { ...roughing, roughingFeed: feed, finishAllowance: LAST_BORING_PASS };
  return {
    drilling: [pilot.operation],
    inner: finishing('inside', bar, bench, cutting, isAll ? undefined : z.min),
    throughRadius: isThrough ? hole / 2 : 0,
  };
}

function isLevel({ from, to, bend }: Span): boolean {
  return !bend && Math.abs(from.x - to.x) < 1e-6;
}

function pilotSize(bore: number, drills: number[]): number | undefined {
  return drills.findLast((size) => size <= bore - BORING_STOCK);
}

/** How many spans a bar cuts. Where none fits, or the hole ends in a drill's own point, drills cut the rest. */
function boredCount(plain: Span[], drills: number[]): number {
  const isDrilled = (span: Span, i: number): boolean => {
    if (!isLevel(span)) return false;
    const [pilot, next] = [pilotSize(2 * span.to.x, drills), plain.at(i + 1)];
    const endsInPoint = next !== undefined && next.to.x === 0 && next.to.z < next.from.z - SAME && !next.bend;
    return !pilot || !barFor(pilot, RUN_OUT - span.to.z) || (endsInPoint && 2 * span.to.x <= (drills.at(-1) ?? 0));
  };
  const first = plain.findIndex(isDrilled);
  if (first < 0)
    return plain.some(isLevel) || plain.some(({ bend }) => bend) || pilotSize(2 * endOf(plain).x, drills)
      ? plain.length
      : 0;
  const lastBored = plain.slice(0, first).findLastIndex(isLevel);
  // The floor behind the last bored diameter is the bar's too, up to a chamfer into the next hole.
  const floor = plain.slice(0, first).findIndex((span, i) => i > lastBored && span.from.z === span.to.z);
  return lastBored < 0 ? 0 : floor < 0 ? first : floor + 1;
}

function drillOperation(tool: ToolOf<'drill'>, to: number, { data }: Bench, note: string): Noted {
  const peck = -to > PECK_DIAMETERS * tool.diameter ? round(PECK_DIAMETERS * tool.diameter, 1) : undefined;
  return { values: { type: 'drill', tool: tool.number, to, peck, ...data.drilling(tool) }, note };
}

function pilotFor(
  bored: Span[],
  drills: number[],
  isThrough: boolean,
  bench: Bench,
): { tool: ToolOf<'drill'>; operation: Noted } {
  const last = bored[bored.length - 1];
  const isFlat = last.from.z === last.to.z;
  const walls = bored.filter(isLevel);
  const narrowest = isFlat ? last.from.x : isThrough ? last.to.x : (walls.at(-1)?.to.x ?? bored[0].from.x / 2);
  const most = Math.max(2 * narrowest - BORING_STOCK, drills[0]);
  const best = pilotSize(2 * narrowest, drills) ?? drills[0];
  const depth = -last.to.z + (isThrough ? THROUGH : 0);
  const needsFlat = isFlat && 2 * last.to.x < best;
  const tool = bench.turret.take(
    drill(
      'the hole',
      { least: Math.min(best, Math.max(drills[0], best / 2)), best, most },
      depth,
      needsFlat ? 180 : undefined,
    ),
  );
  const to =
    isThrough || (isFlat && !needsFlat) ? -depth - pointLength(tool) : needsFlat ? -depth : deepestIn(bored, tool);
  const note = needsFlat
    ? 'A flat drill, since a bar cannot cut the middle of the floor'
    : 'Drill first, while the bar is stiffest';
  return { tool, operation: drillOperation(tool, needsFlat ? to : round(to, 2), bench, note) };
}

/** How deep the point may go before the drill cuts into the contour. */
function deepestIn(contour: Span[], tool: ToolOf<'drill'>): number {
  const within = subdivided(flatten(contour, SAME), 0.1).filter(({ x }) => x < tool.diameter / 2);
  const slope = pointLength(tool) / (tool.diameter / 2);
  const depth = largestThat(
    (tried) => within.every(({ z, x }) => z <= -tried + x * slope),
    0,
    -endOf(contour).z + pointLength(tool),
  );
  return -Math.floor(100 * depth) / 100;
}

/** Each floor or cone is the point of a drill, and a through hole has one of its own. */
function drilledAtSize(spans: Span[], isFromFace: boolean, bench: Bench): Noted[] {
  return spans.flatMap((span, i) => {
    const { from, to, bend } = span;
    if (isLevel(span) && i === spans.length - 1) {
      const size = round(2 * to.x);
      const tool = bench.turret.take(drill('the through hole', { least: size, best: size, most: size }, 1 - to.z));
      return drillOperation(
        tool,
        round(to.z - 1 - pointLength(tool), 2),
        bench,
        'Drilled to size: ream it if it is a fit',
      );
    }
    const drawn = (2 * Math.atan2(from.x - to.x, from.z - to.z)) / DEGREE;
    // A drawing rounds the depth of a cone, and means a whole angle.
    const pointAngle = Math.abs(drawn - Math.round(drawn)) < 0.1 ? Math.round(drawn) : round(drawn, 2);
    if (bend || pointAngle < SHARPEST_POINT) return [];
    const apex = from.z - from.x / Math.tan((pointAngle * DEGREE) / 2);
    const isMouth = i === 0;
    const size = round(2 * from.x);
    const sizes = isMouth
      ? { least: size, best: Math.ceil(size + 0.5), most: isFromFace ? 3 * size : size + 2 }
      : { least: size, best: size, most: size };
    const tool = bench.turret.take(drill(isMouth ? 'the mouth of the hole' : 'the hole', sizes, -apex, pointAngle));
    return drillOperation(
      tool,
      apex,
      bench,
      isMouth ? 'Spots the hole, and leaves its chamfer' : 'Drilled to size: ream it if it is a fit',
    );
  });
}
