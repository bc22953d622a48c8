// A part's operations, in the order in which the work stays stiff for longest.
import { extent } from '../../core/numeric.ts';
import { round } from '../../core/units.ts';
import { boxOfSpans } from '../../drawing/network.ts';
import type { Feature } from '../../drawing/reading.ts';
import { WIDEST_BREAK } from '../../processes/groove/shape.ts';
import type { Bench } from './bench.ts';
import { finishing } from './finishing.ts';
import { grooveFor, isSteep, isWide } from './grooves.ts';
import { holeOperations } from './holes.ts';
import { finisher, partingBlade, RAMPS, rougher, SAME } from './needs.ts';
import { type Pocket, pocketsOf, tightestHollow, upright, wallsOf } from './pockets.ts';
import { withoutFaceGrooves } from './reachable.ts';
import type { Noted } from './text.ts';

/** What roughing leaves, in mm. */
const ALLOWANCE = { x: 0.25, z: 0.1 };
const FINISHING_DEPTH = 0.5;
const POLYGON_FEED = 0.05;

/** `behind` is how far behind the part the tools go. */
export function operationsFor(bench: Bench): { operations: Noted[]; behind: number } {
  const { part, bar, turret, data, tactics } = bench;
  const seen = upright(withoutFaceGrooves(part.outside).plain, 'outside');
  const all = pocketsOf(seen);
  const backBreak = all.find((pocket) => isBackBreak(pocket, part.back));
  const pockets = all.filter((pocket) => pocket !== backBreak);
  const steep = pockets.filter((pocket) => (tactics.bladeOnly ? pocket.steepest.down > RAMPS.steep : isSteep(pocket)));
  const turned = tactics.bladeOnly ? [] : steep.filter(isWide);
  const ramped = pockets.filter((pocket) => !steep.includes(pocket) || turned.includes(pocket));
  const rampInto = (some: Pocket[]): number =>
    Math.min(RAMPS.steep, Math.max(0, extent(some.map(({ steepest }) => steepest.down)).max));

  const roughTool = turret.take(
    rougher(rampInto(ramped.filter(({ rim, floor }) => rim - floor > 2 * FINISHING_DEPTH))),
  );
  const insideGrooves = (z: number): boolean =>
    steep.some((pocket) => !turned.includes(pocket) && z < wallsOf(pocket)[0] && z > wallsOf(pocket)[1]);
  const hollow = tightestHollow(seen.filter(({ from, to }) => !insideGrooves((from.z + to.z) / 2)));
  const fineTool = turret.take(finisher(rampInto(ramped), hollow));
  const breakWidth = backBreak ? backBreak.down[0].from.z - part.back : 0;

  const { drilling, inner, throughRadius } = holeOperations(bench);
  const parting = part.isPartedOff ? turret.take(partingBlade(bar / 2 - throughRadius, breakWidth)) : undefined;
  const roughing = data.roughing(roughTool, bar, 2 * Math.max(boxOfSpans(part.outside).x.min, part.radius / 2));
  // A recess that runs out at the back has no rim to be bridged to, so the inserts stop at its wall.
  const tail = steep.findLast((pocket) => pocket.up.length === 0 && !turned.includes(pocket));
  const end = tail && round(tail.down[0].from.z - FINISHING_DEPTH, 2);

  const operations: Noted[] = [
    ...(bench.isSupported
      ? []
      : [
          {
            values: {
              type: 'face',
              tool: roughTool.number,
              to: 0,
              ...roughing,
              feed: Math.min(roughing.feed, 0.15),
              ...data.cap,
            },
            note: 'Z0 is the finished face',
          },
        ]),
    ...drilling,
    {
      values: {
        type: 'contour',
        name: 'Rough',
        tool: roughTool.number,
        to: end,
        leave: ALLOWANCE,
        ...roughing,
        ...data.cap,
      },
      note: "The speed is the middle of the material's usual range, and the depth is within the spindle's power",
    },
    ...inner,
    ...finishing(
      'outside',
      fineTool,
      bench,
      { depthOfCut: Math.min(FINISHING_DEPTH, Math.max(roughing.depthOfCut, 0.4)) },
      end,
    ),
    ...bench.polygons.map((polygon) => polygonFor(polygon, bench)),
    ...part.faceGrooves.toReversed().map((pocket) => grooveFor(pocket, 'face', bench, {})),
    ...inCuttingOrder(steep).map((pocket) =>
      grooveFor(pocket, 'outside', bench, { isTurned: turned.includes(pocket) }),
    ),
    ...(parting
      ? [
          {
            values: {
              type: 'part-off',
              tool: parting.number,
              at: part.back,
              ...data.plunging(parting, 2 * part.radius),
            },
            note: 'Last, with the break on the back edge',
          },
        ]
      : []),
  ];
  const ends = operations.flatMap(({ values: { type, to } }) =>
    type !== 'drill' && typeof to === 'number' ? part.back - to : [],
  );
  return { operations, behind: Math.max(parting?.width ?? 0, ...ends) };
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
