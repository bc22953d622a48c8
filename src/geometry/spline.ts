// Splines as functions of a share, from 0 at their start to 1 at their end.
import { lerp } from '../core/numeric.ts';
import { lengthOf, minus, plus, scaled, unit, type Vector } from './space.ts';

export type Curve = (share: number) => Vector;

/** A rational B-spline, by de Boor's algorithm. It needs `degree + 1` more knots than points. */
export function nurbs(degree: number, knots: number[], points: Vector[], weights: number[]): Curve {
  const weighted = points.map((point, i) => [...scaled(point, weights[i] ?? 1), weights[i] ?? 1]);
  return (share) => {
    const at = lerp(knots[degree], knots[points.length], share);
    const piece = lastAtOrBelow(knots, at, degree, points.length - 1);
    const blend = weighted.slice(piece - degree, piece + 1);
    for (let round = 1; round <= degree; round++) {
      for (let j = degree; j >= round; j--) {
        const [low, high] = [knots[piece - degree + j], knots[piece + 1 + j - round]];
        const mix = high > low ? (at - low) / (high - low) : 0;
        blend[j] = blend[j].map((value, k) => lerp(blend[j - 1][k], value, mix));
      }
    }
    const [x, y, z, weight] = blend[degree];
    return scaled([x, y, z], 1 / weight);
  };
}

/** The cubic through the points, with knots a chord apart. An end without a direction has no curvature. */
export function cubicThrough(points: Vector[], start?: Vector, end?: Vector): Curve {
  const knots = [0];
  points.slice(1).forEach((point, i) => knots.push(knots[i] + lengthOf(minus(point, points[i]))));
  const slopes = slopesAt(points, knots, start, end);
  return (share) => {
    const at = share * knots[knots.length - 1];
    const i = lastAtOrBelow(knots, at, 0, points.length - 2);
    const chord = knots[i + 1] - knots[i];
    const t = (at - knots[i]) / chord;
    return [
      scaled(points[i], (1 + 2 * t) * (1 - t) ** 2),
      scaled(slopes[i], chord * t * (1 - t) ** 2),
      scaled(points[i + 1], t ** 2 * (3 - 2 * t)),
      scaled(slopes[i + 1], chord * t ** 2 * (t - 1)),
    ].reduce(plus);
  };
}

/** The slopes that make the curvature continuous: a tridiagonal system, solved in two sweeps. */
function slopesAt(points: Vector[], knots: number[], start?: Vector, end?: Vector): Vector[] {
  const last = points.length - 1;
  const stiffness = (i: number): number => (i < 0 || i >= last ? 0 : 1 / (knots[i + 1] - knots[i]));
  const pull = (i: number): Vector =>
    i < 0 || i >= last ? [0, 0, 0] : scaled(minus(points[i + 1], points[i]), 3 * stiffness(i) ** 2);
  const rows = points.map((_, i) => {
    const given = i === 0 ? start : i === last ? end : undefined;
    if (given) return { below: 0, middle: 1, above: 0, right: unit(given) };
    const [below, above] = [stiffness(i - 1), stiffness(i)];
    return { below, middle: 2 * (below + above), above, right: plus(pull(i - 1), pull(i)) };
  });
  for (let i = 1; i <= last; i++) {
    const factor = rows[i].below / rows[i - 1].middle;
    rows[i].middle -= factor * rows[i - 1].above;
    rows[i].right = minus(rows[i].right, scaled(rows[i - 1].right, factor));
  }
  const slopes: Vector[] = [];
  for (let i = last; i >= 0; i--)
    slopes[i] = scaled(minus(rows[i].right, scaled(slopes[i + 1] ?? [0, 0, 0], rows[i].above)), 1 / rows[i].middle);
  return slopes;
}

function lastAtOrBelow(sorted: number[], value: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
