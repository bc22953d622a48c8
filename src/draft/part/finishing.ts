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

/** `cutting` holds the depth and the like; `end` is where the cut stops short of the contour's end. */
export function finishing(
  side: Seat['side'],
  tool: ToolOf<'insert'>,
  bench: Bench,
  cutting: Values,
  end?: number,
): Noted[] {
  const { part, tactics, data } = bench;
  const contour = (from: number | undefined, to: number | undefined, feed: Values, note: string): Noted => ({
    values: {
      type: 'contour',
      name: side === 'inside' ? 'Bore' : 'Finish',
      side: side === 'inside' ? side : undefined,
      tool: tool.number,
      from,
      to,
      ...cutting,
      cuttingSpeed: data.speed(
        side === 'inside' ? 'roughing' : 'finishing',
        tool,
        2 * boxOfSpans(part[side].filter((span) => span.to.z < (from ?? 1) && span.from.z > (to ?? -Infinity))).x.max,
      ),
      ...feed,
      compensate: tactics.compensates || undefined,
      ...data.cap,
    },
    note,
  });
  const plain = (from?: number, to?: number): Noted =>
    contour(
      from,
      to,
      { feed: data.finishingFeed(tool) },
      tactics.compensates
        ? 'The path allows for the predicted deflection: measure the first part'
        : 'One light pass to size',
    );
  const seats = tactics.seats.filter((seat) => seat.side === side).sort((a, b) => b.from - a.from);
  const [byEdges, turned]: Noted[][] = [[], []];
  let reached: number | undefined;
  for (const seat of seats) {
    if (seat.from < (reached ?? 0) - SAME) turned.push(plain(reached, seat.from));
    const edgeEnd = seat.process === 'contour' ? seat.from : edgeEndOf(seat, bench);
    if (seat.process !== 'contour') byEdges.push(byEdge(seat, edgeEnd, bench));
    const isLast = seat.to < part.back + SAME;
    const note =
      seat.process === 'contour'
        ? (seat.note ?? 'The feed follows from the finish')
        : 'The corner, which that edge cannot cut';
    if (edgeEnd > seat.to + SAME)
      turned.push(
        contour(edgeEnd < 0 ? edgeEnd : undefined, isLast ? end : seat.to, { finish: { Ra: seat.Ra } }, note),
      );
    reached = seat.to;
  }
  const isDone = reached !== undefined && reached < (end ?? part.back) + SAME;
  return [...byEdges, ...turned, ...(isDone ? [] : [plain(reached, end)])];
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
