// A part's operations, in the order in which the work stays stiff for longest.
import { clamp, extent } from '../../core/numeric.ts';
import { round } from '../../core/units.ts';
import type { ToolOf } from '../../cutters/tools.ts';
import { boxOfSpans } from '../../drawing/network.ts';
import type { Feature } from '../../drawing/reading.ts';
import { WIDEST_BREAK } from '../../processes/groove/shape.ts';
import type { Bench } from './bench.ts';
import { withoutFaceGrooves } from './face-grooves.ts';
import { finishing } from './finishing.ts';
import { grooveFor, isSteep, isWide } from './grooves.ts';
import { holeOperations } from './holes.ts';
import { finisher, partingBlade, RAMPS, rougher, SAME } from './needs.ts';
import { type Pocket, pocketsOf, tightestHollow, inQuadrants, wallsOf } from './pockets.ts';
import type { Noted } from './text.ts';

/** What roughing leaves, in mm. */
const ALLOWANCE = { x: 0.25, z: 0.1 };
const FINISHING_DEPTH = 0.5;
const FACING_FEED = 0.15;
const POLYGON_FEED = 0.05;

/** Which tool cuts each dip of the outside. */
interface Dips {
  /** A blade cuts these: all of each, or only its front wall if it is among the `ramped` too. */
  bladed: Pocket[];
  /** An insert goes down into these. */
  ramped: Pocket[];
  /** The smallest hollow radius that an insert meets. */
  hollow: number;
  /** How wide the break on the back edge is. */
  backBreak: number;
  /** Where the inserts stop: a recess that runs out at the back has no rim to be bridged to. */
  end?: number;
}

/** `behind` is how far behind the part the tools go. */
export function operationsFor(bench: Bench): { operations: Noted[]; behind: number } {
  const { part, bar, turret } = bench;
  const { bladed, ramped, hollow, backBreak, end } = dipsOf(bench);
  const roughTool = turret.take(
    rougher(rampInto(ramped.filter(({ rim, floor }) => rim - floor > 2 * FINISHING_DEPTH))),
  );
  const fineTool = turret.take(finisher(rampInto(ramped), hollow));
  const hole = holeOperations(bench);
  const parting = part.isPartedOff ? turret.take(partingBlade(bar / 2 - hole.throughRadius, backBreak)) : undefined;
  const { facing, roughing } = heavyCuts(roughTool, end, bench);
  const operations = [
    ...(bench.isSupported ? [] : [facing]),
    ...hole.drilling,
    roughing,
    ...hole.inner,
    ...finishing('outside', fineTool, bench, { depthOfCut: FINISHING_DEPTH }, end),
    ...bench.polygons.map((polygon) => polygonFor(polygon, bench)),
    ...part.faceGrooves.toReversed().map((pocket) => grooveFor(pocket, 'face', bench, {})),
    ...inCuttingOrder(bladed).map((pocket) =>
      grooveFor(pocket, 'outside', bench, { isTurned: ramped.includes(pocket) }),
    ),
    ...(parting ? [partOffWith(parting, bench)] : []),
  ];
  const ends = operations.flatMap(({ values: { type, to } }) =>
    type !== 'drill' && typeof to === 'number' ? part.back - to : [],
  );
  return { operations, behind: Math.max(parting?.width ?? 0, ...ends) };
}

function dipsOf({ part, tactics: { bladeOnly } }: Bench): Dips {
  const seen = inQuadrants(withoutFaceGrooves(part.outside).plain, 'outside');
  const all = pocketsOf(seen);
  const backBreak = all.find((pocket) => isBackBreak(pocket, part.back));
  const pockets = all.filter((pocket) => pocket !== backBreak);
  const bladed = pockets.filter((pocket) => (bladeOnly ? pocket.steepest.down > RAMPS.steep : isSteep(pocket)));
  const grooves = bladed.filter((pocket) => bladeOnly || !isWide(pocket));
  const isInGroove = (z: number): boolean => grooves.map(wallsOf).some(([front, back]) => z < front && z > back);
  const tail = grooves.findLast(({ up }) => up.length === 0);
  return {
    bladed,
    ramped: pockets.filter((pocket) => !grooves.includes(pocket)),
    hollow: tightestHollow(seen.filter(({ from, to }) => !isInGroove((from.z + to.z) / 2))),
    backBreak: backBreak ? backBreak.down[0].from.z - part.back : 0,
    end: tail && round(tail.down[0].from.z - FINISHING_DEPTH, 2),
  };
}

function rampInto(pockets: Pocket[]): number {
  return clamp(extent(pockets.map(({ steepest }) => steepest.down)).max, 0, RAMPS.steep);
}

function heavyCuts(
  tool: ToolOf<'insert'>,
  end: number | undefined,
  { part, bar, data }: Bench,
): Record<'facing' | 'roughing', Noted> {
  const cutting = data.roughing(tool, bar, 2 * Math.max(boxOfSpans(part.outside).x.min, part.radius / 2));
  const feed = Math.min(cutting.feed, FACING_FEED);
  return {
    facing: {
      values: { type: 'face', tool: tool.number, to: 0, ...cutting, feed, ...data.cap },
      note: 'Z0 is the finished face',
    },
    roughing: {
      values: { type: 'contour', name: 'Rough', tool: tool.number, to: end, leave: ALLOWANCE, ...cutting, ...data.cap },
      note: "The speed is the middle of the material's usual range, and the depth is within the spindle's power",
    },
  };
}

function partOffWith(blade: ToolOf<'groove'>, { part, data }: Bench): Noted {
  const values = { type: 'part-off', tool: blade.number, at: part.back, ...data.plunging(blade, 2 * part.radius) };
  return { values, note: 'Last, with any break on the back edge' };
}

/** The parting blade cuts it. */
function isBackBreak({ down, up }: Pocket, back: number): boolean {
  const [{ from, to }] = down;
  return up.length === 0 && down.length === 1 && Math.abs(to.z - back) < SAME && from.z - back <= WIDEST_BREAK;
}

/** From the free end on, so that the work behind each is still whole. One in the floor of another comes after that. */
function inCuttingOrder(pockets: Pocket[]): Pocket[] {
  return pockets.toSorted((a, b) => b.down[0].from.z - a.down[0].from.z);
}

function polygonFor({ polygon, z }: Feature, { turret, data, part }: Bench): Noted {
  const { faces = 0, acrossFlats = 0 } = polygon ?? {};
  const inserts = Math.ceil(faces / 2);
  const tool = turret.take({
    use: 'the polygon',
    usual: { type: 'polygon-head', diameter: Math.max(80, 10 * Math.ceil(acrossFlats / 3)), inserts, noseRadius: 0.4 },
    suits: (head) => (head.inserts === inserts ? (head.diameter ?? 0) : undefined),
  });
  const to = z && z.min > part.back + SAME ? z.min : part.back - 1;
  const cuttingSpeed = data.speed('roughing', tool, tool.diameter ?? 0);
  return {
    values: {
      type: 'polygon',
      tool: tool.number,
      faces,
      acrossFlats,
      from: z?.max,
      to,
      cuttingSpeed,
      feed: POLYGON_FEED,
    },
    note: 'Turned faces are slightly crowned; the report says by how much',
  };
}
