// How long legs take on this controller, by its own rates and accelerations.
import { SETTING, type Settings } from './facts.ts';
import type { Leg } from './forecast.ts';
import { dot, lengthOf, minus, NOWHERE, SLIDES, type Vector } from './vector.ts';

/** Seconds at 100 %: those that the feed override changes, and the rest. */
export interface Time {
  feeding: number;
  other: number;
}

export interface TimedLeg extends Leg {
  /** mm/min: the most that the axes allow in its direction. */
  topRate: number;
  start: Time;
  end: Time;
}

/** At a corner sharper than 25° the slides are taken to stop. */
const SMOOTH = Math.cos((25 * Math.PI) / 180);

export function secondsBetween(earlier: Time, later: Time, feedPercent = 100): number {
  return Math.max(0, ((later.feeding - earlier.feeding) * 100) / feedPercent + later.other - earlier.other);
}

export class Clock {
  now: Time = { feeding: 0, other: 0 };
  private heading = NOWHERE;

  constructor(private readonly settings: Settings) {}

  time(leg: Leg): TimedLeg {
    const way = minus(leg.to, leg.from);
    const topRate = this.limit(SETTING.topRate, way);
    const start = this.now;
    const part = leg.feed === undefined ? 'other' : 'feeding';
    this.now = {
      ...start,
      [part]: start[part] + leg.dwell + this.secondsFor(way, Math.min(topRate, leg.feed ?? Infinity)),
    };
    this.heading = way;
    return { ...leg, topRate, start, end: this.now };
  }

  private secondsFor(way: Vector, rate: number): number {
    const [length, speed] = [lengthOf(way), rate / 60];
    if (length === 0 || !(speed > 0 && speed < Infinity)) return 0;
    if (dot(way, this.heading) > SMOOTH * length * lengthOf(this.heading)) return length / speed;
    const acceleration = this.limit(SETTING.acceleration, way);
    const reachesSpeed = length >= speed ** 2 / acceleration;
    return reachesSpeed ? length / speed + speed / acceleration : 2 * Math.sqrt(length / acceleration);
  }

  /** Of a setting that each axis has, along a direction. */
  private limit(setting: number, way: Vector): number {
    const shares = SLIDES.map((slide, i) => Math.abs(way[slide]) / (this.settings.get(setting + i) || Infinity));
    return lengthOf(way) / Math.max(...shares) || Infinity;
  }
}
