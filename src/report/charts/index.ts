// The list of an operation's charts, in the order in which they are shown.
import type { Chart } from '../../core/chart.ts';
import type { Outcome } from '../../pipeline/outcome.ts';
import type { ChartMaker } from './chart-maker.ts';
import { chipAlongEdgeChart } from './chip-along-edge.ts';
import { chipSectionChart } from './chip-section.ts';
import { chipThroughCutChart } from './chip-through-cut.ts';
import { crossSectionChart } from './cross-section.ts';
import { diameterErrorChart } from './diameter-error.ts';
import { feedChart } from './feed.ts';
import { forceChart } from './force.ts';
import { marksChart } from './marks.ts';
import { threadChart } from './thread.ts';
import { trajectoryChart } from './trajectory.ts';
import { workingAnglesChart } from './working-angles.ts';

const CHARTS: ChartMaker[] = [
  crossSectionChart,
  threadChart,
  trajectoryChart,
  forceChart,
  feedChart,
  chipSectionChart,
  chipAlongEdgeChart,
  chipThroughCutChart,
  diameterErrorChart,
  marksChart,
  workingAnglesChart,
];

export function chartsOf(
  { dryRun, job, planned, unadapted }: Outcome,
  index: number,
  topic?: ChartMaker['topic'],
): Chart[] {
  const measured = dryRun?.measurements[index];
  if (!measured) return [];
  const data = {
    measured,
    wanted: job?.steps[index]?.wanted,
    planned: planned?.[index],
    unadapted: unadapted?.[index],
  };
  return CHARTS.filter((chart) => !topic || chart.topic === topic).flatMap((chart) => chart.make(data) ?? []);
}
