// Picks the process for each diameter that is to have a finish.
import { round } from '../../core/units.ts';
import { PROCESSES } from '../../processes/index.ts';
import type { Seat } from './bench.ts';
import { needOf, SEAT_PROCESSES } from './finishing.ts';
import type { Holding, Shop } from './job.ts';
import { seatsOf } from './seats.ts';
import { faultOf, textOf, type Trial, tried } from './trial.ts';
import { Turret } from './turret.ts';
import type { WantedFinish } from './wishes.ts';

/** Each wanted finish by every process that the shop has for it; the fastest that adds no fault stays. */
export function withFinishes(plain: Trial, holding: Holding, shop: Shop, wanted: readonly WantedFinish[]): Trial {
  let best = plain;
  for (const seat of seatsOf(holding.part, wanted, shop.say)) {
    const { tactics } = best;
    const tryWith = (chosen: Seat): Trial => tried(holding, { ...tactics, seats: [...tactics.seats, chosen] }, shop);
    const rivals = processesFor(seat, shop).map((process) => ({ process, trial: tryWith({ ...seat, process }) }));
    const least = Math.min(...rivals.map(({ trial }) => Math.floor(faultOf(trial))));
    const sound = rivals.filter(({ trial }) => Math.floor(faultOf(trial)) === least);
    const timeOf = ({ trial }: { trial: Trial }): number => trial.result.cycleTime ?? Infinity;
    const [fastest, ...slower] = sound.sort((a, b) => timeOf(a) - timeOf(b));
    const others = rivals
      .filter((each) => each !== fastest)
      .map(
        (each) =>
          `${each.process} ${slower.includes(each) ? `takes ${round(timeOf(each) - timeOf(fastest), 1)} s longer` : 'does not pass the dry run'}`,
      );
    const note = `${['The fastest way to this finish', ...others].join('; ')}. Ra is kinematic`;
    const noted = { ...tactics, seats: [...tactics.seats, { ...seat, process: fastest.process, note }] };
    best = { ...fastest.trial, tactics: noted, text: textOf(holding, noted, shop) };
  }
  return best;
}

function processesFor(seat: Seat, { machine, control, tools }: Shop): string[] {
  return SEAT_PROCESSES.filter((process) => {
    if (process === 'contour') return true;
    const isListed = tools.length === 0 || new Turret(tools, 0).find(needOf({ ...seat, process })) !== undefined;
    return seat.side === 'outside' && isListed && !PROCESSES[process as keyof typeof PROCESSES].lacks(machine, control);
  });
}
