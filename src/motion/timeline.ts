// Follows a list of moves and gives each stretch of time its work and tool angles.
import { lerp } from '../core/numeric.ts';
import { TURN } from '../core/units.ts';
import { type Bend, partOf, pointOn } from '../geometry/path.ts';
import {
  bendOf,
  type Coupling,
  isMotion,
  type Move,
  pathLength,
  type Position,
  positionOn,
  type SpindleState,
  type Travel,
} from './moves.ts';

/** A stretch of time. `c` and `a` of its ends hold the true angles, whether a spindle or an axis made them. */
export interface Segment extends Travel {
  line: number;
  rapid: boolean;
  thread: boolean;
  start: number;
  duration: number;
  tool: number;
  work: SpindleState;
  /** From 1; 0 before the first marker. */
  operation: number;
  /** It belongs to a mill's pass that leaves no body of revolution. The dry run finds that out. */
  offRound?: boolean;
}

/** A head whose gears tie the tool to the work spindle and fix its distance from the axis. */
export interface GearedHead {
  ratio: number;
  radiusOf(tool: number): number;
}

/** rad/s at the radius `x`. */
export function speedAt({ speed, surfaceSpeed }: SpindleState, x: number): number {
  if (surfaceSpeed === undefined || speed === 0) return speed;
  return Math.sign(speed) * Math.min(Math.abs(speed), surfaceSpeed / Math.max(Math.abs(x), 1e-6));
}

/** Seconds for a move at `feed` mm per revolution. */
export function timeAtFeed(
  from: Position,
  to: Position,
  bend: Bend | undefined,
  feed: number,
  spindle: SpindleState,
): number {
  const angle = (TURN * pathLength(from, to, bend)) / feed;
  if (spindle.surfaceSpeed === undefined) return angle / Math.abs(spindle.speed);
  const steps = bend || Math.abs(to.x - from.x) > 0.5 ? 32 : 1;
  let time = 0;
  for (let i = 0.5; i < steps; i++) {
    const x = bend ? pointOn({ from, to, bend }, i / steps).x : lerp(from.x, to.x, i / steps);
    time += angle / steps / Math.abs(speedAt(spindle, x));
  }
  return time;
}

export class Timeline {
  /** The axes, as programmed. */
  position: Position;
  work: SpindleState = { speed: 0 };
  toolSpindle: SpindleState = { speed: 0 };
  coupling?: Coupling;
  tool = 0;
  operation = 0;
  time = 0;
  private workAngle = 0;
  private toolAngle = 0;
  private threading = false;

  constructor(
    start: Position,
    private readonly head?: GearedHead,
  ) {
    this.position = start;
  }

  /** Takes a move without following the time and the angles. */
  note(move: Move): void {
    if (isMotion(move)) this.position = move.to;
    else if (move.kind === 'spindle') this[move.spindle === 'work' ? 'work' : 'toolSpindle'] = move;
    else if (move.kind === 'axisMode' && move.engaged)
      this[move.spindle === 'work' ? 'work' : 'toolSpindle'] = { speed: 0 };
    else if (move.kind === 'coupling') this.coupling = move.coupling;
    else if (move.kind === 'tool') this.tool = move.number;
    else if (move.kind === 'operation') this.operation = move.number;
  }

  /** Takes a move, and gives its segment if it lasts any time. */
  advance(move: Move): Segment | undefined {
    const from = this.position;
    this.note(move);
    if (!isMotion(move) && move.kind !== 'dwell') return undefined;
    const to = this.position;
    const bend = bendOf(move);
    const feeding = move.kind === 'line' || move.kind === 'arc' ? move : undefined;
    const tapping = feeding?.tapping;
    const work = tapping ? { speed: tapping.returning ? -tapping.speed : tapping.speed } : this.work;
    const speed = speedAt(work, (from.x + to.x) / 2);
    const thread = feeding?.thread === true;
    if (thread && !this.threading)
      this.workAngle = TURN * Math.ceil(this.workAngle / TURN) + Math.sign(speed) * (feeding.phase ?? 0);
    this.threading = thread;
    const turned = feeding?.feed
      ? (Math.sign(speed) * TURN * pathLength(from, to, bend)) / feeding.feed
      : speed * move.duration;
    const c0 = speed === 0 ? from.c : this.workAngle;
    const c1 = speed === 0 ? to.c : c0 + turned;
    const ratio = this.head?.ratio ?? (this.coupling && this.coupling.tool / this.coupling.work);
    const phase = this.coupling?.phase ?? 0;
    const spin = this.toolSpindle.speed;
    const a0 = ratio !== undefined ? ratio * c0 + phase : spin === 0 ? from.a : this.toolAngle;
    const a1 = ratio !== undefined ? ratio * c1 + phase : spin === 0 ? to.a : a0 + spin * move.duration;
    const fixedX = this.head?.radiusOf(this.tool);
    const segment: Segment = {
      from: { x: fixedX ?? from.x, y: from.y, z: from.z, c: c0, a: a0 },
      to: { x: fixedX ?? to.x, y: to.y, z: to.z, c: c1, a: a1 },
      bend,
      line: move.line,
      rapid: move.kind === 'rapid',
      thread,
      start: this.time,
      duration: move.duration,
      tool: this.tool,
      work,
      operation: this.operation,
    };
    this.workAngle = c1;
    this.toolAngle = a1;
    this.time += move.duration;
    return segment;
  }
}

/** The parts of the segments that lie between two times. */
export function during<Each extends Segment>(segments: readonly Each[], early: number, late: number): Each[] {
  return segments
    .filter(({ start, duration }) => start < late && start + duration > early)
    .map((each) => {
      const [first, last] = [
        Math.max(0, (early - each.start) / each.duration),
        Math.min(1, (late - each.start) / each.duration),
      ];
      return partOfSegment(each, first, last);
    });
}

/** Between two shares of its duration. */
export function partOfSegment<Each extends Segment>(segment: Each, first: number, last: number): Each {
  if (first === 0 && last === 1) return segment;
  return {
    ...segment,
    from: positionOn(segment, first),
    to: positionOn(segment, last),
    bend: partOf(segment, first, last).bend,
    start: segment.start + first * segment.duration,
    duration: (last - first) * segment.duration,
  };
}

export function workTurns({ from, to }: Travel): number {
  return Math.abs(to.c - from.c) / TURN;
}

/** The shares of its way at which the work's angle is a whole number of turns. */
export function wholeTurnsOn({ from, to }: Travel): number[] {
  const [start, end] = [from.c / TURN, to.c / TURN];
  const [first, last] = [Math.ceil(Math.min(start, end) - 1e-9), Math.floor(Math.max(start, end) + 1e-9)];
  const shares = Array.from(
    { length: start === end ? 0 : last - first + 1 },
    (_, i) => (first + i - start) / (end - start),
  );
  return end > start ? shares : shares.reverse();
}
