// Divides a program into the passages that are cut one after another, and says what to measure on each.
import { maxBy } from '../core/numeric.ts';
import type { Cutter } from '../cutters/cutter.ts';
import type { Job } from '../job/job.ts';
import type { Step } from '../job/steps.ts';
import type { Subject } from '../measure/site.ts';
import { finishedStretch, stretchOf, surviving } from '../measure/stretch.ts';
import type { Move } from '../motion/moves.ts';
import type { Simulated } from '../simulate/simulation.ts';

/** An operation to measure, and the line that its diagnostics name. */
type Candidate = Omit<Subject, 'cuts'> & { line?: number };

interface Passage {
  moves: readonly Move[];
  /** Counted from 1, where the program marks it. */
  operation?: number;
  /** Those of the job that it is held against. */
  steps: Step[];
  subjectsOf(simulated: Simulated): Candidate[];
}

export function passagesOf(moves: readonly Move[], job: Job): Passage[] {
  if (job.steps.length === 0) return splitBefore(moves, 'tool').map(ofTool);
  const markers = moves.filter(({ kind }) => kind === 'operation').length;
  if (markers === job.steps.length) return splitBefore(moves, 'operation').map((part, i) => ofOperation(part, i, job));
  return [{ moves, steps: job.steps, subjectsOf: (simulated) => onFinishedPart(simulated, job) }];
}

function ofTool(moves: readonly Move[]): Passage {
  const subjectsOf = ({ stages, passes, cuts, segments }: Simulated): Candidate[] => {
    if (cuts.length === 0) return [];
    const stretch = finishedStretch(passes, stages.rigid);
    return [
      { type: 'program', cutter: cuts[0].cutter, stretch, segments, passes, stages, line: longestCutLine(moves) },
    ];
  };
  return { moves, steps: [], subjectsOf };
}

function ofOperation(moves: readonly Move[], index: number, job: Job): Passage {
  const step = job.steps[index];
  return {
    moves,
    operation: index + 1,
    steps: [step],
    subjectsOf: ({ stages, passes, segments }) => [
      { ...wantedOf(step, job), segments, passes, stages, line: longestCutLine(moves) },
    ],
  };
}

/** With no markers to tell the operations apart, each is measured on what is left of it. */
function onFinishedPart({ stages, passes, segments }: Simulated, job: Job): Candidate[] {
  return job.steps.map((step, index) => {
    const whole = wantedOf(step, job);
    const later = job.steps.slice(index + 1).map(({ wanted }) => wanted);
    const stretch = whole.stretch && surviving(whole.stretch, step.wanted.side, later);
    return {
      ...whole,
      wanted: stretch && step.wanted,
      stretch,
      segments: segments.filter(({ tool }) => tool === step.tool.number),
      passes: passes.filter(({ legs }) => legs[0].tool === step.tool.number),
      stages: stretch === whole.stretch ? stages : undefined,
    };
  });
}

function wantedOf({ operation, tool, wanted }: Step, { cutters }: Job): Omit<Candidate, 'passes' | 'segments'> {
  return {
    type: operation.type,
    cutter: cutters.get(tool.number) as Cutter,
    wanted,
    stretch: stretchOf(wanted.profile),
  };
}

function longestCutLine(moves: readonly Move[]): number | undefined {
  return maxBy(moves, (move) => (move.kind === 'line' || move.kind === 'arc' ? move.duration : -Infinity))?.line;
}

/** The moves in parts that each start at a move of this kind; whatever comes earlier joins the first. */
function splitBefore(moves: readonly Move[], kind: Move['kind']): Move[][] {
  const starts = moves.flatMap((move, index) => (move.kind === kind ? index : [])).slice(1);
  return [0, ...starts].map((start, i) => moves.slice(start, starts[i]));
}
