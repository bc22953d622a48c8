// The set-up in half-section: the blank, what is left of it, the part, what holds them, and each tool with its path.
import { clamp, extent, maxBy } from '../core/numeric.ts';
import { flatten, type Point } from '../geometry/path.ts';
import { boxOf, clipped, type Polygon, rectangle } from '../geometry/polygon.ts';
import type { Segment } from '../motion/timeline.ts';
import type { DryRun } from '../pipeline/dry-run.ts';
import type { Setup } from '../setup/setup.ts';
import { Markup, markup } from './markup.ts';
import { COLOURS, type Frame, frameOf, legendOf, pathOf, type Size } from './plot.ts';
import { FILL, holdingShapes, INK, toolShapes } from './shapes.ts';

const MOST_MARKS = 50;
/** More tools than this, with their paths, would hide the work. Each operation has its own picture. */
const MOST_TOOLS = 3;
/** Shown round the cuts of one operation, in mm. */
const CLOSE_UP = 3;
/** Shown above the work, in mm: an insert and the foot of its holder. */
const TOOL_ROOM = 22;
const PATH_TOLERANCE = 0.01;
const PATH_LEGEND = [
  { label: 'Feed (dot: in Y or rotary only)', colour: COLOURS[0] },
  { label: 'Rapid', colour: COLOURS[4], dashed: true },
];
const REMOVED = { label: 'Removed', colour: '#e8bf92' };

export function drawPart(run: DryRun, size: Size): Markup {
  const { blank, holding, part } = run.setup;
  const poses = toolPoses(run);
  const frame = frameFor(run, poses.length > 0, size);
  const content = markup`${work(run.setup, [blank.outline], run.section.outlines(PATH_TOLERANCE), frame, size)}
${flats(run, frame)}
${poses.map((segment) => tool(segment, run.setup, frame))}
${part && markup`<path d="${through(part.outline, frame)}Z" fill="none" stroke="${COLOURS[2]}" stroke-width="1.6"/>`}
${poses.length > 0 && paths(run.segments, frame)}
${faults(run, frame)}`;
  const hasFaults = run.part && run.part.leftOver.length + run.part.gouges.length > 0;
  const legend = legendOf([
    ...(poses.length > 0 ? PATH_LEGEND : []),
    REMOVED,
    { label: holding.center.length > 0 ? 'Chuck, centre' : 'Chuck', colour: '#b4bac1' },
    ...(part ? [{ label: 'Part', colour: COLOURS[2] }] : []),
    ...(hasFaults ? [{ label: 'Off the part', colour: COLOURS[3] }] : []),
  ]);
  return frame.draw(content, legend);
}

/** One of several operations, close up, on the stock as it finds and leaves it. */
export function drawOperation({ measurements, setup }: DryRun, index: number, size: Size): Markup | undefined {
  const { drawing, tool: number } = measurements[index];
  const cuts = drawing?.segments.filter((segment) => !segment.rapid && segment.tool === number) ?? [];
  if (!drawing || cuts.length === 0 || measurements.length < 2) return undefined;
  const { z, x } = boxOf(flatten(cuts, PATH_TOLERANCE).concat(cuts.map(({ from }) => from)));
  const rim = setup.cutters.get(number)?.onAxis?.rim ?? 0;
  const across = { min: z.min - CLOSE_UP, max: z.max + CLOSE_UP };
  const up = { min: Math.max(x.min - CLOSE_UP, -1), max: Math.max(x.max, rim) + CLOSE_UP };
  const frame = frameOf(
    { title: 'Tool path', x: 'Z, mm', y: 'Radius, mm', trueShape: true, say: setup.say },
    across,
    up,
    size,
  );
  const before = measurements[index - 1]?.drawing?.left ?? [setup.blank.outline];
  const content = markup`${work(setup, before, drawing.left, frame, size)}
${tool(maxBy(cuts.toReversed(), ({ to }) => -to.z) ?? cuts[0], setup, frame)}
${paths(drawing.segments, frame)}`;
  return frame.draw(content, legendOf([...PATH_LEGEND, REMOVED]));
}

/** The stock `before` and `after`, in what holds it. */
function work({ blank, holding }: Setup, before: Polygon[], after: Polygon[], frame: Frame, size: Size): Markup {
  const { fixtures, held } = holdingShapes(blank, holding);
  const free = before.map((outline) => clipped(outline, ({ z }) => z - blank.jaws));
  return markup`${fixtures.map((outline) => shape(outline, frame, FILL.fixture, '#8b949e'))}
${shape(held, frame, FILL.left, '#8b949e')}
${free.map((outline) => shape(outline, frame, FILL.removed, '#d9b48a'))}
${after.map((outline) => shape(outline, frame, FILL.left, INK))}
<path d="M0 ${frame.y(0)}H${size.width}" stroke="${INK}" stroke-dasharray="12 3 2 3"/>`;
}

function paths(segments: readonly Segment[], frame: Frame): Markup {
  return markup`<path d="${through(trace(segments, true), frame)}" fill="none" stroke="${COLOURS[4]}" stroke-dasharray="4 3" stroke-width="0.8"/>
<path d="${through(trace(segments, false), frame)}" fill="none" stroke="${COLOURS[0]}" stroke-width="1.4"/>
${standingCuts(segments, frame)}`;
}

function frameFor({ setup: { blank, holding, say }, cuts }: DryRun, withTools: boolean, size: Size): Frame {
  const [length, radius] = [blank.face - blank.jaws, blank.diameter / 2];
  const margin = Math.max(4, length / 12);
  const runIn = clamp(extent(cuts.map(({ from }) => from.z)).max - blank.face, 0, length);
  const across = {
    min: blank.jaws - margin,
    max: blank.face + Math.max(runIn, holding.supported ? margin : 0) + margin,
  };
  const up = { min: -0.04 * radius, max: radius + Math.max(withTools ? TOOL_ROOM : 0, radius / 4) };
  // At true scale a short, thick part would be a speck in a wide picture.
  const trueShape = !withTools || (across.max - across.min) / (up.max - up.min) > size.width / size.height / 3;
  const x = trueShape ? 'Z, mm' : 'Z (stretched), mm';
  return frameOf({ title: 'Part and tool path', x, y: 'Radius, mm', trueShape, say }, across, up, size);
}

function through(points: Polygon, frame: Frame): string {
  return pathOf({ x: points.map(({ z }) => z), y: points.map(({ x }) => x) }, frame);
}

function shape(outline: Polygon, frame: Frame, fill: string, stroke: string): Markup | undefined {
  return outline.length > 2
    ? markup`<path d="${through(outline, frame)}Z" fill="${fill}" stroke="${stroke}"/>`
    : undefined;
}

/** The rapids or the feeds, with a gap wherever the other kind comes between. */
function trace(segments: readonly Segment[], rapid: boolean): Point[] {
  const points: Point[] = [];
  for (const segment of segments.filter((each) => each.rapid === rapid)) {
    const last = points.at(-1);
    if (last?.z !== segment.from.z || last.x !== segment.from.x) points.push({ z: NaN, x: NaN }, segment.from);
    for (const point of flatten([segment], PATH_TOLERANCE).slice(1)) points.push(point);
  }
  return points;
}

/** The half-section goes through the corners of a polygon; its flats are drawn over it. */
function flats({ cuts, section }: DryRun, frame: Frame): Markup[] {
  const { face } = section.blank;
  return cuts
    .filter(({ cutter, from, to }) => cutter.tool.type === 'polygon-head' && to.z < Math.min(from.z, face - 0.1))
    .slice(0, MOST_MARKS)
    .map(({ from, to }) => {
      const outline = rectangle(to.z, Math.min(face, from.z), to.x, section.outerRadius(from.z, to.z));
      return markup`<path d="${through(outline, frame)}Z" fill="${FILL.removed}" stroke="${INK}" stroke-dasharray="2 2"/>`;
    });
}

/** Cuts that the half-section shows as a point. */
function standingCuts(segments: readonly Segment[], frame: Frame): Markup[] {
  const stands = ({ rapid, from, to }: Segment): boolean =>
    !rapid &&
    from.z === to.z &&
    (from.y !== to.y || (from.a !== to.a && Math.abs(to.a - from.a) < Math.abs(to.c - from.c) / 2));
  return segments
    .filter(stands)
    .slice(0, MOST_MARKS)
    .map(({ to }) => markup`<circle cx="${frame.x(to.z)}" cy="${frame.y(to.x)}" r="3.5" fill="${COLOURS[0]}"/>`);
}

/** For each tool, the segment at whose end it is shown: where it first collides, or else nearest to the chuck. */
function toolPoses({ segments, cuts, diagnostics, setup }: DryRun): Segment[] {
  const crashes = new Set(diagnostics.filter(({ code }) => code.endsWith('-collision')).map(({ line }) => line));
  const crashing = segments.filter(({ line }) => crashes.has(line));
  const poses = [...setup.cutters.keys()].flatMap((number) => {
    const own = cuts.filter((cut) => cut.tool === number).toReversed();
    return crashing.find((each) => each.tool === number) ?? maxBy(own, depthOfPose) ?? [];
  });
  return poses.length > MOST_TOOLS ? poses.filter(({ line }) => crashes.has(line)).slice(0, MOST_TOOLS) : poses;
}

/** The half-section shows a pin's envelope, so of the poses at one Z a mill is shown on the pin's high side. */
function depthOfPose({ to, offRound }: Segment): number {
  return -to.z + (offRound ? 1e-6 * to.x : 0);
}

function tool(segment: Segment, { cutters }: Setup, frame: Frame): Markup | undefined {
  const cutter = cutters.get(segment.tool);
  if (!cutter) return undefined;
  const { to } = segment;
  const { edges, bodies } = toolShapes({ ...cutter, edges: cutter.edges(PATH_TOLERANCE, Math.max(1, to.x)) }, to);
  const above = cutter.inside ? 22 : -16;
  return markup`<g fill-opacity="0.3" stroke-opacity="0.7">${bodies.map((outline) => shape(outline, frame, FILL.body, FILL.body))}</g>
<g fill-opacity="0.45">${edges.map((outline) => shape(outline, frame, FILL.edge, FILL.edge))}</g>
<text x="${frame.x(to.z) + 6}" y="${frame.y(to.x) + above}" font-weight="600">T${segment.tool}</text>`;
}

function faults({ part }: DryRun, frame: Frame): Markup[] {
  return [...(part?.leftOver ?? []), ...(part?.gouges ?? [])].map(
    ({ from, to, worst }) =>
      markup`<path d="${through([from, worst, to], frame)}" fill="none" stroke="${COLOURS[3]}" stroke-width="4" stroke-opacity="0.6"/><circle cx="${frame.x(worst.z)}" cy="${frame.y(worst.x)}" r="6" fill="none" stroke="${COLOURS[3]}" stroke-width="2"/>`,
  );
}
