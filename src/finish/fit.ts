import { extent, groupsOf, maxBy, mean, spaced } from '../core/numeric.ts';
import type { FinishFit } from './expected.ts';

// Fits the likely roughness, and its band, to readings.

/** In µm. Readings of one `condition` are repeats of one cut. */
export interface Reading {
  condition: string;
  kinematic: number;
  measured: number;
}

export interface FittedFinish {
  fit: FinishFit;
  readings: number;
  conditions: number;
  /** Mean errors in per cent, against each condition's mean: of the fit, and with that condition left out of it. */
  meanError: number;
  leaveOneOutError: number;
  /** The share of the readings, in per cent, that the band holds when their condition is left out. */
  inBand: number;
}

interface Condition {
  kinematic: number;
  /** The logarithm of the mean of its `readings`. */
  level: number;
  readings: number[];
}

type Line = Pick<FinishFit, 'slope' | 'floor'>;

export const FEWEST_CONDITIONS = 3;
const STEPS = 200;
/** Of the logarithm. Two inserts of one kind differ by some 30 %, however well a few readings agree. */
const LEAST_SCATTER = 0.12;

export function fitFinish(readings: readonly Reading[]): FittedFinish {
  const conditions = groupsOf(readings, ({ condition }) => condition).map((group) => ({
    kinematic: group[0].kinematic,
    level: Math.log(mean(group.map(({ measured }) => measured))),
    readings: group.map(({ measured }) => measured),
  }));
  const line = lineThrough(conditions);
  const heldOut = conditions.map((each) => valueOf(lineThrough(conditions.filter((other) => other !== each)), each));
  const misses = conditions.map((each, i) => each.readings.map((measured) => Math.log(measured / heldOut[i])));
  const scatter = Math.sqrt(mean(misses.map((group) => mean(group.map((miss) => miss ** 2)))));
  const reach = studentT(conditions.length - 1) * Math.max(LEAST_SCATTER, scatter);
  const errorOf = (predicted: number[]): number =>
    100 * mean(conditions.map(({ level }, i) => Math.abs(predicted[i] / Math.exp(level) - 1)));
  const { min: from, max: to } = extent(conditions.map(({ kinematic }) => kinematic));
  return {
    fit: { ...line, spread: Math.exp(reach), from, to },
    readings: readings.length,
    conditions: conditions.length,
    meanError: errorOf(conditions.map((each) => valueOf(line, each))),
    leaveOneOutError: errorOf(heldOut),
    inBand: 100 * mean(misses.flat().map((miss) => Number(Math.abs(miss) <= reach))),
  };
}

function valueOf({ slope, floor }: Line, { kinematic }: Condition): number {
  return slope * kinematic + floor;
}

/** Least squares on the logarithms. Only the share of the slope is searched for: the size then has a closed form. */
function lineThrough(conditions: readonly Condition[]): Line {
  const typical = mean(conditions.map(({ kinematic }) => kinematic));
  const shares = typical > 0 ? spaced(0, 1 - 1e-6, STEPS) : [0];
  const trials = shares.map((share) => {
    const shape = { slope: share && share / typical, floor: 1 - share };
    const misses = conditions.map((each) => each.level - Math.log(valueOf(shape, each)));
    const size = mean(misses);
    return { shape, size, variance: mean(misses.map((miss) => (miss - size) ** 2)) };
  });
  const { shape, size, variance } = maxBy(trials, (trial) => -trial.variance) ?? trials[0];
  // Roughness scatters by factors, so its likeliest value lies under its median.
  const scale = Math.exp(size - variance);
  return { slope: scale * shape.slope, floor: scale * shape.floor };
}

/** The bound that holds nine in ten, by its series in the degrees of freedom; within 2 % from two of them on. */
function studentT(freedom: number): number {
  return 1.645 + 1.524 / freedom + 1.42 / freedom ** 2 + 0.983 / freedom ** 3;
}
