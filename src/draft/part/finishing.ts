// The last passes along one side, with the diameters that are to have a finish of their own.
import type { ToolOf } from '../../cutters/tools.ts';
import { boxOfSpans } from '../../drawing/network.ts';
import { templatesFor } from '../../processes/index.ts';
import type { Bench, Seat } from './bench.ts';
import { SAME } from './needs.ts';
import type { Noted, Values } from './text.ts';
import type { Need } from './turret.ts';

/** Those that can take the last cut on a plain outside diameter. */
export const SEAT_PROCESSES = ['contour', 'skiving', 'tangential', 'rotational'];
/** An inclined edge stops this far before a shoulder, in mm, where the rougher's nose has left its radius. */
const BEFORE_SHOULDER = 1.2;

/** The fine pass beside it stops this far short, in mm, and leaves the shoulder to the usual feed. */
const SHORT_OF_SHOULDER = 0.3;
/** Passes that meet overlap by this much, in mm, since a nose leaves stock where it starts and stops. */
const OVERLAP = 1.2;

interface Pass {
  from?: number;
  to?: number;
  Ra?: number;
  note?: string;
}

/** `cutting` holds the depth and the like; `end` is where the cut stops short of the contour's end. */
export function finishing(
  side: Seat['side'],
  tool: ToolOf<'insert'>,
  bench: Bench,
  cutting: Values,
  end?: number,
): Noted[] {
  const { part, tactics, data } = bench;
  const usualNote = tactics.compensates
    ? 'The path allows for the predicted deflection: measure the first part'
    : 'The last pass is light, so that it holds its size';
  const turned = ({ from, to, Ra, note = usualNote }: Pass): Noted => {
    const spans = part[side].filter((span) => span.to.z < (from ?? Infinity) && span.from.z > (to ?? -Infinity));
    const values = {
      type: 'contour',
      name: side === 'inside' ? 'Bore' : 'Finish',
      side: side === 'inside' ? side : undefined,
      tool: tool.number,
      from,
      to,
      ...cutting,
      cuttingSpeed: data.speed(side === 'inside' ? 'roughing' : 'finishing', tool, 2 * boxOfSpans(spans).x.max),
      ...(Ra ? { finish: { Ra } } : { feed: data.finishingFeed(tool) }),
      compensate: tactics.compensates || undefined,
      ...data.cap,
    };
    return { values, note };
  };
  const seats = tactics.seats.filter((seat) => seat.side === side).sort((a, b) => b.from - a.from);
  // A bar roughs as it goes, so it cannot begin in the middle of a bore.
  if (side === 'inside' && seats.length > 0)
    return [
      turned({
        to: end,
        Ra: Math.min(...seats.map(({ Ra }) => Ra)),
        note: 'The feed follows from the finish, for all of the bore',
      }),
    ];
  const last = end ?? part.back;
  const onSeat = (seat: Seat): Noted => {
    const { from, to, Ra, note } = seat;
    if (seat.process !== 'contour') return byEdge(seat, edgeEndOf(seat, bench), bench);
    return turned({ from: from < 0 ? from : undefined, to: to > last + SAME ? to : end, Ra, note });
  };
  const corners = seats
    .filter((seat) => seat.process !== 'contour' && edgeEndOf(seat, bench) > seat.to)
    .map(({ to, Ra }) => ({
      from: to + BEFORE_SHOULDER + OVERLAP,
      to: to + SHORT_OF_SHOULDER,
      Ra,
      note: 'The corner, which an inclined edge cannot cut',
    }));
  return [...corners.map(turned), ...passesBetween(seats, last, end).map(turned), ...seats.map(onSeat)];
}

function passesBetween(seats: Seat[], last: number, end?: number): Pass[] {
  return [undefined, ...seats].flatMap((before, i) => {
    const after = seats.at(i);
    if ((before?.to ?? 0) < (after?.from ?? last) + SAME) return [];
    return {
      from: before && Math.min(before.to + OVERLAP, before.from),
      to: after ? Math.max(after.from - OVERLAP, after.to) : end,
    };
  });
}

function edgeEndOf({ diameter, to }: Seat, { part }: Bench): number {
  const rises = part.outside.some((span) => Math.abs(span.from.z - to) < SAME && span.to.x > diameter / 2 + SAME);
  return rises ? to + BEFORE_SHOULDER : to;
}

export function needOf({ process, diameter, from, to }: Seat): Need<ToolOf<'straight-edge' | 'helical-edge'>['type']> {
  const { tool } = templatesFor('mm', { diameter, from, to, cuttingSpeed: 1 })[process];
  return {
    use: `the finish, by ${process === 'skiving' ? process : `${process} turning`}`,
    usual: tool as ReturnType<typeof needOf>['usual'],
    suits: (each) => ('side' in each && each.side === 'inside' ? undefined : 0),
  };
}

function byEdge(seat: Seat, to: number, { turret, data, tactics }: Bench): Noted {
  const { process, diameter, from, Ra, note } = seat;
  const tool = turret.take(needOf(seat));
  const cuttingSpeed = data.speed('finishing', tool, diameter);
  const { operation } = templatesFor('mm', { diameter, from, to, cuttingSpeed })[process];
  const feed = { feed: undefined, finish: { Ra }, compensate: tactics.compensates || undefined };
  return { values: { type: process, tool: tool.number, ...operation, ...feed }, note };
}
