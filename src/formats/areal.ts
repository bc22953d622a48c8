import { info } from '../core/diagnostic.ts';
import { maxBy } from '../core/numeric.ts';
import { withoutMeanLine } from '../metrology/filter.ts';
import { roughnessOf } from '../metrology/roughness.ts';
import { heightsOf, type Trace, withGapsBridged } from './trace.ts';

// One trace out of a measured area.

/** Heights in the file's own unit, which is `scale` mm. */
export interface Area {
  columns: number;
  rows: number;
  spacing: number;
  rowSpacing: number;
  scale: number;
  /** By the index of a point, row after row; NaN if it is missing. */
  heightAt(index: number): number;
}

export const FEWEST_POINTS = 20;
/** The trace is taken along Y if that is rougher by this factor. */
const ROUGHER = 1.5;
/** Form is what is longer than this share of a trace. */
const FORM = 1 / 4;
/** Where across the area a whole trace is looked for, the best first. */
const PLACES = [0.5, 0.4, 0.6, 0.25, 0.75];

/** Across the marks, which is the way that the area is rougher. */
export function traceAcross(area: Area, file?: string): Trace {
  const { columns, rows, spacing, rowSpacing } = area;
  const alongX = fullestTrace(area, rows, (row, i) => row * columns + i, columns, spacing);
  const alongY = fullestTrace(area, columns, (column, i) => i * columns + column, rows, rowSpacing);
  if (!(roughnessAlong(alongY) > ROUGHER * roughnessAlong(alongX))) return alongX;
  return {
    ...alongY,
    diagnostics: [{ ...info('trace-along-y', 'The marks run along X, so the trace is taken along Y.'), file }],
  };
}

function fullestTrace(
  area: Area,
  lines: number,
  indexOf: (line: number, i: number) => number,
  length: number,
  spacing: number,
): Trace {
  const traces = PLACES.map((share) => {
    const written = new Float64Array(length).map((_, i) => area.heightAt(indexOf(Math.floor(share * lines), i)));
    return { heights: heightsOf(written, area.scale), spacing };
  });
  return maxBy(traces, knownPoints) ?? traces[0];
}

export function knownPoints({ heights }: Trace): number {
  return heights.filter(Number.isFinite).length;
}

function roughnessAlong(trace: Trace): number {
  if (knownPoints(trace) < FEWEST_POINTS || !(trace.spacing > 0)) return 0;
  const profile = withGapsBridged(trace);
  return roughnessOf(withoutMeanLine(profile, FORM * profile.heights.length * profile.spacing)).Ra;
}
