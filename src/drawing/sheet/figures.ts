// A sheet's strokes as figures that could be the part: without frames, end views, notes and thin lines.
import { refuse } from '../../core/diagnostic.ts';
import { LIMITS } from '../../core/limits.ts';
import { extent, maxBy, sum } from '../../core/numeric.ts';
import { TURN } from '../../core/units.ts';
import type { Sheet, Stroke } from '../../formats/cad.ts';
import { fittedSpans } from '../../geometry/arc-fit.ts';
import { distance, mapSpan, type Point, spanLength } from '../../geometry/path.ts';
import type { Box } from '../../geometry/polygon.ts';
import { boxOfSpans, type Edge, figuresOf, JOIN, networkOf, sizeOf, waysOf } from '../network.ts';
import { loopRound } from '../outline.ts';
import { CURVE_TOLERANCE, type Request } from '../reading.ts';
import { isOnAxis } from '../sides.ts';
import { withoutGaps } from './gaps.ts';

export interface Figure {
  edges: Edge[];
  box: Box;
  /** Round its outside, or empty. */
  loop: Edge[];
}

/** In mm. */
export interface Contents {
  /** The largest first. */
  figures: Figure[];
  endViews: Figure[];
  centreLines: Edge[];
  hidden: Edge[];
  /** Drawn thinner than the outline that they touch. */
  thin: Edge[];
  all: Edge[];
  widestGap: number;
  hasCurves: boolean;
}

const NOTE_LAYERS =
  /defpoints|(?<![a-z])dims?(?![a-z])|dimension|bema(ss|ß)|text|hatch|schraff|frame|border|title|rahmen|symbol|annot|constr|hilfs/i;
/** ISO 128 draws an outline twice as thick as the other lines. */
const THIN = 0.75;
/** No sheet is smaller, in mm. */
const SMALLEST_FRAME = 100;
/** Only so many of the largest figures are looked at for what they contain. */
const MOST_FIGURES = 200;

export function contentsOf(sheet: Sheet, scale: number, request: Request): Contents {
  const shown = preferring(sheet.strokes, (stroke) => stroke.shown);
  const drawn = outlineStrokes(sheet, shown, request);
  const solid = preferring(drawn, ({ style }) => style === 'solid');
  const isOutline = new Set(solid);
  const edgesOf = (strokes: Stroke[]): Edge[] => strokes.flatMap((stroke) => scaledEdges(stroke, scale));
  const spans = edgesOf(solid);
  if (spans.length > LIMITS.profilePoints) {
    const message = `The drawing holds ${spans.length} lines and arcs, and ${LIMITS.profilePoints} are the most.`;
    refuse('too-large', message, `Export the part alone, or name its layer with ${request.setting('layers', 'NAME')}.`);
  }
  const { edges, widestGap } = withoutGaps(networkOf(spans));
  const thin = new Set(figuresOf(edges).flatMap(thinLinesOf));
  const found = figuresOf(edges.filter((edge) => !thin.has(edge)))
    .filter((figure) => !figure.every(isOnAxis))
    .map((figure) => ({ edges: figure, box: boxOfSpans(figure), loop: loopRound(figure) }))
    .sort((a, b) => sizeOf(b.box) - sizeOf(a.box));
  const largest = found.slice(0, MOST_FIGURES);
  const frames = largest.filter((figure) => isFrame(figure, largest));
  const unframed = found.filter((figure) => !frames.includes(figure));
  const round = largest.filter((figure) => !frames.includes(figure) && isEndView(figure, largest));
  // Within a view from the side, a circle is a cross hole.
  const sideViews = largest.filter((figure) => !frames.includes(figure) && !round.includes(figure));
  const endViews = round.filter(({ box }) => !sideViews.some((view) => liesWithin(box, view.box)));
  const others = (strokes: Stroke[], style: Stroke['style']): Edge[] =>
    edgesOf(
      strokes.filter((stroke) => stroke.style === style && !isOutline.has(stroke)).slice(0, LIMITS.profilePoints),
    );
  const [centreLines, hidden] = [others(shown, 'centre'), others(drawn, 'hidden')];
  return {
    figures: unframed.filter((figure) => !endViews.includes(figure)),
    endViews,
    centreLines,
    hidden,
    thin: [...thin],
    all: [...spans, ...centreLines, ...hidden],
    widestGap,
    hasCurves: solid.some(({ shape }) => Array.isArray(shape)),
  };
}

/** Those that pass the test, or all if none does. */
function preferring(strokes: Stroke[], test: (stroke: Stroke) => boolean): Stroke[] {
  return strokes.some(test) ? strokes.filter(test) : strokes;
}

function outlineStrokes({ strokes }: Sheet, shown: Stroke[], { choices: { layers } }: Request): Stroke[] {
  if (!layers) {
    const plain = shown.filter(({ layer }) => !NOTE_LAYERS.test(layer));
    return plain.some(({ style }) => style === 'solid') ? plain : shown;
  }
  const isOn = (name: string, { layer }: Stroke): boolean => layer.toUpperCase() === name.toUpperCase();
  const missing = layers.find((name) => !strokes.some((stroke) => isOn(name, stroke)));
  if (missing !== undefined)
    refuse('bad-drawing', `Nothing is drawn on a layer "${missing}".`, `Name some of these: ${layersOf(strokes)}.`);
  return strokes.filter((stroke) => layers.some((name) => isOn(name, stroke)));
}

export function layersOf(drawn: readonly { layer?: string }[]): string {
  const names = [...new Set(drawn.flatMap(({ layer }) => layer ?? []))];
  return names
    .slice(0, 12)
    .map((name) => JSON.stringify(name))
    .join(', ');
}

function scaledEdges({ shape, layer, weight, style }: Stroke, scale: number): Edge[] {
  const sized = ({ z, x }: Point): Point => ({ z: z * scale, x: x * scale });
  const spans = Array.isArray(shape) ? fittedSpans(shape.map(sized), CURVE_TOLERANCE) : [mapSpan(shape, sized)];
  return spans
    .filter((span) => spanLength(span) > 1e-6)
    .map((span) => ({ ...span, layer, weight, isHidden: style === 'hidden' }));
}

/** A figure without branches is one line, however it is drawn. */
function thinLinesOf(figure: Edge[]): Edge[] {
  if ([...waysOf(figure).values()].every((ways) => ways.length <= 2)) return [];
  const thickest = extent(figure.map(({ weight = 0 }) => weight)).max;
  return figure.filter(({ weight = 0 }) => weight > 0 && weight < THIN * thickest);
}

export function liesWithin(inner: Box, outer: Box, margin = JOIN): boolean {
  return (['z', 'x'] as const).every(
    (key) => inner[key].min >= outer[key].min - margin && inner[key].max <= outer[key].max + margin,
  );
}

/** A rectangle round another figure: the sheet's border, or the stock. */
function isFrame(figure: Figure, all: Figure[]): boolean {
  const { z, x } = figure.box;
  const isOnBorder = ({ from, to, bend }: Edge): boolean =>
    !bend &&
    ([z.min, z.max].some((side) => Math.abs(from.z - side) + Math.abs(to.z - side) < 2 * JOIN) ||
      [x.min, x.max].some((side) => Math.abs(from.x - side) + Math.abs(to.x - side) < 2 * JOIN));
  if (figure.loop.length === 0 || !figure.loop.every(isOnBorder)) return false;
  const isLarge = Math.min(z.max - z.min, x.max - x.min) >= SMALLEST_FRAME;
  const isFilledBy = (other: Figure): boolean => sizeOf(other.box) > sizeOf(figure.box) / 2 && !isCircle(other);
  return all.some(
    (other) =>
      other !== figure &&
      liesWithin(other.box, figure.box) &&
      (isLarge || (isFilledBy(other) && other.edges[0].layer !== figure.edges[0].layer)),
  );
}

function middleOf({ z, x }: Box): Point {
  return { z: (z.min + z.max) / 2, x: (x.min + x.max) / 2 };
}

function isCircle({ loop, box }: Figure): boolean {
  return loop.length > 0 && loop.every(({ bend }) => bend && distance(bend.center, middleOf(box)) < 10 * JOIN);
}

/** As a bore with its keyway is. */
function isMostlyCircle({ loop }: Figure): boolean {
  const center = maxBy(loop, (edge) => (edge.bend ? spanLength(edge) : 0))?.bend?.center;
  const arcs = loop.filter(({ bend }) => bend && center && distance(bend.center, center) < 10 * JOIN);
  return sum(arcs.map(({ bend }) => Math.abs(bend?.sweep ?? 0))) > 0.85 * TURN;
}

/** A circle, or a figure such as a hexagon that is as high as it is wide and has a circle about its middle. */
function isEndView(figure: Figure, all: Figure[]): boolean {
  const { z, x } = figure.box;
  if (Math.min(z.max - z.min, x.max - x.min) < 0.85 * sizeOf(figure.box)) return false;
  const isAboutMiddle = ({ bend }: Edge): boolean =>
    bend !== undefined && distance(bend.center, middleOf(figure.box)) < 10 * JOIN;
  const inner = all.filter((other) => other !== figure && isCircle(other) && liesWithin(other.box, figure.box));
  // A short pin with a cross hole looks much the same, so another view must be there.
  const hasOtherView = all.some((other) => !liesWithin(other.box, figure.box) && !liesWithin(figure.box, other.box));
  return (
    isCircle(figure) ||
    (hasOtherView && (isMostlyCircle(figure) || [figure, ...inner].some(({ edges }) => edges.some(isAboutMiddle))))
  );
}
