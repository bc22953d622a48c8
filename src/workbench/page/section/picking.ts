// What lies under the pointer: a move, or a point to measure from.
import { clamp, maxBy } from '../../../core/numeric.ts';
import { distance, linesThrough, type Point, pointOn, shareOf, type Span } from '../../../geometry/path.ts';
import type { Polygon } from '../../../geometry/polygon.ts';
import { STEP, type Steps, timeOn } from '../worker/playback.ts';

/** A step's time starts just after its own start, which still belongs to the one before. */
const JUST_AFTER = 1e-6;

export function spanAt(steps: Steps, at: number): Span {
  const point = (pose: number): Point => ({ x: steps[at + pose], z: steps[at + pose + 2] });
  return { from: point(STEP.from), to: point(STEP.to) };
}

function nearestOn(span: Span, point: Point): { share: number; at: Point } {
  const share = clamp(shareOf(span, point), 0, 1);
  return { share, at: pointOn(span, share) };
}

/** When the tool passes nearest to the point, within `reach`. Where moves overlap, the picked operation's feed wins. */
export function timeNear(
  steps: Steps,
  point: Point,
  reach: number,
  shown: { operation: number; others: boolean },
): number | undefined {
  let best = { cost: Infinity, time: NaN };
  for (let at = 0; at < steps.length; at += STEP.size) {
    const isOther = steps[at + STEP.operation] !== shown.operation;
    if (isOther && !shown.others) continue;
    const nearest = nearestOn(spanAt(steps, at), point);
    const away = distance(nearest.at, point) / reach;
    const cost = away + Number(isOther) / 2 + steps[at + STEP.rapid] / 10;
    if (away <= 1 && cost < best.cost) best = { cost, time: timeOn(steps, at, Math.max(nearest.share, JUST_AFTER)) };
  }
  return best.cost < Infinity ? best.time : undefined;
}

/** The nearest corner within `reach`, or else the nearest point of an edge. Of the layers, an earlier one wins. */
export function snapped(point: Point, layers: readonly Polygon[][], reach: number): Point {
  const nearest = (points: Point[]): Point | undefined =>
    maxBy(
      points.filter((each) => distance(each, point) <= reach),
      (each) => -distance(each, point),
    );
  const edgesOf = (outlines: Polygon[]): Span[] =>
    outlines.flatMap((each) => linesThrough([...each, ...each.slice(0, 1)]));
  const corners = layers.map((outlines) => nearest(outlines.flat()));
  const onEdges = layers.map((outlines) => nearest(edgesOf(outlines).map((edge) => nearestOn(edge, point).at)));
  return [...corners, ...onEdges].find((each) => each !== undefined) ?? point;
}
