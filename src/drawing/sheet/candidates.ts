// The lines that could be a figure's axis, the likeliest first.
import { extent, sum } from '../../core/numeric.ts';
import { type Span, spanLength } from '../../geometry/path.ts';
import type { Box } from '../../geometry/polygon.ts';
import { boxOfSpans, type Edge, JOIN, looseEndsOf, sizeOf } from '../network.ts';
import { isOnAxis } from '../sides.ts';
import { ALIKE, type Axis, axisAlong, isSameAxis, lying, restsOnAxis, seenFrom, symmetryOf, upright } from './axis.ts';
import type { Figure } from './figures.ts';

export interface Candidate {
  axis: Axis;
  /** What speaks for it. */
  reason: 'as stated' | 'a centre line' | 'its line of symmetry' | "the sheet's own" | 'its edge';
  /** Nobody would ask, if there were no other. */
  isStrong: boolean;
}

/** A centre line runs along this share of its part at least. */
const COVER = 0.9;
/** A ring stands no further from its centre line, in sizes of its section. */
const FURTHEST_RING = 30;
/** With a keyway or a flat on one side, this share of an outline still has its mirror image. */
const NEARLY_SYMMETRIC = 0.75;
const MOST_CENTRE_LINES = 500;

/** `twin` is a figure that could be its other half. */
export function candidatesFor(
  figure: Figure,
  centreLines: Edge[],
  twin: Figure | undefined,
  hasStock: boolean,
): Candidate[] {
  const marked = alongCentreLines(figure, [...centreLines, ...overshooting(figure)]);
  if (marked.length > 0) return marked;
  const mirrors = bySymmetry(figure, twin);
  const onOwnAxis = mirrors.find(({ axis, isStrong }) => isStrong && isSameAxis(axis, lying(0)));
  if (onOwnAxis) return [onOwnAxis];
  const isWhole = mirrors.some(({ axis, isStrong }) => isStrong && axis.along.x === 0);
  const [own, ownUpright] = [sheetAxis(figure, isWhole), uprightSheetAxis(figure, isWhole)];
  const rest = [...mirrors.filter(({ isStrong }) => isStrong), ...ownUpright, ...byEdges(figure, mirrors), ...mirrors];
  // Y = 0 is the custom, so it leads wherever the stock can speak against it.
  const all = hasStock || own.at(0)?.isStrong ? [...own, ...rest] : [...rest, ...own];
  return all.filter((each, i) => all.findIndex(({ axis }) => isSameAxis(axis, each.axis)) === i);
}

/** A full line that stands out of a figure at both ends is a centre line too. */
function overshooting({ edges }: Figure): Span[] {
  const ends = looseEndsOf(edges).filter(({ bend }) => !bend);
  const lines = ends.slice(0, 20).flatMap((a, i) => ends.slice(i + 1, 20).map((b) => ({ from: a.from, to: b.from })));
  return lines.filter((line) => {
    const seen = seenFrom(axisAlong(line), edges);
    const [whole, rest] = [boxOfSpans(seen).z, boxOfSpans(seen.filter((edge) => !isOnAxis(edge))).z];
    const isUnbroken = sum(seen.filter(isOnAxis).map(spanLength)) > whole.max - whole.min - ALIKE;
    return isUnbroken && rest.min > whole.min + ALIKE && rest.max < whole.max - ALIKE && rest.max > rest.min;
  });
}

function alongCentreLines({ edges, loop }: Figure, centreLines: Span[]): Candidate[] {
  const straight = centreLines.filter(({ bend }) => !bend).slice(0, MOST_CENTRE_LINES);
  const axes = straight.map(axisAlong).filter((axis, i, all) => all.findIndex((each) => isSameAxis(each, axis)) === i);
  const ranked = axes.flatMap((axis) => {
    const box = boxOfSpans(seenFrom(axis, edges).filter((edge) => !isOnAxis(edge)));
    const line = boxOfSpans(
      seenFrom(axis, straight).filter(({ from, to }) => Math.abs(from.x) + Math.abs(to.x) < ALIKE),
    ).z;
    const length = box.z.max - box.z.min;
    if (!(length > 0) || Math.min(line.max, box.z.max) - Math.max(line.min, box.z.min) < COVER * length) return [];
    const apart = Math.max(box.x.min, -box.x.max);
    if (apart > FURTHEST_RING * sizeOf(box)) return [];
    // One that crosses a figure off its middle belongs to a hole.
    if (apart < -ALIKE && Math.abs(box.x.min + box.x.max) > (box.x.max - box.x.min) / 4) return [];
    const isLopsided = apart < -ALIKE && symmetryOf(seenFrom(axis, loop)) < 1;
    return [{ axis, length, rank: isLopsided ? Infinity : Math.max(0, apart - ALIKE) }];
  });
  const best = extent(ranked.map(({ rank }) => rank)).min;
  return ranked
    .filter(({ rank }) => rank === best)
    .sort((a, b) => b.length - a.length)
    .map(({ axis }) => ({ axis, reason: 'a centre line', isStrong: true }));
}

function bySymmetry(figure: Figure, twin?: Figure): Candidate[] {
  const middles = (spans: Span[]): Axis[] => {
    const { z, x } = boxOfSpans(spans);
    return [lying((x.min + x.max) / 2), upright((z.min + z.max) / 2)];
  };
  const reason = 'its line of symmetry';
  const pair = twin ? [...figure.loop, ...twin.loop] : [];
  const between = middles(pair).find((axis) => {
    const { x } = boxOfSpans(seenFrom(axis, figure.loop));
    return twin && x.min * x.max > 0 && symmetryOf(seenFrom(axis, pair)) === 1;
  });
  if (between) return [{ axis: between, reason, isStrong: true }];
  return middles(figure.loop).flatMap((axis): Candidate[] => {
    const share = figure.loop.length > 0 ? symmetryOf(seenFrom(axis, figure.loop)) : 0;
    // A rectangle is symmetric whatever it shows.
    const isTelling = figure.loop.length > 4 || Math.abs(axis.offset) < JOIN;
    return share < NEARLY_SYMMETRIC ? [] : [{ axis, reason, isStrong: share === 1 && isTelling }];
  });
}

function isOneSided({ min, max }: Box['z']): boolean {
  return min > -JOIN || max < JOIN;
}

function endsAtZero({ min, max }: Box['z']): boolean {
  return Math.abs(min) < JOIN || Math.abs(max) < JOIN;
}

/** Y = 0, unless a whole outline merely stands on it. */
function sheetAxis({ edges, box }: Figure, isWhole: boolean): Candidate[] {
  if (!isOneSided(box.x) || (isWhole && endsAtZero(box.x) && !restsOnAxis(edges))) return [];
  return [{ axis: lying(0), reason: "the sheet's own", isStrong: endsAtZero(box.z) || box.z.max < 0 }];
}

/** X = 0, unless it is only where a face is drawn. */
function uprightSheetAxis({ edges, box }: Figure, isWhole: boolean): Candidate[] {
  const rests = restsOnAxis(seenFrom(upright(0), edges));
  if (!isOneSided(box.z) || (endsAtZero(box.z) && !rests) || (!rests && !endsAtZero(box.x))) return [];
  return [{ axis: upright(0), reason: "the sheet's own", isStrong: rests && endsAtZero(box.x) && !isWhole }];
}

function byEdges({ edges, box: { z, x } }: Figure, mirrors: Candidate[]): Candidate[] {
  // Half of a part whose ends are alike looks like the whole of an upright one.
  const isTwoEnded = mirrors.length === 1 && mirrors[0].axis.along.z === 0 && z.max - z.min > x.max - x.min;
  return [lying(x.min), lying(x.max), upright(z.min), upright(z.max)]
    .filter((axis) => restsOnAxis(seenFrom(axis, edges)))
    .map((axis) => ({ axis, reason: 'its edge', isStrong: isTwoEnded && axis.along.x === 0 }));
}
