// Some systems save a curve as thousands of short lines, which nobody wants in a job.
import { CURVE_TOLERANCE } from '../../drawing/reading.ts';
import { fittedSpans } from '../../geometry/arc-fit.ts';
import { type Span, spanLength } from '../../geometry/path.ts';
import { isFace } from '../../geometry/pieces.ts';

/** So many lines in a row, each shorter than this in mm, are a curve. */
const FACETS = { count: 20, length: 0.5 };

export function withoutFacets(contour: Span[]): Span[] {
  const isFacet = (span: Span): boolean => !span.bend && !isFace(span) && spanLength(span) < FACETS.length;
  const runs: Span[][] = [];
  contour.forEach((span, i) => {
    if (i > 0 && isFacet(span) && isFacet(contour[i - 1])) runs[runs.length - 1].push(span);
    else runs.push([span]);
  });
  return runs.flatMap((run) =>
    run.length < FACETS.count ? run : fittedSpans([run[0].from, ...run.map(({ to }) => to)], CURVE_TOLERANCE),
  );
}
