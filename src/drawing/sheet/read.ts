// From a sheet of strokes to the half-section of the part that it shows.
import { refuse } from '../../core/diagnostic.ts';
import { DRAWING_UNITS, type Sheet } from '../../formats/cad.ts';
import { distance, pointOn } from '../../geometry/path.ts';
import { areaOf, boxOfSpans, type Edge, figuresOf, JOIN } from '../network.ts';
import { CURVE_TOLERANCE, type Doubt, type Feature, type Reading, type Request } from '../reading.ts';
import { ALIKE, isSameAxis, lying, mirrored, nameOf, seenFrom } from './axis.ts';
import { type Contents, contentsOf, liesWithin } from './figures.ts';
import { type Section, sectionOf } from './section.ts';
import { scaleDoubts, sizeDoubts, unitOf } from './units.ts';
import { axisDoubts, chosenView, type View, viewsOf } from './views.ts';

const THREAD =
  /\b(M\d{1,3}(?:[.,]\d+)?(?: ?[x×] ?\d(?:[.,]\d+)?)?(?![\d:]| :)|[\d/]+-\d+ ?UN[CF]?|G ?\d\/\d|[\d/]+"? ?NPT)/;
const MOST_NAMED = 8;

export function readSheet(sheet: Sheet, given: Request): Reading {
  const unit = unitOf(sheet, given);
  const request = { ...given, scale: DRAWING_UNITS[unit.name] / (given.choices.scale ?? 1) };
  const { say, scale } = request;
  const contents = contentsOf(sheet, scale, request);
  requireFigure(sheet, contents);
  const views = viewsOf(contents, request);
  const sections = new Map<View, Section>();
  const sectionIn = (view: View): Section => {
    const section = sections.get(view) ?? sectionOf(view, contents, request);
    sections.set(view, section);
    return section;
  };
  // An outline with a gap looks like two views, and the gap is the better thing to be told.
  if (views.length > 1 && views[0].main.loop.length === 0 && !given.choices.view) sectionIn(views[0]);
  const view = chosenView(views, request, (each) => -areaOf(sectionIn(each).outline));
  const doubtsOfSize = sizeDoubts(view, unit, request);
  const section = sectionIn(view);
  const drawn = seenFrom(view.axis, contents.all);
  const { x } = boxOfSpans(seenFrom(view.axis, view.main.edges));
  const isLying = view.axis.along.x === 0;
  return {
    outline: section.outline.map(({ from, to, bend }) => ({ from, to, bend })),
    keepsZ: isSameAxis(view.axis, lying(0)) && x.min * x.max > -JOIN,
    hasNoFront: !isLying,
    features: [...innerFeatures(section, view, contents), ...endViewFeatures(contents, view), ...threadsNamed(sheet)],
    backdrop: x.max > JOIN ? drawn : mirrored(drawn),
    units: unit.name === 'inch' || unit.name === 'foot' ? 'inch' : 'mm',
    how: [
      `The unit is ${unit.name}, ${unit.source}, and the axis is ${nameOf(view.axis, scale)}, ${view.reason}.`,
      ...(contents.hasCurves ? [`Splines and ellipses became arcs, within ${say.length(CURVE_TOLERANCE, 4)}.`] : []),
      ...(contents.widestGap > 0 ? [`Gaps of up to ${say.length(contents.widestGap)} were closed.`] : []),
    ],
    doubts: [
      ...axisDoubts(view, request),
      ...doubtsOfSize,
      ...scaleDoubts(sheet, request),
      ...section.doubts,
      ...unreadDoubts(sheet),
    ],
  };
}

function requireFigure({ unread }: Sheet, { figures, endViews }: Contents): void {
  if (figures.length > 0) return;
  if (endViews.length > 0)
    refuse(
      'bad-drawing',
      'The drawing shows the part only from its end.',
      'Export a view from the side, or a section.',
    );
  const only = unread.length > 0 ? `, only what is not read: ${unread.slice(0, MOST_NAMED).join(', ')}` : '';
  refuse(
    'bad-drawing',
    `The drawing holds no outline${only}.`,
    'Export a view from the side as lines and curves, or the solid as STEP.',
  );
}

function unreadDoubts({ unread }: Sheet): Doubt[] {
  if (unread.length === 0) return [];
  const message = `The drawing also holds what is not read: ${unread.slice(0, MOST_NAMED).join(', ')}.`;
  return [{ message, remedy: 'Check the picture in the report. If that belongs to the part, explode it into lines.' }];
}

/** Lines that lie within the outline, and thin ones along it, which is how a thread is drawn. */
function innerFeatures({ inner, outline }: Section, { axis }: View, { thin }: Contents): Feature[] {
  const box = boxOfSpans(outline);
  const isAlong = (edge: Edge): boolean =>
    !edge.bend && Math.abs(edge.from.x - edge.to.x) < JOIN && liesWithin(boxOfSpans([edge]), box);
  const lines = [
    ...figuresOf(inner),
    ...seenFrom(axis, thin)
      .filter(isAlong)
      .map((edge) => [edge]),
  ];
  const stretches: { min: number; max: number }[] = [];
  for (const z of lines.map((edges) => boxOfSpans(edges).z).sort((a, b) => a.min - b.min)) {
    const last = stretches.at(-1);
    if (last && z.min < last.max + ALIKE) last.max = Math.max(last.max, z.max);
    else stretches.push(z);
  }
  return stretches
    .slice(0, MOST_NAMED)
    .map((z) => ({ what: 'lines inside the outline, as of a thread, a hole, a keyway or a flat', z }));
}

/** An end view of a turned part is circles about one point. */
function endViewFeatures({ endViews, figures }: Contents, view: View): Feature[] {
  const isUneven = endViews.some(({ box }) => {
    if (Math.abs(Math.max(box.z.max - box.z.min, box.x.max - box.x.min) - view.diameter) > ALIKE) return false;
    const middle = pointOn({ from: { z: box.z.min, x: box.x.min }, to: { z: box.z.max, x: box.x.max } }, 0.5);
    return [...endViews, ...figures]
      .filter((figure) => liesWithin(figure.box, box))
      .some(({ edges }) => edges.some(({ bend }) => !bend || distance(bend.center, middle) > ALIKE));
  });
  return isUneven ? [{ what: 'what the end view shows beside its circles, such as holes or flats' }] : [];
}

function threadsNamed({ texts }: Sheet): Feature[] {
  const names = new Set(texts.flatMap((text) => THREAD.exec(text.slice(0, 500))?.[1] ?? []));
  return [...names]
    .slice(0, MOST_NAMED)
    .map((name) => ({ what: `the thread ${name} that the sheet names`, isThread: true }));
}
