// Picks the view that shows the part, and its axis.
import { refuse } from '../../core/diagnostic.ts';
import { extent, maxBy } from '../../core/numeric.ts';
import { round } from '../../core/units.ts';
import { linesThrough } from '../../geometry/path.ts';
import { rectangle } from '../../geometry/polygon.ts';
import { axisNamed } from '../choices.ts';
import { areaOf, boxOfSpans, type Edge, sizeOf } from '../network.ts';
import type { Doubt, Request } from '../reading.ts';
import { isOnAxis } from '../sides.ts';
import { ALIKE, type Axis, isSameAxis, lying, nameOf, seenFrom, upright } from './axis.ts';
import { type Candidate, candidatesFor } from './candidates.ts';
import { type Contents, type Figure, liesWithin } from './figures.ts';

export interface View extends Candidate {
  main: Figure;
  /** With its other half, and what lies inside it. */
  figures: Figure[];
  diameter: number;
  length: number;
  /** The other lines that its axis could be. */
  rivals: View[];
}

export interface SheetRequest extends Request {
  /** The sheet's unit in mm. */
  scale: number;
}

/** A figure under this share of the largest is a symbol or a detail. */
const SMALLEST_VIEW = 1 / 3;
const MOST_VIEWS = 12;
/** Shares of the stock's diameter: a part that could come from it, one that seems meant for it, and one that does not. */
const FILLS = { atMost: 1.02, well: 0.9, poorly: 0.8, enough: 0.6 };

/** Those that could be meant, the largest first. */
export function viewsOf({ figures, centreLines }: Contents, request: SheetRequest): View[] {
  const views: View[] = [];
  const plainLines = figures.filter(({ edges }) => edges.length === 1 && !edges[0].bend);
  const shapes = plainLines.length < figures.length ? figures.filter((each) => !plainLines.includes(each)) : figures;
  for (const main of shapes.slice(0, MOST_VIEWS)) {
    if (views.some((view) => view.figures.includes(main))) continue;
    const twin = shapes.find((other) => other !== main && isTwin(main, other));
    const candidates = request.choices.axis
      ? [statedAxis(request.choices.axis, request.scale)]
      : candidatesFor(main, centreLines, twin, request.stock !== undefined);
    const view = likeliest(
      candidates.map((candidate) => viewOf(main, candidate, figures)),
      request.stock,
    );
    if (view) views.push(view);
  }
  const marked = views.filter(({ reason }) => reason === 'a centre line');
  const meant = marked.length > 0 ? marked : views;
  const largest = sizeOf((marked.at(0)?.main ?? shapes[0]).box);
  return meant.filter(({ main }) => sizeOf(main.box) >= SMALLEST_VIEW * largest);
}

function statedAxis(name: string, scale: number): Candidate {
  const { isUpright, at } = axisNamed(name);
  return { axis: (isUpright ? upright : lying)(at * scale), reason: 'as stated', isStrong: true };
}

function isTwin(a: Figure, b: Figure): boolean {
  return a.loop.length > 0 && Math.abs(areaOf(a.loop) - areaOf(b.loop)) < ALIKE * sizeOf(a.box);
}

function offAxis(axis: Axis, edges: Edge[]): Edge[] {
  return seenFrom(axis, edges).filter((edge) => !isOnAxis(edge));
}

function viewOf(main: Figure, candidate: Candidate, all: Figure[]): View {
  const { z, x } = boxOfSpans(offAxis(candidate.axis, main.edges));
  const radius = Math.max(x.max, -x.min);
  const room = { z, x: { min: -radius, max: radius } };
  const isInReach = ({ box }: Figure): boolean => {
    const corners = seenFrom(candidate.axis, linesThrough(rectangle(box.z.min, box.z.max, box.x.min, box.x.max)));
    const across = extent(corners.flatMap(({ from, to }) => [from.x, to.x]));
    return across.min < radius + ALIKE && across.max > -radius - ALIKE;
  };
  const figures = all.filter(isInReach).filter(({ edges }) => {
    const drawn = offAxis(candidate.axis, edges);
    return drawn.length === 0 || liesWithin(boxOfSpans(drawn), room, ALIKE);
  });
  return { ...candidate, main, figures, diameter: 2 * radius, length: z.max - z.min, rivals: [] };
}

function likeliest(all: View[], stock?: number): View | undefined {
  // A face alone is a profile only where it is drawn in its place.
  const views = all.filter(
    ({ axis, length, diameter }) => diameter > ALIKE && (length > ALIKE || (length >= 0 && isSameAxis(axis, lying(0)))),
  );
  const fitting = views.filter((view) => stock === undefined || fits(view, stock));
  // A part that is too large for its stock is likelier than a far-fetched axis.
  const isOverruled = views.at(0)?.isStrong ? fitting.some(({ isStrong }) => isStrong) : fitting.length > 0;
  const ranked = views.at(0)?.isStrong ? fitting.toSorted((a, b) => Number(b.isStrong) - Number(a.isStrong)) : fitting;
  const [first, ...others] = isOverruled ? ranked : views.slice(0, 1);
  if (!first) return undefined;
  const isRival = (other: View): boolean =>
    other.isStrong ||
    !first.isStrong ||
    (stock !== undefined && other.diameter > Math.max(first.diameter, FILLS.well * stock));
  return { ...first, rivals: others.filter(isRival) };
}

/** A profile that is drawn in its place may run out of the stock at its end. */
function fits({ axis, diameter, main }: View, stock: number): boolean {
  const isInPlace = isSameAxis(axis, lying(0));
  const least = 2 * Math.max(main.box.x.min, -main.box.x.max);
  return diameter <= FILLS.atMost * stock || (isInPlace && least < stock && diameter < 2 * stock);
}

function viewInWords({ diameter, length }: View, { say }: Request): string {
  return `Ø${say.size(diameter, 2)} × ${say.length(length, 2)}`;
}

/** Refuses where the stock speaks for another axis than the custom does. */
export function axisDoubts(view: View, request: SheetRequest): Doubt[] {
  const { stock, scale, setting } = request;
  const isConfirmed = view.isStrong || (stock !== undefined && view.diameter > FILLS.enough * stock);
  if (view.rivals.length === 0 && isConfirmed) return [];
  const all = [view, ...view.rivals.slice(0, 3)];
  const readings = all.map((each) => `${nameOf(each.axis, scale)} gives ${viewInWords(each, request)}`).join('; ');
  const settings = all.map(({ axis }) => setting('axis', nameOf(axis, scale))).join(' or ');
  const remedy = `Say which line is the axis with ${settings}, or draw one centre line.`;
  const isContradicted =
    stock !== undefined &&
    view.main.loop.length > 0 &&
    view.diameter < FILLS.poorly * stock &&
    view.rivals.some(({ diameter, isStrong }) => isStrong && diameter > FILLS.well * stock);
  if (isContradicted) refuse('drawing-unclear', `Which line is the axis? ${readings}.`, remedy);
  return [
    {
      message: `The drawing does not show its axis for certain, and ${nameOf(view.axis, scale)} was taken: ${readings}.`,
      remedy,
    },
  ];
}

/** Of several views of one size, the one that shows most is read. */
export function chosenView(views: View[], request: SheetRequest, detailOf: (view: View) => number): View {
  const { choices, scale, setting } = request;
  if (views.length === 0) {
    const message = 'The drawing does not show its axis: it has no centre line, is not symmetric, and crosses Y = 0.';
    refuse('drawing-unclear', message, `Name that line of the sheet, as in ${setting('axis', 'y=0')}.`);
  }
  const isLikeFirst = ({ diameter, length }: View): boolean =>
    Math.abs(diameter - views[0].diameter) < ALIKE && Math.abs(length - views[0].length) < ALIKE;
  const chosen =
    choices.view === undefined
      ? views.every(isLikeFirst)
        ? maxBy(views, detailOf)
        : undefined
      : views.at(choices.view - 1);
  if (chosen) return chosen;
  const listed = views.map((view, i) => {
    const { z, x } = view.main.box;
    return `${i + 1}: ${viewInWords(view, request)}, from X${round(z.min / scale, 1)} Y${round(x.min / scale, 1)}`;
  });
  return refuse(
    'drawing-unclear',
    `Which view is the part? The sheet shows ${listed.join('; ')}.`,
    `Choose one with ${setting('view', 1)}, or name its layer with ${setting('layers', 'NAME')}.`,
  );
}
