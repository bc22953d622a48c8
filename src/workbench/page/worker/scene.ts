// The set-up and the tools' ways through it, for the 2D and the 3D view.
import { clamp } from '../../../core/numeric.ts';
import type { Cutter } from '../../../cutters/cutter.ts';
import { chordCount, flatten } from '../../../geometry/path.ts';
import { type Box, boxOf, type Polygon } from '../../../geometry/polygon.ts';
import { type Position, positionOn } from '../../../motion/moves.ts';
import type { Segment } from '../../../motion/timeline.ts';
import type { DryRun } from '../../../pipeline/dry-run.ts';
import type { ShownTool } from '../../../report/shapes.ts';
import type { Blank } from '../../../setup/blank.ts';
import type { Holding } from '../../../setup/holding.ts';
import type { Setup } from '../../../setup/setup.ts';
import type { Steps } from './playback.ts';

/** One operation's share of the program. */
export interface Stint {
  /** In seconds. `rest` is the end of its last cut, where the playhead stands when the operation is picked. */
  start: number;
  rest: number;
  end: number;
  /** Round its cuts. */
  box?: Box;
  /** The stock at `rest`, where the dry run has kept it. */
  left?: Polygon[];
}

export interface Scene {
  blank: Pick<Blank, 'diameter' | 'jaws' | 'face' | 'outline'>;
  holding: Holding;
  part?: Polygon;
  tools: ShownTool[];
  /** Empty until the job has a program. */
  steps: Steps;
  stints: (Stint | undefined)[];
  hasBore: boolean;
  /** The Z between which something is milled or polygon-turned. A section shows only its envelope. */
  milled: Box['z'][];
}

/** In mm: of an arc, which is looked at closely, and of an inclined edge. */
const TOLERANCE = { path: 0.002, edge: 0.02 };
const MOST_CHORDS = 90;

/** `isOwn` if the program is the job's, whose operations follow one another. */
export function sceneOf(setup: Setup, dryRun: DryRun | undefined, isOwn: boolean): Scene {
  const { blank, holding, cutters, part } = dryRun?.setup ?? setup;
  const { diameter, jaws, face, outline } = blank;
  const segments = dryRun?.segments ?? [];
  const owners = dryRun ? ownersOf(dryRun) : [];
  return {
    blank: { diameter, jaws, face, outline },
    holding,
    part: part?.outline,
    tools: [...cutters.values()].map((cutter) => {
      const { tool, mount, axisOffset, turns, outline, bodies, nose, inside, seat } = cutter;
      const edges = cutter.edges(TOLERANCE.edge, diameter / 2);
      return { tool, mount, axisOffset, turns, outline, bodies, nose, inside, seat, edges };
    }),
    steps: stepsOf(segments, owners),
    stints: (dryRun?.measurements ?? []).map(({ drawing }, index) => {
      const stint = stintOf(segments.filter((_, i) => owners[i] === index));
      return stint && { ...stint, left: isOwn ? drawing?.left : undefined };
    }),
    hasBore: blank.bore > 0 || (dryRun?.cuts ?? []).some(({ cutter }) => cutter.inside || cutter.onAxis),
    milled: [...cutters.values()].flatMap((cutter) => milledBy(cutter, segments)),
  };
}

function milledBy({ teeth, driven, tool, outline = [] }: Cutter, segments: readonly Segment[]): Box['z'][] {
  const cuts = teeth || driven ? segments.filter((segment) => segment.tool === tool.number && !segment.rapid) : [];
  if (cuts.length === 0) return [];
  const [path, edge] = [boxOf(cuts.flatMap(({ from, to }) => [from, to])).z, boxOf([{ z: 0, x: 0 }, ...outline]).z];
  return [{ min: path.min + edge.min, max: path.max + edge.max }];
}

/** For each segment, the operation that it belongs to. What none has measured counts to the one before it. */
function ownersOf({ segments, measurements }: DryRun): number[] {
  const known = new Map<Segment, number>();
  measurements.forEach(({ drawing }, index) => drawing?.segments.forEach((segment) => known.set(segment, index)));
  let owner = 0;
  return segments.map((segment) => {
    const found = known.get(segment) ?? measurements.findIndex(({ tool }) => tool === segment.tool);
    return found < 0 ? owner : (owner = found);
  });
}

function stepsOf(segments: readonly Segment[], owners: number[]): Steps {
  const values: number[] = [];
  const pose = ({ x, y, z, c, a }: Position): number[] => [x, y, z, c, a];
  segments.forEach((segment, i) => {
    const { start, duration, line, tool, rapid } = segment;
    const chords = segment.bend ? clamp(chordCount(segment, TOLERANCE.path), 1, MOST_CHORDS) : 1;
    for (let chord = 0; chord < chords; chord++) {
      const [first, last] = [chord / chords, (chord + 1) / chords];
      values.push(start + duration * last, line, tool, owners[i], Number(rapid));
      values.push(...pose(positionOn(segment, first)), ...pose(positionOn(segment, last)));
    }
  });
  return Float64Array.from(values);
}

function stintOf(own: readonly Segment[]): Stint | undefined {
  const last = own.at(-1);
  if (!last) return undefined;
  const cuts = own.filter(({ rapid, duration }) => !rapid && duration > 0);
  const lastCut = cuts.at(-1) ?? last;
  return {
    start: own[0].start,
    rest: lastCut.start + lastCut.duration,
    end: last.start + last.duration,
    box: cuts.length > 0 ? boxOf(cuts.flatMap((cut) => flatten([cut], TOLERANCE.edge))) : undefined,
  };
}
