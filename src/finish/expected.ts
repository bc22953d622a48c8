import { clamp, largestThat } from '../core/numeric.ts';
import { MICRON, round } from '../core/units.ts';
import type { Finish } from '../cutters/feed-marks.ts';
import { insertOf } from '../cutters/insert.ts';
import type { Tool } from '../cutters/tools.ts';

// What an instrument is likely to read on a surface whose kinematic roughness is known. Heights are in µm here.

export const PARAMETERS = ['Ra', 'Rz'] as const;
export type Parameter = (typeof PARAMETERS)[number];

/** The likely reading is slope · kinematic + floor, and nine readings in ten lie within a factor `spread` of it. */
export interface FinishFit {
  slope: number;
  floor: number;
  spread: number;
  /** The kinematic values that it was fitted between. */
  from: number;
  to: number;
}

export const EDGE_KINDS = ['insert', 'wiper', 'straight-edge', 'helical-edge', 'end-mill', 'polygon-head'] as const;

/** What a fit holds for, besides its material. An insert with a measured edge counts as a wiper. */
export interface EdgeKind {
  tool: (typeof EDGE_KINDS)[number];
  noseRadius?: number;
}

export type FinishFits = EdgeKind & Partial<Record<Parameter, FinishFit>>;

export interface Band {
  likely: number;
  low: number;
  high: number;
}

/** Noses that differ by less than this share are one size, stated in mm and in inches. */
const SAME_NOSE = 0.03;
/** A fit is trusted this factor beyond its kinematic values. */
const TRUSTED = 2;

/** Nothing for a tool that leaves no feed marks. */
export function edgeKindOf(tool: Tool): EdgeKind | undefined {
  if (tool.type === 'insert')
    return { tool: tool.wiper || tool.edge ? 'wiper' : 'insert', noseRadius: insertOf(tool).noseRadius };
  const kind = EDGE_KINDS.find((each) => each === tool.type);
  return kind && { tool: kind, ...(tool.type === 'polygon-head' && { noseRadius: tool.noseRadius }) };
}

export function isSameEdge(a: EdgeKind, b: EdgeKind): boolean {
  return a.tool === b.tool && Math.abs((a.noseRadius ?? 0) - (b.noseRadius ?? 0)) <= SAME_NOSE * (a.noseRadius ?? 0);
}

export function describeEdge({ tool, noseRadius }: EdgeKind): string {
  return noseRadius === undefined ? tool : `${tool} with a nose of ${round(noseRadius)} mm`;
}

export function fitsFor(tool: Tool, known: readonly FinishFits[] = []): FinishFits | undefined {
  const kind = edgeKindOf(tool);
  return kind && known.find((fits) => isSameEdge(fits, kind));
}

/** For Ra, from measured cuts in three steels: see docs/finish.md. */
export function uncalibratedBand(kinematic: number): Band {
  const [low, high] = [0.25 * kinematic + 0.1, 1.1 * kinematic + 0.5];
  return { likely: Math.sqrt(low * high), low, high };
}

/** Far beyond its readings a fit promises no gain from a finer feed, and no less than proportional growth from a coarser. */
export function bandOf({ slope, floor, spread, from, to }: FinishFit, kinematic: number): Band {
  const likely = slope * kinematic + floor;
  const trusted = clamp(kinematic, from / TRUSTED, to * TRUSTED);
  const growth = trusted > 0 ? Math.max(1, kinematic / trusted) : 1;
  return { likely, low: likely / spread, high: (slope * trusted + floor) * spread * growth };
}

/** The kinematic finish, in mm, whose band holds the wanted one. Where none does, the finest that the fit is trusted for. */
export function kinematicFinish(wanted: Finish, fits?: FinishFits): Finish {
  const allowed = (name: Parameter): number | undefined => {
    const [wish, fit] = [wanted[name], fits?.[name]];
    if (wish === undefined || !fit) return wish;
    const holds = (kinematic: number): boolean => bandOf(fit, kinematic).high * MICRON <= wish;
    const finest = fit.from / TRUSTED;
    // A fit to an edge that leaves no kinematic marks knows nothing of any.
    const coarsest = fit.to > 0 ? fit.to * TRUSTED * Math.max(1, wish / MICRON / bandOf(fit, fit.to).likely) : 0;
    return largestThat(holds, finest, coarsest) * MICRON;
  };
  return { Ra: allowed('Ra'), Rz: allowed('Rz') };
}
