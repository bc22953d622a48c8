// A drawing as a job uses it: the contours of a turned shape, with all that its user should know of the reading.
import { at, type Diagnostic, info, warning } from '../core/diagnostic.ts';
import type { Wording } from '../core/wording.ts';
import type { Cad } from '../formats/cad.ts';
import { mapSpan, type Point, reversed, type Span } from '../geometry/path.ts';
import { boxOfSpans } from './network.ts';
import type { Feature, Reading, Request } from './reading.ts';
import { readSheet } from './sheet/read.ts';
import { type Sides, sidesOf } from './sides.ts';
import { readModel } from './solid/read.ts';

export interface Drawing extends Reading, Sides {
  file?: string;
}

/** The largest diameter of each end is sought over this share of the length. */
const END_SHARE = 0.4;

export function drawingOf(cad: Cad, request: Request): Drawing {
  const { file } = cad;
  const reading = at({ file }, () => (cad.kind === 'sheet' ? readSheet(cad, request) : readModel(cad, request)));
  const face = boxOfSpans(reading.outline).z.max;
  const drawing = placed({ ...reading, file }, (z) => z - (reading.keepsZ ? Math.max(0, face) : face));
  const isTurned = reading.hasNoFront && isLargerInFront(drawing);
  return isTurned === (request.choices.reverse ?? false) ? drawing : endForEnd(drawing);
}

/** With its other end at Z0. */
export function endForEnd(drawing: Drawing): Drawing {
  const back = boxOfSpans(drawing.outline).z.min;
  return placed({ ...drawing, outline: reversed(drawing.outline) }, (z) => back - z);
}

function placed(reading: Reading & { file?: string }, zOf: (z: number) => number): Drawing {
  const moved = (spans: Span[]): Span[] => spans.map((span) => mapSpan(span, ({ z, x }): Point => ({ z: zOf(z), x })));
  const outline = moved(reading.outline);
  const features = reading.features.map((feature): Feature => {
    const ends = feature.z && [zOf(feature.z.min), zOf(feature.z.max)];
    return { ...feature, z: ends && { min: Math.min(...ends), max: Math.max(...ends) } };
  });
  return { ...reading, outline, features, backdrop: moved(reading.backdrop), ...sidesOf(outline) };
}

function isLargerInFront({ outline }: Drawing): boolean {
  const { z } = boxOfSpans(outline);
  const reach = END_SHARE * (z.max - z.min);
  const radiusNear = (end: number): number =>
    boxOfSpans(outline.filter(({ from, to }) => [from, to].some((point) => Math.abs(point.z - end) < reach))).x.max;
  const heightOfFace = (end: number): number =>
    boxOfSpans(outline.filter(({ from, to }) => [from, to].some((point) => Math.abs(point.z - end) < 1e-6))).x.max;
  return (radiusNear(z.max) - radiusNear(z.min) || heightOfFace(z.max) - heightOfFace(z.min)) > 1e-6;
}

/** Such as "Ø44 × 38 mm, with a bore of Ø20 mm". */
export function sizeInWords({ outline, outside, inside }: Drawing, say: Wording): string {
  const { z, x } = boxOfSpans(outline);
  const size = `Ø${say.size(2 * x.max)} × ${say.length(z.max - z.min)}`;
  if (inside === outside) return size;
  const bore = boxOfSpans(inside);
  return bore.x.min > 0
    ? `${size}, with a through bore of ${say.diameter(2 * bore.x.min)}`
    : `${size}, with a hole ${say.length(z.max - bore.z.min)} deep`;
}

export function featureInWords({ what, z }: Feature, say: Wording): string {
  return z ? `${what}, from ${say.z(z.max, 2)} to ${say.z(z.min, 2)}` : what;
}

/** With what is hollowed out of its back face, which no contour holds. */
export function featuresOf({ features, behind }: Drawing, say: Wording): Feature[] {
  if (behind.length === 0) return features;
  const { z, x } = boxOfSpans(behind);
  const what = x.min > 0 ? 'a recess in the back face, up to' : 'a hole from the back face, up to';
  return [{ what: `${what} ${say.diameter(2 * x.max)}`, z }, ...features];
}

/** What was read, and each doubt about it. */
export function findingsOf(drawing: Drawing, say: Wording): Diagnostic[] {
  const { file, how, doubts } = drawing;
  const { z } = boxOfSpans(drawing.outline);
  const size = `Read as ${sizeInWords(drawing, say)}, from ${say.z(z.max)} to ${say.z(z.min)}.`;
  return [
    info('drawing-read', [size, ...how].join(' '), { file }),
    ...doubts.map(({ message, remedy }) => warning('drawing-unclear', message, remedy, { file })),
  ];
}
