// Builds a plan's moves, keeping track of the position and the spindles.
import { cloneWith } from '../core/clone.ts';
import { refuse } from '../core/diagnostic.ts';
import { LIMITS } from '../core/limits.ts';
import { shortestTurn } from '../core/units.ts';
import { type Bend, distance, type Point } from '../geometry/path.ts';
import { leastTime } from '../machine/limits.ts';
import type { Machine } from '../machine/profile.ts';
import {
  AXES,
  type Coupling,
  type Move,
  type Position,
  type SpindleName,
  type SpindleState,
  type Tapping,
} from '../motion/moves.ts';
import type { Shorthand } from '../motion/shorthand.ts';
import { timeAtFeed } from '../motion/timeline.ts';

type Unplaced<Each> = Each extends Move ? Omit<Each, 'line'> : never;

export class MoveWriter {
  readonly list: Move[] = [];
  /** The job's line that the next moves stem from. */
  line = 0;
  private readonly spindles: Record<SpindleName, SpindleState> = { work: { speed: 0 }, tool: { speed: 0 } };
  private readonly axes = new Set<SpindleName>();
  private coupled = false;
  private braked = false;
  private rapidFrom?: Position;

  constructor(
    private readonly machine: Machine,
    public position: Position,
    /** C has a brake that the program must work. */
    private readonly hasBrake = false,
  ) {}

  clone(): MoveWriter {
    return cloneWith(this, { list: [...this.list], spindles: { ...this.spindles }, axes: new Set(this.axes) });
  }

  add(move: Unplaced<Move>): void {
    if (this.list.length >= LIMITS.plannedMoves) {
      refuse(
        'too-many-moves',
        `The plan needs more than ${LIMITS.plannedMoves} moves.`,
        'Raise the depth of cut or the pitch.',
      );
    }
    this.list.push({ ...move, line: this.line });
    if ('to' in move) this.position = move.to;
  }

  /** `always` writes the move even if nothing changes, for a position that a new tool offset has shifted. */
  rapid(target: Partial<Position>, always = false): void {
    const to = { ...this.position, ...target };
    if (!always && AXES.every((axis) => Math.abs(to[axis] - this.position[axis]) < 1e-9)) return;
    const from = this.continuedRapid(to) ?? this.position;
    this.add({ kind: 'rapid', to, duration: leastTime(this.machine, from, to, 'rapid') });
    this.rapidFrom = always ? undefined : from;
  }

  /** If the last move is a rapid along X that this one only makes longer, takes it back and gives where it started. */
  private continuedRapid(to: Position): Position | undefined {
    const { rapidFrom: from, position } = this;
    if (!from || this.list.at(-1)?.kind !== 'rapid' || (position.x - from.x) * (to.x - position.x) <= 0)
      return undefined;
    if (AXES.some((axis) => axis !== 'x' && (from[axis] !== position[axis] || to[axis] !== position[axis])))
      return undefined;
    this.list.pop();
    return from;
  }

  /** Turns rotary axes to these angles the short way. */
  index(angles: { c?: number; a?: number }): void {
    const near = (axis: 'c' | 'a'): number =>
      this.position[axis] + shortestTurn((angles[axis] ?? this.position[axis]) - this.position[axis]);
    this.rapid({ c: near('c'), a: near('a') }, true);
  }

  /** A cut at `feed` mm per work revolution. */
  feed(target: Partial<Position>, feed: number, bend?: Bend): void {
    const to = { ...this.position, ...target };
    const duration = timeAtFeed(this.position, to, bend, feed, this.spindles.work);
    if (duration > 0) this.add(bend ? { kind: 'arc', to, bend, feed, duration } : { kind: 'line', to, feed, duration });
  }

  /** A cut that keeps step with the spindle, at `lead` mm along Z per revolution. */
  thread(target: Point, lead: number, tapping?: Tapping): void {
    const to = { ...this.position, ...target };
    const feed = (lead * distance(this.position, to)) / Math.abs(to.z - this.position.z);
    const duration = timeAtFeed(this.position, to, undefined, feed, this.spindles.work);
    this.add({ kind: 'line', to, feed, duration, thread: true, tapping });
  }

  /** A cut in which all axes arrive together after `duration` seconds. */
  timed(target: Partial<Position>, duration: number): void {
    const to = { ...this.position, ...target };
    if (this.axes.has('work')) this.brake(to.c === this.position.c);
    this.add({ kind: 'line', to, duration });
  }

  /** The moves that `write` adds are those that the control may work out by itself. */
  shorthand(shorthand: Shorthand, write: () => void): void {
    const index = this.list.length;
    this.add({ kind: 'shorthand', shorthand, length: 0 });
    write();
    this.list[index] = { kind: 'shorthand', shorthand, length: this.list.length - index - 1, line: this.line };
    this.rapidFrom = undefined;
  }

  private brake(on: boolean, always = false): void {
    if (this.hasBrake && (always || on !== this.braked)) this.add({ kind: 'accessory', accessory: 'brake', on });
    this.braked = on;
  }

  spindle(spindle: SpindleName, state: SpindleState): void {
    const wasStopped = this.spindles[spindle].speed === 0;
    if (wasStopped && state.speed === 0) return;
    this.spindles[spindle] = state;
    this.add({ kind: 'spindle', spindle, ...state });
    const delay = this.machine.spindles[spindle]?.delay ?? 0;
    if (wasStopped && delay > 0) this.add({ kind: 'dwell', duration: delay });
  }

  useAsAxis(spindle: SpindleName): void {
    if (spindle === 'work') this.brake(false, true);
    this.axes.add(spindle);
    this.add({ kind: 'axisMode', spindle, engaged: true });
  }

  couple(coupling: Coupling): void {
    this.coupled = true;
    this.add({ kind: 'coupling', coupling });
  }

  uncouple(): void {
    if (this.coupled) this.add({ kind: 'coupling' });
    this.coupled = false;
  }

  /** Leaves nothing running, coupled or engaged for the next tool. */
  release(): void {
    this.uncouple();
    this.brake(false);
    this.spindle('tool', { speed: 0 });
    this.spindle('work', { speed: 0 });
    for (const spindle of this.axes) this.add({ kind: 'axisMode', spindle, engaged: false });
    this.axes.clear();
  }
}
