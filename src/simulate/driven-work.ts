// The holes and pockets that driven tools leave in standing work. They are kept only to tell a safe move from a crash.
import { cloneWith } from '../core/clone.ts';
import { clamp, spaced } from '../core/numeric.ts';
import { DEGREE, TURN } from '../core/units.ts';
import type { Driven } from '../cutters/driven.ts';
import { pathLength, type Position, positionOn } from '../motion/moves.ts';
import type { Segment } from '../motion/timeline.ts';
import type { Section } from '../stock/section.ts';

type Vector = Pick<Position, 'x' | 'y' | 'z'>;

/** A straight feed at one angle of the work. */
interface Cut {
  tool: Driven;
  from: Position;
  to: Position;
}

/** Less than this, in mm, is a graze. It covers the steps in which a turning C is followed. */
const GRAZE = 0.1;
const STEP = { length: 1, angle: 0.5 * DEGREE, most: 720 };
const RIM_POINTS = 8;

/** Where a point of the machine lies when the work has turned on by `angle`. */
function turned({ x, y, z }: Vector, angle: number): Vector {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x * cos + y * sin, y: y * cos - x * sin, z };
}

function holds({ tool, from, to }: Cut, point: Vector): boolean {
  const side = tool.axis === 'z' ? 'x' : 'z';
  const [along, across] = [to[side] - from[side], to.y - from.y];
  const length = along ** 2 + across ** 2;
  const nearest = ((point[side] - from[side]) * along + (point.y - from.y) * across) / length;
  // A plunge is deepest at its lower end.
  const share = length > GRAZE ** 2 ? clamp(nearest, 0, 1) : Number(to[tool.axis] < from[tool.axis]);
  const tip = positionOn({ from, to }, share);
  const aside = Math.hypot(point[side] - tip[side], point.y - tip.y);
  return (
    aside < tool.radius + GRAZE / 2 &&
    point[tool.axis] > tip[tool.axis] + (tool.point * aside) / tool.radius - GRAZE / 2
  );
}

/** The tool's tip and its rim, a graze inside it. */
function pointsOf({ axis, radius, point }: Driven, pose: Position): Vector[] {
  const side = axis === 'z' ? 'x' : 'z';
  const inner = Math.max(0, radius - GRAZE);
  const rim = spaced(0, TURN, RIM_POINTS).map((angle) => ({
    ...pose,
    [axis]: pose[axis] + point + GRAZE,
    [side]: pose[side] + inner * Math.cos(angle),
    y: pose.y + inner * Math.sin(angle),
  }));
  return [{ ...pose, [axis]: pose[axis] + GRAZE }, ...rim.slice(1)];
}

function stepsIn({ from, to }: Segment, length = Infinity): number {
  const steps = Math.max(pathLength(from, to) / length, Math.abs(to.c - from.c) / STEP.angle);
  return clamp(Math.ceil(steps), 1, STEP.most);
}

export class DrivenWork {
  private readonly cuts: Cut[] = [];

  constructor(private readonly section: Section) {}

  cloneOn(section: Section): DrivenWork {
    return cloneWith(this, { section, cuts: [...this.cuts] });
  }

  cut(tool: Driven, segment: Segment): void {
    const poses = spaced(0, 1, segment.bend ? STEP.most : stepsIn(segment)).map((share) => positionOn(segment, share));
    for (const [i, to] of poses.slice(1).entries()) this.cuts.push({ tool, from: poses[i], to });
  }

  /** About how far the tool goes through material, in mm. */
  overlap(tool: Driven, segment: Segment): number {
    const steps = stepsIn(segment, STEP.length);
    const poses = spaced(0, 1, steps).map((share) => positionOn(segment, share));
    const inside = poses.filter((pose) => pointsOf(tool, pose).some((point) => this.isMaterial(point, pose.c)));
    return inside.length === 0
      ? 0
      : Math.max(GRAZE, (inside.length * pathLength(segment.from, segment.to)) / poses.length);
  }

  private isMaterial(point: Vector, angle: number): boolean {
    if (!this.section.holds(point.z, Math.hypot(point.x, point.y))) return false;
    return this.cuts.findLast((cut) => holds(cut, turned(point, (cut.from.c + cut.to.c) / 2 - angle))) === undefined;
  }
}
