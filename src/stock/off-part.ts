// How far a section is from the finished part, at each point of the part's surface.
import { maxBy } from '../core/numeric.ts';
import type { Point } from '../geometry/path.ts';
import type { Blank } from '../setup/blank.ts';
import { type Part, surfaceOf } from '../setup/part.ts';
import { type Deviation, type Sample, Section } from './section.ts';
import { runsOf, type Stretch } from './stretches.ts';

/** Nearer than this to a surface, in mm, is on it. */
const ON_SURFACE = 1e-6;
/** The sine of the least angle at which a surface is neither a diameter nor a face. */
const SLOPE = 0.2;

/** A part on the grid of a blank. */
interface Sampled {
  blank: Blank;
  wanted: Section;
  samples: Sample[];
}

/** An edited job is held against the same part again and again. */
const sampledParts = new WeakMap<Part, Sampled>();

/** The points of the part's surface, and each stock's deviations on them. The stocks are of one blank. */
export function offPart(part: Part, stocks: Section[]): { samples: Sample[]; deviations: Deviation[][] } {
  const { wanted, samples } = sampled(part, stocks[0].blank);
  return { samples, deviations: stocks.map((stock) => samples.map((sample) => deviationAt(sample, stock, wanted))) };
}

function sampled(part: Part, blank: Blank): Sampled {
  const known = sampledParts.get(part);
  if (known?.blank === blank) return known;
  const wanted = Section.of({ ...blank, outline: part.solid });
  const made = { blank, wanted, samples: wanted.samples(surfaceOf(part), 1) };
  sampledParts.set(part, made);
  return made;
}

/** As a drawing's tolerance counts it: on the diameter, or along Z for a face. */
export function sizeError({ excess, radial }: Deviation): number {
  return (radial ? 2 : 1) * Math.abs(excess);
}

/** The stretches of these points on which stock is left (1) or lacking (−1). */
export function faultsOf(points: readonly Deviation[], sign: number): Stretch[] {
  return runsOf(points.filter(({ excess }) => sign * excess > ON_SURFACE)).map((run) => ({
    // A bore's points run towards the free end.
    from: maxBy(run, ({ z }) => z) ?? run[0],
    to: maxBy(run, ({ z }) => -z) ?? run[0],
    worst: maxBy(run, sizeError) ?? run[0],
  }));
}

function deviationAt(sample: Sample, stock: Section, wanted: Section): Deviation {
  const { z, x, normal, along } = sample;
  const outward = Math.sign(normal[along]);
  const stockEnds = stock.lineThrough(sample, along).ends;
  const partEnds = wanted.lineThrough(sample, along).ends;
  const sign = isInside(stockEnds, sample[along] + outward * ON_SURFACE) ? 1 : -1;
  const way = sign * outward;
  // The fault ends at the surface of the stock, or at another surface of the part.
  const length = Math.min(
    toNextEnd(stockEnds, sample[along] - way * ON_SURFACE, way),
    toNextEnd(partEnds, sample[along] + way * ON_SURFACE, way),
  );
  const size = length * Math.abs(normal[along]);
  const middle = along === 'x' ? { z, x: x + (way * length) / 2 } : { z: z + (way * length) / 2, x };
  const layer = layerThrough(middle, along === 'x' ? 'z' : 'x', length, stock, wanted);
  // On a slope, the line across ends on that same slope, and would make any fault look thinner.
  const isSlope = Math.min(Math.abs(normal.z), Math.abs(normal.x)) > SLOPE;
  return layer < (isSlope ? size / 2 : size)
    ? { z, x, excess: sign * layer, radial: along === 'z' }
    : { z, x, excess: sign * size, radial: along === 'x' };
}

/**
 * In a corner, a line runs lengthwise through the thin layer on the neighbouring surface, and would call it deep.
 * Gives the thickness of such a layer, across that line; ∞ if the point lies in none.
 */
function layerThrough(point: Point, across: keyof Point, length: number, stock: Section, wanted: Section): number {
  const { ends: stockEnds, spacing } = stock.lineThrough(point, across);
  if (length < 2 * spacing) return Infinity;
  const partEnds = wanted.lineThrough(point, across).ends;
  const value = point[across];
  if (isInside(stockEnds, value) === isInside(partEnds, value)) return spacing / 2;
  const sides = [1, -1].map((way) => {
    const [toStock, toPart] = [toNextEnd(stockEnds, value, way), toNextEnd(partEnds, value, way)];
    return { reach: Math.min(toStock, toPart), endsOnPart: toPart <= toStock + ON_SURFACE };
  });
  return sides[0].endsOnPart === sides[1].endsOnPart ? Infinity : sides[0].reach + sides[1].reach;
}

function isInside(ends: readonly number[], value: number): boolean {
  return ends.filter((end) => end < value).length % 2 === 1;
}

function toNextEnd(ends: readonly number[], value: number, way: number): number {
  const next = way > 0 ? ends.find((end) => end > value) : ends.findLast((end) => end < value);
  return next === undefined ? Infinity : Math.abs(next - value);
}
