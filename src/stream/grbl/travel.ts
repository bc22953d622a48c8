// One move by hand: sent, watched as a program's moves are, and waited for.
import { Refusal, refuse } from '../../core/diagnostic.ts';
import { round } from '../../core/units.ts';
import { POLL } from './channel.ts';
import type { Controller } from './controller.ts';
import type { Facts } from './facts.ts';
import type { Leg } from './forecast.ts';
import { PathWatch } from './path-watch.ts';
import { REAL_TIME } from './protocol.ts';
import { plus, type Vector } from './vector.ts';

/** Holds every report against the watch's path, until `controller.onReading` is cleared. */
export function keepWatch(controller: Controller, watch: PathWatch): void {
  const { channel } = controller;
  controller.onReading = (reading) => {
    const fault = watch.see(reading);
    if (fault) channel.fail(fault);
    else if (watch.isInDoubt) channel.realTime(REAL_TIME.status);
  };
}

/** The first report may have been asked for before the last "ok". */
export async function comeToStand({ channel }: Controller): Promise<void> {
  for (let standing = 0; standing < 2;) {
    await channel.nextReport();
    standing = /^(Idle|Tool)/.test(channel.state) || (channel.state === 'Hold:0' && !channel.oldest) ? standing + 1 : 0;
    if (standing === 0) await channel.within(POLL / 4, () => channel.fault !== undefined);
  }
}

export function requireArrival(controller: Controller, watch: PathWatch): void {
  if (watch.isAtEnd(controller.position)) return;
  const fault = watch.fellShort(controller.position);
  controller.channel.fail(fault);
  throw new Refusal([fault]);
}

/** A jog changes no mode, a hold cancels it, and at a soft limit it is refused without an alarm. */
export async function jogBy(controller: Controller, facts: Facts, way: Vector, feed: number): Promise<void> {
  const { channel, brake, position } = controller;
  const { stops } = brake;
  const words = [
    way.x !== 0 && `X${round(way.x * (facts.modes.diameter === 'G7' ? 2 : 1), 4)}`,
    way.z !== 0 && `Z${round(way.z, 4)}`,
  ].filter(Boolean);
  const leg: Leg = {
    line: 0,
    from: position,
    to: plus(position, way),
    feed,
    speed: 0,
    isSteady: false,
    slack: 0,
    dwell: 0,
  };
  const watch = new PathWatch(facts, position);
  watch.add([leg]);
  keepWatch(controller, watch);
  try {
    await channel.ask({ text: `$J=G21G91${words.join('')}F${round(feed, 1)}` });
    await comeToStand(controller);
  } finally {
    controller.onReading = undefined;
  }
  if (brake.stops !== stops || channel.state === 'Hold:0')
    refuse('stopped', 'A hold has ended the jog.', 'Look where the tool stands, and ask again.');
  requireArrival(controller, watch);
}
