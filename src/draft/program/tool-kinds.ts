// What kind of tool makes these moves, and on which side of the work.
import { sum } from '../../core/numeric.ts';
import { DEGREE } from '../../core/units.ts';
import type { ToolKind } from '../../interpret/tool-comments.ts';
import type { CalledTool } from '../../interpret/tool-table.ts';
import { pathLength } from '../../motion/moves.ts';
import { cutsIn, runsAcross, runsAlong, SMALL, stepOf, type Travel } from './travels.ts';

export interface WorkingTool extends CalledTool {
  travels: Travel[];
  kind: ToolKind;
  side: 'outside' | 'inside' | 'face';
  driven?: 'axial' | 'radial';
}

/** A plunge nearer than this to the face, in mm, is a facing cut. */
const BEHIND_FACE = 1;

function lengthOf(travels: readonly Travel[]): number {
  return sum(travels.map(({ from, to }) => pathLength(from, to)));
}

/** The feeds along one axis after which the tool goes straight back. */
function plungesIn(travels: readonly Travel[], axis: 'x' | 'z'): Travel[] {
  const other = axis === 'x' ? 'z' : 'x';
  const isStraight = (travel: Travel): boolean => Math.abs(stepOf(travel, other)) < SMALL;
  const plunges: Travel[] = [];
  let run: Travel[] = [];
  for (const travel of travels) {
    const turnsBack = run.length > 0 && stepOf(run[0], axis) * stepOf(travel, axis) < 0;
    if (turnsBack && isStraight(travel)) for (const feed of run) plunges.push(feed);
    if (turnsBack || !isStraight(travel)) run = [];
    if (travel.isFeed && isStraight(travel) && !turnsBack) run.push(travel);
  }
  return plunges;
}

/** Positive if the tool mostly leaves its cuts along Z away from the axis. */
function outwardness(travels: readonly Travel[]): number {
  const votes = cutsIn(travels).map(({ first, feeds }) => {
    const last = feeds.findLastIndex(runsAlong);
    if (last < 0) return 0;
    let end = first + feeds.length;
    while (end < travels.length && !travels[end].isFeed && Math.abs(stepOf(travels[end], 'z')) < SMALL) end++;
    const away = travels[end - 1].to.x - feeds[last].to.x || (end < travels.length ? stepOf(travels[end], 'x') : 0);
    return Math.sign(away) * lengthOf(feeds.filter(runsAlong));
  });
  return sum(votes);
}

function drivenTool({ uses }: CalledTool, travels: Travel[]): Pick<WorkingTool, 'kind' | 'driven'> {
  const feeds = travels.filter(({ isFeed }) => isFeed);
  const only = (axis: 'x' | 'z'): boolean =>
    feeds.every(
      (feed) => feed.from.c === feed.to.c && pathLength(feed.from, feed.to) - Math.abs(stepOf(feed, axis)) < SMALL,
    );
  if (!only('x') && !only('z')) return { kind: 'end-mill', driven: uses.has('on the face') ? 'axial' : 'radial' };
  return { kind: uses.has('taps') ? 'tap' : 'drill', driven: only('x') ? 'radial' : 'axial' };
}

export function workingTool(called: CalledTool, travels: Travel[], face: number): WorkingTool {
  const { remarks, uses } = called;
  const feeds = travels.filter(({ isFeed }) => isFeed);
  const tool = { ...called, travels };
  if (feeds.length === 0) return { ...tool, kind: 'insert', side: 'outside' };
  if (
    feeds.every(({ workSpeed }) => workSpeed === 0) &&
    (feeds.some(({ toolSpeed }) => toolSpeed !== 0) || uses.has('drills'))
  ) {
    const { kind, driven } = drivenTool(called, travels);
    return { ...tool, driven, side: 'outside', kind: remarks.kind === 'end-mill' ? 'end-mill' : kind };
  }
  if (feeds.some(({ move }) => move.kind !== 'rapid' && move.tapping)) return { ...tool, kind: 'tap', side: 'inside' };
  const side = remarks.inside || outwardness(travels) < -lengthOf(feeds) / 10 ? 'inside' : 'outside';
  const threads = feeds.filter(({ move }) => move.kind !== 'rapid' && move.thread);
  if (threads.length > 0 && lengthOf(threads) > lengthOf(feeds) / 3) return { ...tool, kind: 'thread', side };
  const inWork = feeds.filter(({ to }) => to.z < face);
  if (inWork.length > 0 && inWork.every(({ from, to }) => Math.max(Math.abs(from.x), Math.abs(to.x)) < SMALL))
    return { ...tool, kind: 'drill', side: 'inside' };
  const across = plungesIn(travels, 'x').filter(({ to }) => to.z < face - BEHIND_FACE);
  const along = plungesIn(travels, 'z').filter((plunge) => stepOf(plunge, 'z') < 0);
  const plunges = lengthOf(across) > lengthOf(along) ? across : along;
  const isBlade =
    remarks.kind === undefined
      ? uses.has('grooves') || lengthOf(plunges) > lengthOf(feeds) / 4
      : remarks.kind === 'groove';
  const turns = remarks.kind === undefined && lengthOf(feeds.filter(runsAlong)) > 4 * lengthOf(plunges);
  if (!isBlade || turns) return { ...tool, kind: 'insert', side };
  if (plunges === along && along.length > 0) return { ...tool, kind: 'groove', side: 'face' };
  const entry = across.at(0) ?? feeds.find(runsAcross);
  return { ...tool, kind: 'groove', side: entry && stepOf(entry, 'x') > 0 ? 'inside' : 'outside' };
}

/** A left-hand tool feeds away from the chuck, and up to a shoulder there. */
export function isLeftHanded({ travels, side }: WorkingTool): boolean {
  const climb = side === 'inside' ? -1 : 1;
  const votes = cutsIn(travels).map(({ feeds }) => {
    const along = feeds.filter(runsAlong);
    const way = sum(along.map((feed) => stepOf(feed, 'z')));
    const descends = along.length > 0 && climb * (feeds[feeds.length - 1].to.x - along[0].from.x) < -SMALL;
    return descends ? -Math.abs(way) : way;
  });
  return sum(votes) > lengthOf(travels.filter(runsAlong)) / 2;
}

/** The steepest slope, in degrees, on which its back edge must clear the work. The ways in and out do not count. */
export function steepestPocket(tool: WorkingTool): number {
  const falls = (tool.side === 'inside' ? -1 : 1) * (isLeftHanded(tool) ? -1 : 1);
  const slopes = cutsIn(tool.travels)
    .flatMap(({ feeds }) => feeds.slice(1, -1))
    .filter((feed) => Math.abs(stepOf(feed, 'z')) > SMALL)
    .map((feed) => Math.atan((falls * stepOf(feed, 'x')) / stepOf(feed, 'z')) / DEGREE);
  return slopes.reduce((most, slope) => Math.max(most, slope), 0);
}
