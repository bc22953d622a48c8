// Holds each report against the path that the controller has been sent, and tells how far along it the slides are.
import { type Diagnostic, error } from '../../core/diagnostic.ts';
import { clamp, lerp } from '../../core/numeric.ts';
import { Clock, type Time, type TimedLeg } from './clock.ts';
import { type Facts, hasSpeedControl, SETTING } from './facts.ts';
import type { Leg } from './forecast.ts';
import type { Reading } from './gauge.ts';
import { dot, lengthOf, minus, type Vector, vectorOf } from './vector.ts';

/** mm that are allowed beside two motor steps, for the rounding of words, offsets and reports. */
const ROUNDING = 0.02;
/** Grbl reads its counters while they run, so one report in thousands is off by 256 steps. */
const REPORTS_OFF_PATH = 2;
/** The reported feed is that of the steps being prepared, and lags an override, so it must stay wrong for a while. */
const REPORTS_OFF_SPEED = 3;
const SPEED_TOLERANCE = 0.05;
/** Rates are reported in whole mm/min, or in tenths of an inch. */
const RATE_ROUNDING = 2;
/** Seconds of path ahead of the slides that the reported feed may belong to. */
const PREPARED_AHEAD = 0.2;
const REMEDY =
  'A byte was lost on the line, or something else steers the controller. Check the cable, and look at the part before going on.';
const SPEED_REMEDY = `${REMEDY} A changed $30 may also need the controller to be restarted.`;

interface Match {
  index: number;
  share: number;
}

export class PathWatch {
  /** Whether the last report was off the path, and another is wanted at once. */
  isInDoubt = false;
  private readonly clock: Clock;
  private readonly tolerance: number;
  /** The slides are on the first of these, or beyond it. */
  private legs: TimedLeg[] = [];
  private share = 0;
  private offPath = 0;
  private offSpeed = 0;
  private last?: { leg: TimedLeg; feed?: number };

  constructor(
    private readonly facts: Facts,
    start: Vector,
  ) {
    const { settings } = facts;
    const step = 1 / Math.min(...[0, 2].map((axis) => settings.get(SETTING.stepsPerMm + axis) || Infinity));
    this.tolerance = ROUNDING + 2 * step + (settings.get(SETTING.arcTolerance) ?? 0);
    this.clock = new Clock(settings);
    this.standAt(start, 0);
  }

  /** Of the program; 0 before its first move. */
  get line(): number {
    return this.legs[0].line;
  }

  get elapsed(): Time {
    const [{ start, end }] = this.legs;
    return { feeding: lerp(start.feeding, end.feeding, this.share), other: lerp(start.other, end.other, this.share) };
  }

  add(legs: Leg[]): void {
    for (const leg of legs) this.legs.push(this.clock.time(leg));
  }

  /** Forgets the path so far. */
  standAt(position: Vector, line: number): void {
    this.legs = [];
    this.add([{ line, from: position, to: position, speed: 0, isSteady: false, slack: 0, dwell: 0 }]);
    this.share = 0;
  }

  /** The controller has finished all that comes before this line, and its dwell. */
  reach(line: number): void {
    const index = this.legs.findIndex((leg) => leg.line >= line);
    this.legs.splice(0, index < 0 ? this.legs.length - 1 : index);
    if (index < 0 || this.legs[0].dwell > 0) this.share = 1;
    else if (index > 0) this.share = 0;
  }

  /** The time that has passed, so many seconds into the dwell of this line. */
  elapsedIn(line: number, seconds: number): Time | undefined {
    const leg = this.legs.find((each) => each.line === line);
    return leg && { ...leg.start, other: leg.start.other + Math.min(seconds, leg.dwell) };
  }

  isAtEnd(position: Vector): boolean {
    return lengthOf(minus(position, this.legs[this.legs.length - 1].to)) <= this.tolerance;
  }

  /** Gives the fault, once it is sure. */
  see(reading: Reading): Diagnostic | undefined {
    const { machine, state } = reading;
    // With the door open the firmware may park the slides.
    if (!machine || state.startsWith('Door')) return undefined;
    const matches = this.matchesOf(machine);
    this.isInDoubt = matches.length === 0;
    this.offPath = this.isInDoubt ? this.offPath + 1 : 0;
    if (this.isInDoubt) return this.offPath < REPORTS_OFF_PATH ? undefined : this.strayed(machine);
    const wrong = state === 'Run' ? matches.map(({ index }) => this.wrongSpeed(reading, index)) : [undefined];
    this.moveTo(matches[0]);
    this.last = { leg: this.legs[0], feed: reading.feed };
    this.offSpeed = wrong.includes(undefined) ? 0 : this.offSpeed + 1;
    if (this.offSpeed < REPORTS_OFF_SPEED) return undefined;
    return error('off-speed', `The controller reports ${wrong[0]}.`, SPEED_REMEDY, { line: this.line || undefined });
  }

  /** For slides that should have come to the end. */
  fellShort(position: Vector): Diagnostic {
    const end = this.legs[this.legs.length - 1];
    const message = `The slides stand ${lengthOf(minus(position, end.to)).toFixed(3)} mm from where they were sent.`;
    return error('off-path', message, REMEDY, { line: end.line || undefined });
  }

  private moveTo({ index, share }: Match): void {
    this.legs.splice(0, index);
    this.share = index === 0 ? Math.max(this.share, share) : share;
  }

  /** Every place ahead that fits, the earliest first: a path may pass one point many times. */
  private matchesOf(position: Vector): Match[] {
    return this.legs.flatMap((leg, index) => {
      const { share, gap } = nearestOn(leg, position, index === 0 ? this.share : 0);
      return gap <= this.tolerance + leg.slack ? [{ index, share }] : [];
    });
  }

  private strayed(position: Vector): Diagnostic {
    const gaps = this.legs.map((leg, index) => nearestOn(leg, position, index === 0 ? this.share : 0).gap);
    const least = gaps.reduce((a, b) => Math.min(a, b));
    const message = `The slides have left the path, by ${least.toFixed(3)} mm, at this line or soon after it.`;
    return error('off-path', message, REMEDY, { line: this.legs[gaps.indexOf(least)].line || undefined });
  }

  /** In words, if the speeds do not fit this leg. */
  private wrongSpeed({ feed, speed, overrides }: Reading, index: number): string | undefined {
    const leg = this.legs[index];
    if (!leg.isSteady) return undefined;
    const [feedShare, , speedShare] = (overrides ?? [100, 100, 100]).map((percent) => percent / 100);
    const wantedSpeed = this.speedFor(leg.speed * speedShare);
    if (
      speed !== undefined &&
      hasSpeedControl(this.facts) &&
      Math.abs(speed - wantedSpeed) > 1 + SPEED_TOLERANCE * wantedSpeed
    )
      return `${Math.round(speed)} 1/min, where the program has ${Math.round(wantedSpeed)}`;
    if (feed === undefined || leg.feed === undefined) return undefined;
    const rateOf = (each: TimedLeg): number => Math.min(each.topRate, (each.feed ?? Infinity) * feedShare);
    const fastest = this.legsSoonAfter(index).reduce((most, each) => Math.max(most, rateOf(each)), 0);
    // Corners and a starved planner slow the slides too, but not to one steady feed within one leg.
    const isSteady = this.last?.leg === leg && this.last.feed === feed;
    const isSlow = isSteady && feed < (1 - SPEED_TOLERANCE) * rateOf(leg) - RATE_ROUNDING && !this.isNearEnd(leg);
    // After an override is turned down, the slides need time to slow.
    const isFast = feed > (1 + SPEED_TOLERANCE) * fastest + RATE_ROUNDING && feed >= (this.last?.feed ?? 0);
    if (!isFast && !isSlow) return undefined;
    return `a feed of ${Math.round(feed)} mm/min, where the program has ${Math.round(rateOf(leg))}`;
  }

  private isNearEnd(leg: TimedLeg): boolean {
    return leg !== this.legs[0] || (1 - this.share) * lengthOf(minus(leg.to, leg.from)) < 2 * this.tolerance;
  }

  /** This leg, and if the slides are about to leave it, the next ones. */
  private legsSoonAfter(index: number): TimedLeg[] {
    const total = ({ feeding, other }: Time): number => feeding + other;
    const now = total(index === 0 ? this.elapsed : this.legs[index].end);
    const end = this.legs.findIndex((leg, i) => i > index && total(leg.start) > now + PREPARED_AHEAD);
    return this.legs.slice(index, end < 0 ? undefined : end);
  }

  private speedFor(wanted: number): number {
    const { settings } = this.facts;
    return wanted && clamp(wanted, settings.get(SETTING.lowestSpeed) ?? 0, settings.get(SETTING.topSpeed) ?? Infinity);
  }
}

function nearestOn({ from, to }: Leg, position: Vector, earliest: number): { share: number; gap: number } {
  const way = minus(to, from);
  const share = clamp(dot(minus(position, from), way) / dot(way, way) || 0, earliest, 1);
  return { share, gap: lengthOf(vectorOf((slide) => from[slide] + share * way[slide] - position[slide])) };
}
