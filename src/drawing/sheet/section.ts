// A view's two halves as one half-section.
import { refuse } from '../../core/diagnostic.ts';
import { maxBy, thinned } from '../../core/numeric.ts';
import { round } from '../../core/units.ts';
import { distance, distanceTo, type Point, pointOn, type Span } from '../../geometry/path.ts';
import { areaOf, boxOfSpans, type Edge, looseEndsOf, sizeOf } from '../network.ts';
import type { Doubt } from '../reading.ts';
import { isOnAxis } from '../sides.ts';
import { ALIKE, mirrored, onSheet, seenFrom } from './axis.ts';
import { type Contents, layersOf } from './figures.ts';
import { type Half, halfOf, isOnLayerOf } from './half.ts';
import type { SheetRequest, View } from './views.ts';

export interface Section extends Half {
  doubts: Doubt[];
  /** A place of the half-section as the sheet has it, in words. */
  where(point: Point): string;
}

/** A loose piece this near to the end of an open outline, as a share of its size, is the rest of it. */
const NEAR_END = { sameLayer: 0.5, otherLayer: 0.05 };
const MOST_PROBES = 400;

export function sectionOf(view: View, contents: Contents, request: SheetRequest): Section {
  const drawn = seenFrom(
    view.axis,
    view.figures.flatMap(({ edges }) => edges),
  );
  const hidden = seenFrom(view.axis, contents.hidden);
  const halves = [1, -1].flatMap((side): Omit<Section, 'doubts'>[] => {
    const half = side > 0 ? halfOf(drawn, hidden) : halfOf(mirrored(drawn), mirrored(hidden));
    const where = ({ z, x }: Point): string => placeInWords(onSheet(view.axis, { z, x: side * x }), request);
    if (half?.gap) refuseGap(half.gap.map(where), distance(...half.gap), request);
    return half && half.outline.length > 0 ? [{ ...half, where }] : [];
  });
  const largest = maxBy(
    halves,
    ({ outline }) => boxOfSpans(outline).z.max - boxOfSpans(outline).z.min + boxOfSpans(outline).x.max,
  );
  if (!largest)
    refuse('bad-drawing', 'No outline lies beside the axis.', 'Check that the drawing shows the part from the side.');
  const other = halves.find((half) => half !== largest);
  const section = other ? merged(largest, other, request) : { ...largest, doubts: [] };
  const further = section.silhouette.length === 0 ? furtherPieces(view, contents, section, request) : [];
  return { ...section, doubts: [...section.doubts, ...further, ...strayDoubts(section, request)] };
}

function placeInWords({ z, x }: Point, { scale }: SheetRequest): string {
  return `X${round(z / scale)} Y${round(x / scale)}`;
}

function refuseGap([from, to]: string[], width: number, { say, setting }: SheetRequest): never {
  return refuse(
    'bad-drawing',
    `The contour is not one chain: ${say.length(width)} lie between its ends at ${from} and ${to}.`,
    `Close the gap. If those lines are no part of the contour, delete them, or name its layer with ${setting('layers', 'NAME')}.`,
  );
}

/** Half a section shows the bore on one side only. Where the sides disagree, the one that leaves more material stands. */
function merged(a: Omit<Section, 'doubts'>, b: Omit<Section, 'doubts'>, { say }: SheetRequest): Section {
  const outer = ({ silhouette, outline }: Half): Span[] => (silhouette.length > 0 ? silhouette : outline);
  const [aIsSolid, bIsSolid] = [a, b].map(
    ({ outline, silhouette }) =>
      silhouette.length > 0 && areaOf(silhouette) - areaOf(outline) < ALIKE && outline.some(isOnAxis),
  );
  const [solid, bored] = aIsSolid === bIsSolid ? [] : aIsSolid ? [a, b] : [b, a];
  const [fuller, slimmer] = Math.abs(areaOf(a.outline)) >= Math.abs(areaOf(b.outline)) ? [a, b] : [b, a];
  const chosen = bored ?? fuller;
  const differing = solid
    ? furthestFrom(
        outer(chosen),
        outer(solid).filter((span) => span.from.z !== span.to.z),
      )
    : (furthestFrom(fuller.outline, slimmer.outline) ?? furthestFrom(slimmer.outline, fuller.outline));
  const doubts = differing && {
    message: `The two sides of the axis differ by ${say.length(differing.apart, 2)} near ${chosen.where(differing.point)}, as at a keyway or a flat. The side with more material is taken.`,
    remedy: 'Check the picture in the report. What is not round is left to be made another way.',
  };
  return {
    ...chosen,
    inner: [...a.inner, ...b.inner],
    hanging: [...a.hanging, ...b.hanging],
    doubts: doubts ? [doubts] : [],
  };
}

/** The point of `spans` that lies furthest off `outline`, unless all are on it. */
function furthestFrom(outline: Span[], spans: Span[]): { point: Point; apart: number } | undefined {
  const probes = thinned(spans, MOST_PROBES)
    .filter((span) => !isOnAxis(span))
    .map((span) => pointOn(span, 0.5));
  const gaps = probes.map((point) => ({
    point,
    apart: outline.reduce((least, span) => Math.min(least, distanceTo(span, point)), Infinity),
  }));
  return maxBy(
    gaps.filter(({ apart }) => apart > ALIKE),
    ({ apart }) => apart,
  );
}

/** An open outline has no end of its own, so it must not stop where another piece may go on. */
function furtherPieces(view: View, { figures }: Contents, { outline }: Half, request: SheetRequest): Doubt[] {
  const size = sizeOf(view.main.box);
  const pieces = figures.filter((figure) => !view.figures.includes(figure)).flatMap(({ edges }) => looseEndsOf(edges));
  const pairs = looseEndsOf(view.main.edges)
    .slice(0, MOST_PROBES)
    .flatMap(({ from }) => pieces.map((piece) => ({ from, piece, apart: distance(from, piece.from) })));
  const suspects = pairs.filter(
    ({ piece, apart }) => isOnLayerOf(outline, piece.edge) || apart < NEAR_END.otherLayer * size,
  );
  const nearest = maxBy(suspects, ({ apart }) => -apart);
  if (!nearest) return [];
  const [end, start] = [nearest.from, nearest.piece.from].map((point) => placeInWords(point, request));
  if (nearest.apart < NEAR_END.sameLayer * size) refuseGap([end, start], nearest.apart, request);
  const message = `The outline ends at ${end}, and a line that starts at ${start} is not taken as part of it.`;
  return request.choices.view ? [] : [{ message, remedy: 'Join that line to the outline, or delete it.' }];
}

function strayDoubts({ outline, silhouette, hanging, where }: Section, { choices, setting }: SheetRequest): Doubt[] {
  const remedy = `Check the picture in the report. Name the outline's layer with ${setting('layers', 'NAME')}, or delete the other lines.`;
  const stray = hanging.find((edge) => isOnLayerOf(outline, edge));
  const drawn = [...outline, ...silhouette].map(({ edge }): Edge => edge).filter((edge) => edge.layer !== undefined);
  const hasBranches = hanging.length > 0 || areaOf(silhouette) - areaOf(outline) > ALIKE;
  const isMixed =
    hasBranches &&
    !choices.layers &&
    new Set(drawn.filter(({ isHidden }) => !isHidden).map(({ layer }) => layer)).size > 1;
  return [
    ...(stray
      ? [`A line near ${where(pointOn(stray, 0.5))} hangs on the outline, and is not taken as part of it.`]
      : []),
    ...(isMixed ? [`The outline was put together from the layers ${layersOf(drawn)}.`] : []),
  ].map((message) => ({ message, remedy }));
}
