// What each kind of work asks of a tool, and the usual tool for it.
import { clamp } from '../../core/numeric.ts';
import { DEGREE, round } from '../../core/units.ts';
import { BLOCK_CLEARANCE } from '../../cutters/bar.ts';
import type { GrooveSide } from '../../cutters/groove-side.ts';
import { withSideOfHolder } from '../../cutters/holder.ts';
import { insertOf, workingWedge } from '../../cutters/insert.ts';
import type { ToolOf } from '../../cutters/tools.ts';
import type { Values } from './text.ts';
import type { Need } from './turret.ts';

type Insert = ToolOf<'insert'>;
type Sided = ToolOf<'insert' | 'groove'>;

/** The steepest slopes that a 55° and a 35° insert go down at an approach angle of 93°. */
export const RAMPS = { medium: 30 * DEGREE, steep: 50 * DEGREE };
/** Sizes that differ by less are the same, in mm. */
export const SAME = 0.005;
const NOSES = [0.2, 0.4, 0.8];
const BLADES = [0.5, 0.8, 1, 1.5, 2, 2.5, 3, 4];
const BARS = [4, 5, 6, 8, 10, 12, 16, 20, 25, 32];
/** A bar's diameter over the hole's that it enters. */
const BAR_IN_HOLE = 0.75;
/** The longest overhangs, in diameters, that `slender-tool` lets pass. */
const OVERHANGS = { steel: 4.5, carbide: 8 };

function sideOf(tool: Sided): GrooveSide {
  return (withSideOfHolder(tool) as Sided).side ?? 'outside';
}

function rampOf(tool: Insert): number {
  return workingWedge(insertOf(tool)).back;
}

/** It cuts square shoulders towards the chuck, goes down this slope, and fits this hollow radius. */
function follows(tool: Insert, side: GrooveSide, ramp: number, hollow: number): boolean {
  return (
    sideOf(tool) === side &&
    tool.hand !== 'left' &&
    tool.approachAngle >= 90 * DEGREE &&
    rampOf(tool) >= ramp - 1e-6 &&
    insertOf(tool).noseRadius <= Math.max(hollow, NOSES[0]) + SAME
  );
}

function noseCode(hollow: number, largest: number): string {
  const nose = NOSES.findLast((radius) => radius <= Math.min(hollow, largest) + SAME) ?? NOSES[0];
  return `0${round(10 * nose, 0)}`;
}

export function rougher(ramp: number): Need<'insert'> {
  const [code, approachAngle] =
    ramp === 0 ? ['CNMG120408', 95] : [ramp > RAMPS.medium ? 'VNMG160408' : 'DNMG150608', 93];
  return {
    use: 'facing and roughing',
    usual: { type: 'insert', code, approachAngle },
    suits: (tool) =>
      follows(tool, 'outside', 0, Infinity)
        ? Number(rampOf(tool) >= ramp - 1e-6) * 10 + insertOf(tool).tipAngle + insertOf(tool).noseRadius
        : undefined,
  };
}

export function finisher(ramp: number, hollow: number): Need<'insert'> {
  const code = `${ramp > RAMPS.medium ? 'VBMT1604' : 'DCMT11T3'}${noseCode(hollow, 0.4)}`;
  return {
    use: 'finishing',
    usual: { type: 'insert', code, approachAngle: 93 },
    suits: (tool) => (follows(tool, 'outside', ramp, Math.min(hollow, 0.4)) ? insertOf(tool).noseRadius : undefined),
  };
}

/** Nothing if no bar that thin is stiff enough. `standOff` is how far its edge must stand out of its side. */
export function barFor(hole: number, depth: number, standOff = 0): Values | undefined {
  const diameter = BARS.findLast((size) => size <= Math.min(BAR_IN_HOLE * hole, hole - standOff - 1));
  const overhang = Math.ceil(depth + BLOCK_CLEARANCE);
  if (!diameter || overhang > OVERHANGS.carbide * diameter) return undefined;
  return { diameter, overhang, material: overhang > OVERHANGS.steel * diameter ? 'carbide' : undefined };
}

/** The stiffest that enters the hole and reaches its depth. One of unstated size is taken on trust. */
function reaches({ holder, smallestBore }: Sided, hole: number, depth: number): number | undefined {
  const needed = smallestBore ?? (holder?.diameter ?? 0) / BAR_IN_HOLE;
  return needed <= hole + SAME && (holder?.overhang ?? Infinity) >= depth + 1 ? (holder?.diameter ?? 0) : undefined;
}

export function boringBar(hole: number, depth: number, ramp: number, hollow: number): Need<'insert'> {
  const holder = barFor(hole, depth);
  const size = Number(holder?.diameter);
  const shape =
    ramp > 0 ? (size >= 16 ? 'DCMT11T3' : 'DCMT0702') : size >= 16 ? 'CCMT09T3' : size >= 8 ? 'CCMT0602' : 'CCGT0301';
  // A small nose pushes less, which a slender bar needs.
  const code = `${shape}${noseCode(hollow, size >= 12 && !holder?.material ? 0.4 : 0.2)}`;
  return {
    use: 'boring',
    usual: { type: 'insert', code, approachAngle: ramp > 0 ? 93 : 95, holder },
    suits: (tool) => (follows(tool, 'inside', ramp, hollow) ? reaches(tool, hole, depth) : undefined),
  };
}

export interface Cut {
  /** The level stretch of its floor, and the radius in its corners. */
  flat: number;
  corner: number;
  depth: number;
}

/** The corner radius that blades have where a drawing shows none, in mm. */
const BLADE_CORNER = 0.2;

export function blade(
  { flat, corner, depth }: Cut,
  side: GrooveSide,
  entry?: { hole: number; depth: number },
): Need<'groove'> {
  const widest = Math.max(flat + 2 * corner, BLADES[0]);
  const most = side === 'inside' ? clamp((entry?.hole ?? 0) / 8, 1, 3) : 3;
  // A blade as wide as a plain groove cuts it in one plunge.
  const width = widest <= most + SAME ? round(widest) : (BLADES.findLast((size) => size <= most) ?? most);
  const least = Math.max(0, (width - flat) / 2);
  const cornerRadius = round(
    Math.min(width / 2, Math.max(least, Math.min(corner || BLADE_CORNER, BLADE_CORNER, width / 10))),
  );
  const reach = round(Math.ceil(2 * depth + 1) / 2, 1);
  return {
    use: `grooving${side === 'outside' ? '' : side === 'inside' ? ' in the bore' : ' a face'}`,
    usual: {
      type: 'groove',
      side: side === 'outside' ? undefined : side,
      width,
      cornerRadius,
      depth: reach,
      holder: entry && barFor(entry.hole, entry.depth, reach),
    },
    suits(tool) {
      const fits =
        sideOf(tool) === side &&
        (tool.depth ?? Infinity) >= depth &&
        tool.cornerRadius <= Math.max(corner, BLADE_CORNER, cornerRadius) + SAME &&
        tool.width - 2 * Math.min(tool.cornerRadius, corner) <= Math.max(flat, BLADES[0]) + SAME &&
        tool.width >= width / 2;
      return fits && (!entry || reaches(tool, entry.hole, entry.depth) !== undefined) ? tool.width : undefined;
    },
  };
}

export function partingBlade(depth: number, leastWidth: number): Need<'groove'> {
  const width = Math.max(depth > 25 ? 4 : depth > 8 ? 3 : 2, Math.ceil(leastWidth));
  return {
    use: 'parting off',
    usual: { type: 'groove', width, cornerRadius: BLADE_CORNER, depth: Math.ceil(depth + 1) },
    suits: (tool) =>
      sideOf(tool) === 'outside' &&
      (tool.depth ?? Infinity) >= depth + 0.5 &&
      tool.width >= Math.max(1.5, leastWidth) &&
      tool.cornerRadius <= 2 * BLADE_CORNER
        ? -Math.abs(tool.width - width)
        : undefined,
  };
}

/** `pointAngle` is in degrees, and is left out where any will do. The usual drill has the size `diameter.best`. */
export function drill(
  use: string,
  diameter: { least: number; best: number; most: number },
  depth: number,
  pointAngle?: number,
): Need<'drill'> {
  return {
    use,
    usual: {
      type: 'drill',
      diameter: diameter.best,
      length: Math.ceil(depth + diameter.best / 2 + 2 * BLOCK_CLEARANCE),
      pointAngle: pointAngle === 118 ? undefined : pointAngle,
    },
    suits: (tool) =>
      !tool.driven &&
      tool.diameter >= diameter.least - SAME &&
      tool.diameter <= diameter.most + SAME &&
      (tool.length ?? Infinity) >= depth + tool.diameter / 2 &&
      (pointAngle === undefined || Math.abs(tool.pointAngle / DEGREE - pointAngle) < 0.05)
        ? tool.diameter
        : undefined,
  };
}
