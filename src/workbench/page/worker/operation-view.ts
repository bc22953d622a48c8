// The charts of one operation. They are drawn only for the one that is looked at.
import type { Chart } from '../../../core/chart.ts';
import type { Patch } from '../../../metrology/roughness.ts';
import { type MapChoices, mapChoices } from '../../../pipeline/map-choices.ts';
import type { Outcome } from '../../../pipeline/outcome.ts';
import { chartsOf } from '../../../report/charts/index.ts';
import { profileChart } from '../../../report/charts/profile.ts';
import { finishSummary } from '../../../report/figures.ts';
import { plotChart, plotPatch } from '../../../report/plot.ts';

export interface Picture {
  title: string;
  svg: string;
}

export interface OperationView {
  index: number;
  verdict: string;
  profile?: Picture;
  topography?: Picture;
  patch?: Patch;
  /** Of the shape, and of the loads. */
  shape: Picture[];
  loads: Picture[];
  /** Absent for a program from elsewhere. */
  map?: MapChoices;
}

const HALF = { width: 400, height: 215 };
const FULL = { width: 680, height: 190 };

export function operationViewOf(outcome: Outcome, index: number): OperationView | undefined {
  const { job, result, surfaces, planned } = outcome;
  const operation = result.operations.at(index);
  if (!job || !operation) return undefined;
  const { say } = job;
  const picture = (chart: Chart, size = HALF): Picture => ({
    title: chart.title,
    svg: plotChart(chart, say, size).text,
  });
  const { profile, patch } = surfaces[index];
  return {
    index,
    verdict: finishSummary(operation, say, job.steps[index]?.wanted),
    profile: profile && picture(profileChart(profile), FULL),
    topography: patch && { title: 'Topography', svg: plotPatch(patch, say, HALF).text },
    patch,
    shape: chartsOf(outcome, index, 'shape').map((chart) => picture(chart)),
    loads: chartsOf(outcome, index, 'loads').map((chart) => picture(chart)),
    map: planned && mapChoices(job, index, operation.plan),
  };
}
