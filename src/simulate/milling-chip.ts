// The chips on the teeth of a radial end mill, through one tooth's period.
import { spaced, sum } from '../core/numeric.ts';
import { shortestTurn, TURN } from '../core/units.ts';
import { placeEdgePoint } from '../cutters/cutter.ts';
import type { ToolOf } from '../cutters/tools.ts';
import { type Chip, chipOn, type EdgeCondition, type Force, forceOn, type Material } from '../forces/model.ts';
import { linesThrough, pointOn } from '../geometry/path.ts';
import { subdivided } from '../geometry/polygon.ts';
import { positionOn } from '../motion/moves.ts';
import { Probe } from './probe.ts';

/** In a tooth's own plane, `z` runs out from the tool's axis and `x` up along it. */
export interface ToothChip {
  angle: number;
  chip: Chip;
  thickness: number;
}

const STEPS = 48;
const MAP = { columns: 401, rows: 61, spread: 1.5 };

/** For each of a series of instants, the chip on every tooth. */
export function millingChips(onSurface: Probe, time: number, tool: ToolOf<'end-mill'>): ToothChip[][] {
  const cut = onSurface.cuts.findLast(({ start }) => start <= time) ?? onSurface.cuts[0];
  const { from, to, duration, cutter } = cut;
  const pose = positionOn(cut, (time - cut.start) / duration);
  const rim = tool.diameter / 2;
  const rate = (axis: keyof typeof from): number => (to[axis] - from[axis]) / duration;
  const period = TURN / (tool.teeth * Math.abs(rate('a')));

  // What the earlier turns of the work have left under the tool.
  const probe = onSurface.movedTo({ from: { z: pose.z + rim, x: pose.x }, to: { z: pose.z - rim, x: pose.x } });
  const [spacing, angleStep] = [tool.diameter / (MAP.columns - 1), (2 * MAP.spread) / (MAP.rows - 1)];
  const window = probe.window(0, spacing, MAP.columns, -pose.c - MAP.spread, MAP.rows, angleStep);
  const left = probe.heights(window, { tolerance: 0.02, spun: true }, -Infinity, time - Math.PI / Math.abs(rate('c')));

  const edge = linesThrough(
    subdivided(
      [
        { z: rim - tool.endEdgeLength, x: 0 },
        { z: rim, x: 0 },
        { z: rim, x: tool.fluteLength },
      ],
      0.1,
    ),
  );
  const toothAt = (angle: number): ToothChip => {
    const tooth: ToothChip = { angle, chip: { area: 0, length: 0, push: { z: 0, x: 0 } }, thickness: 0 };
    for (const piece of edge) {
      const middle = pointOn(piece, 0.5);
      const { x, y, z } = placeEdgePoint(cutter, { radius: middle.z, angle, along: middle.x }, { ...pose, a: 0 });
      const row = Math.round((shortestTurn(Math.atan2(y, x)) + MAP.spread) / angleStep);
      const surface = left[row * MAP.columns + Math.round((z - pose.z + rim) / spacing)] + pose.x;
      if (!(Math.hypot(x, y) < surface - 0.005) || z > probe.blank.face) continue;
      const [alongY, alongZ] = [rate('y') - rate('c') * x, rate('z')];
      const advance = {
        z: -period * (alongY * Math.sin(angle) + alongZ * Math.cos(angle)),
        x: period * (rate('x') + rate('c') * y),
      };
      const { area, length, push } = chipOn([piece], advance);
      if (area <= 0) continue;
      const { chip } = tooth;
      tooth.chip = {
        area: chip.area + area,
        length: chip.length + length,
        push: { z: chip.push.z + push.z, x: chip.push.x + push.x },
      };
      tooth.thickness = Math.max(tooth.thickness, area / length);
    }
    return tooth;
  };
  const instants = Math.ceil(STEPS / tool.teeth);
  return spaced(0, TURN / tool.teeth, instants)
    .slice(1)
    .map((angle) => Array.from({ length: tool.teeth }, (_, tooth) => toothAt(angle + (TURN * tooth) / tool.teeth)));
}

/** On all teeth together, as a mean over the instants. */
export function meanForceOf(instants: ToothChip[][], material: Material, edge: EdgeCondition): Force {
  const forces = instants.flat().map(({ chip }) => forceOn(chip, material, edge));
  const mean = (part: keyof Force): number => sum(forces.map((force) => force[part])) / instants.length;
  return { cutting: mean('cutting'), axial: mean('axial'), radial: mean('radial') };
}
