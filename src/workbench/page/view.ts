// What the worker hands to the page: plain data, ready to draw.
import type { Chart } from '../../core/chart.ts';
import { extent } from '../../core/numeric.ts';
import type { Units } from '../../core/units.ts';
import { METRIC } from '../../core/wording.ts';
import type { Cutter } from '../../cutters/cutter.ts';
import type { EdgePoint } from '../../cutters/edge.ts';
import { flatten } from '../../geometry/path.ts';
import type { Patch } from '../../metrology/roughness.ts';
import { type Position, positionOn } from '../../motion/moves.ts';
import type { ListedOption } from '../../pipeline/option-list.ts';
import type { Outcome, Program } from '../../pipeline/outcome.ts';
import { parametersOf } from '../../pipeline/process-map.ts';
import type { Result } from '../../pipeline/result.ts';
import { chartsOf } from '../../report/charts/index.ts';
import { profileChart } from '../../report/charts/profile.ts';
import { finishSummary } from '../../report/figures.ts';
import { outputFiles } from '../../report/files.ts';
import { drawOperation, drawPart } from '../../report/part-drawing.ts';
import { plotChart, plotPatch } from '../../report/plot.ts';
import type { Blank } from '../../setup/blank.ts';
import type { Holding } from '../../setup/holding.ts';

export interface Picture {
  title: string;
  svg: string;
}

export interface OperationView {
  verdict: string;
  path?: Picture;
  profile?: Picture;
  topography?: Picture;
  patch?: Patch;
  /** Of the shape, and of the loads. */
  shape: Picture[];
  loads: Picture[];
  parameters: Record<string, number>;
}

export type ToolView = Pick<Cutter, 'tool' | 'mount' | 'axisOffset' | 'turns' | 'outline' | 'bodies'> & {
  edges: EdgePoint[][];
};

export interface Playback {
  /** For each step: its end time, line and tool, then x, y, z, c and a at its start and at its end. */
  steps: Float64Array;
  tools: ToolView[];
  /** A time at which there is something to see: well into the last long cut. */
  showcase: number;
  blank: Pick<Blank, 'diameter' | 'jaws' | 'face'>;
  holding: Holding;
}

export interface View {
  result: Result;
  name?: string;
  units?: Units;
  program?: Program;
  operations: OperationView[];
  drawing?: string;
  playback?: Playback;
  files: string[];
  options?: ListedOption[];
}

const STEP = 13;
const HALF = { width: 400, height: 215 };
const FULL = { width: 720, height: 190 };

/** Without `whole`, only what is quick to draw. */
export function viewOf(outcome: Outcome, whole: boolean): View {
  const { result, job, program, dryRun } = outcome;
  const say = job?.say ?? METRIC;
  const picture = (chart: Chart, size = HALF): Picture => ({
    title: chart.title,
    svg: plotChart(chart, say, size).text,
  });
  const operations = result.operations.map((operation, i) => {
    const { profile, patch } = dryRun?.measurements[i] ?? {};
    const path = dryRun && drawOperation(dryRun, i, FULL);
    return {
      verdict: finishSummary(operation, say, job?.steps[i]?.wanted),
      path: path && { title: 'Tool path', svg: path.text },
      profile: profile && picture(profileChart(profile), FULL),
      topography: patch && { title: 'Topography', svg: plotPatch(patch, say, HALF).text },
      patch,
      shape: chartsOf(outcome, i, 'shape').map((chart) => picture(chart)),
      loads: chartsOf(outcome, i, 'loads').map((chart) => picture(chart)),
      parameters: job?.steps[i] ? parametersOf(job, i) : {},
    };
  });
  const view = {
    result,
    name: job?.name,
    units: job?.units,
    program,
    operations,
    files: outputFiles(outcome).map(({ name }) => name),
  };
  if (!whole || !job || !dryRun) return view;

  const steps: number[] = [];
  const pose = ({ x, y, z, c, a }: Position): number[] => [x, y, z, c, a];
  for (const segment of dryRun.segments) {
    const parts = segment.bend ? flatten([segment], 0.02).length - 1 : 1;
    for (let part = 0; part < parts; part++) {
      steps.push(
        segment.start + (segment.duration * (part + 1)) / parts,
        segment.line,
        segment.tool,
        ...pose(positionOn(segment, part / parts)),
        ...pose(positionOn(segment, (part + 1) / parts)),
      );
    }
  }
  const { blank, holding, cutters } = dryRun.setup;
  const { diameter, jaws, face } = blank;
  const tools = [...cutters.values()].map((cutter) => {
    const { tool, mount, axisOffset, turns, outline, bodies } = cutter;
    return { tool, mount, axisOffset, turns, outline, bodies, edges: cutter.edges(0.05, diameter) };
  });
  const longest = extent(dryRun.cuts.map(({ duration }) => duration)).max;
  const { start = 0, duration = 0 } = dryRun.cuts.findLast((cut) => cut.duration > longest / 4) ?? {};
  const playback = {
    showcase: start + 0.7 * duration,
    steps: Float64Array.from(steps),
    tools,
    blank: { diameter, jaws, face },
    holding,
  };
  return { ...view, playback, drawing: drawPart(dryRun, { width: 720, height: 200 }).text };
}

export function endOf({ steps }: Playback): number {
  return steps.at(-STEP) ?? 0;
}

export function stateAt({ steps }: Playback, time: number): { line: number; tool: number; pose: Position } {
  let [low, high] = [0, steps.length / STEP - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (steps[middle * STEP] < time) low = middle + 1;
    else high = middle;
  }
  const at = low * STEP;
  const start = low > 0 ? steps[at - STEP] : 0;
  const share = Math.min(1, (time - start) / (steps[at] - start) || 0);
  const [x, y, z, c, a] = [3, 4, 5, 6, 7].map((i) => steps[at + i] + share * (steps[at + i + 5] - steps[at + i]));
  return { line: steps[at + 1], tool: steps[at + 2], pose: { x, y, z, c, a } };
}

/** When the first move of this line or a later one ends. */
export function timeOfLine({ steps }: Playback, line: number): number | undefined {
  for (let at = 0; at < steps.length; at += STEP) if (steps[at + 1] >= line) return steps[at];
  return undefined;
}
