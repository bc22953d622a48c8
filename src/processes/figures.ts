// The figures of a plan, in the user's units, and the words for them.
import { METRE_PER_MINUTE, round, RPM } from '../core/units.ts';
import { Wording } from '../core/wording.ts';

export interface PolygonChoice {
  ratio: string;
  inserts: number;
  /** µm, convex positive. */
  crown: number;
  /** Why this machine and head cannot use it. */
  obstacle?: string;
}

const FIGURES = {
  spindleSpeed: ['Work speed', '1/min'],
  cuttingSpeed: ['Cutting speed', 'm/min'],
  feed: ['Feed', 'mm/rev'],
  axialFeedRate: ['Axial feed rate', 'mm/min'],
  tangentialFeedRate: ['Tangential feed rate', 'mm/min'],
  toolSpeed: ['Tool speed', '1/min'],
  depthOfCut: ['Depth of cut', 'mm'],
  runIn: ['Run-in', 'mm'],
  runOut: ['Run-out', 'mm'],
  edgeUsed: ['Edge used, along Z', 'mm'],
  setOver: ['Set the edge over by', '°'],
  restTime: ['Rest after each step', 's'],
  ratio: ['Tool turns per work turn', ''],
  feedPerTooth: ['Feed per tooth', 'mm'],
  circumferentialFeed: ['Feed round, per tool turn', 'mm'],
  pitchFeed: ['Feed along, per tool turn', 'mm'],
  toolOffset: ['Mill beside the centre line', 'mm'],
  widthOfCut: ['Width of cut', 'mm'],
  removalRate: ['Removal rate', 'cm³/min'],
  endSpindleSpeed: ['Work speed at the end', '1/min'],
  workingClearance: ['Least working clearance', '°'],
  cutterRadius: ['Set the cutter tips to radius', 'mm'],
  centerDistance: ['Distance between the axes', 'mm'],
  feedPerCut: ['Feed between cuts of a face', 'mm'],
  passes: ['Passes', ''],
  holeDepth: ['Depth of the hole', 'mm'],
  threadDepth: ['Depth of the thread', 'mm'],
  threadLength: ['Length of full thread', 'mm'],
  pullOut: ['Pull-out', 'mm'],
  centerFeed: ['Feed near the centre', 'mm/rev'],
  radialAllowance: ['Left on the radius', 'mm'],
  axialAllowance: ['Left on shoulders', 'mm'],
  maxSpindleSpeed: ['Speed cap', '1/min'],
  lowestFeed: ['Lowest scheduled feed', 'mm/rev'],
  highestFeed: ['Highest scheduled feed', 'mm/rev'],
  maxFeed: ['Largest feed allowed', 'mm/rev'],
  compensation: ['Largest diameter correction', 'µm'],
} as const;

type Always = 'spindleSpeed' | 'cuttingSpeed' | 'feed' | 'axialFeedRate' | 'tangentialFeedRate' | 'toolSpeed';

export type PlanFigures = Record<Always, number> &
  Partial<Record<keyof typeof FIGURES, number>> & { hand?: 'right' | 'left'; alternatives?: PolygonChoice[] };

/** The figures that every plan has, from rad/s, mm/s and mm. */
export function speedsAndFeeds(given: {
  work: number;
  cutting: number;
  feed: number;
  axial: number;
  tangential?: number;
  tool?: number;
}): PlanFigures {
  return {
    spindleSpeed: given.work / RPM,
    cuttingSpeed: given.cutting / METRE_PER_MINUTE,
    feed: given.feed,
    axialFeedRate: given.axial * 60,
    tangentialFeedRate: (given.tangential ?? 0) * 60,
    toolSpeed: (given.tool ?? 0) / RPM,
  };
}

/** Label and value of each figure that is not zero. */
export function describePlan(figures: PlanFigures, say: Wording): [string, string][] {
  const rows = Object.entries(FIGURES).flatMap(([key, [label, metric]]): [string, string][] => {
    const { name, size } = say.unit(metric);
    const value = (figures[key as keyof typeof FIGURES] ?? 0) / size;
    return value ? [[label, `${round(value, decimalsFor(Math.abs(value), name, label))} ${name}`.trim()]] : [];
  });
  return figures.hand ? [...rows, ['Edge', `${figures.hand}-hand`]] : rows;
}

/** A length, or any other value to set, keeps its last digits. */
function decimalsFor(value: number, unit: string, label: string): number {
  if (unit === 'in' || unit === 'in/rev') return value >= 0.01 ? 4 : 5;
  if (value >= 100) return 1;
  if (value >= 10 && unit !== 'mm' && !label.startsWith('Set ')) return 2;
  return value >= 1 ? 3 : 4;
}
