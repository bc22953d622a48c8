// A machine's status and a run's progress at the terminal.
import type { Wording } from '../core/wording.ts';
import { duration } from '../report/figures.ts';
import type { MachineStatus } from '../stream/actions.ts';
import type { StreamProgress } from '../stream/session.ts';
import { placeText } from '../stream/wording.ts';
import { columns } from './terminal.ts';

function overridesText(overrides?: number[]): string | false {
  return overrides !== undefined && overrides.some((each) => each !== 100) && `overrides ${overrides.join('/')} %`;
}

export function statusLine(
  { state, position, offset, feed, spindleSpeed, overrides }: MachineStatus,
  say: Wording,
): string {
  return [
    state,
    position && `${placeText(position, say)}${offset ? ` in ${offset}` : ''}`,
    feed && `feed ${say.amount(feed, 'mm/min')}`,
    spindleSpeed && `spindle ${spindleSpeed} 1/min`,
    overridesText(overrides),
  ]
    .filter(Boolean)
    .join('  ');
}

export function statusLines(status: MachineStatus, say: Wording): string[] {
  const { firmware, alarm, machinePosition, offsets = {} } = status;
  const rows = [
    ...(alarm ? [['Stopped with', alarm]] : []),
    ...(firmware ? [['Firmware', firmware]] : []),
    ...(machinePosition ? [['Machine position', `${placeText(machinePosition, say)}; X is a radius`]] : []),
    ...Object.entries(offsets).flatMap(([name, place]) =>
      place.x || place.z ? [[`${name} lies at`, placeText(place, say)]] : [],
    ),
  ];
  return [statusLine(status, say), ...columns(rows)];
}

export function progressLine(progress: StreamProgress, say: Wording): string {
  const { phase, line, sent, acknowledged, lines, position, secondsLeft, overrides, pause } = progress;
  const state = pause ? 'paused' : phase === 'waiting' ? 'waiting for the control' : phase;
  return [
    `${state}  line ${line ?? (acknowledged || sent)} of ${lines}`,
    position && placeText(position, say),
    secondsLeft !== undefined && `about ${duration(secondsLeft)} left`,
    overridesText(overrides),
  ]
    .filter(Boolean)
    .join('  ');
}

/** At a terminal it replaces the last one. */
export function showLive(text: string): void {
  process.stderr.write(
    process.stderr.isTTY ? `\r\x1b[K${text.slice(0, (process.stderr.columns || Infinity) - 1)}` : `${text}\n`,
  );
}
