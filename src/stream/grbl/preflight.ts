// All that is asked of a Grbl, and set right on it, before a program's first line.
import { type Diagnostic, error, hasErrors, info, Refusal, warning } from '../../core/diagnostic.ts';
import type { Control } from '../../machine/control.ts';
import type { Machine } from '../../machine/profile.ts';
import type { Prepared } from '../prepare.ts';
import type { Bearings } from './bearings.ts';
import { grblBlocks } from './blocks.ts';
import type { Controller } from './controller.ts';
import { type Demands, demandsOf } from './demands.ts';
import { type Facts, firmwareName } from './facts.ts';
import { Forecast } from './forecast.ts';
import type { Group, Modes } from './modes.ts';
import { OVERRIDE_BYTES } from './protocol.ts';
import { firmwareFaults, settingsFaults } from './settings-check.ts';
import { inWords, lengthOf } from './vector.ts';

export interface Cleared {
  facts: Facts;
  demands: Demands;
  forecast: Forecast;
}

/** The modes in which the program was checked. */
function modesAsChecked({ units, diameterMode }: Control): Partial<Record<Group, string>> {
  return {
    motion: 'G0',
    plane: 'G17',
    units: units === 'inch' ? 'G20' : 'G21',
    distance: 'G90',
    feedMode: 'G94',
    diameter: diameterMode ? 'G7' : 'G8',
    speedMode: 'G97',
    scaling: 'G50',
  };
}

/** Those that the controller has otherwise. */
function differingModes(modes: Modes, control: Control): [Group, string][] {
  const checked = Object.entries(modesAsChecked(control)) as [Group, string][];
  return checked.filter(([group, code]) => modes[group] !== undefined && modes[group] !== code);
}

/** The slides in which a zero point is yet to be touched off: it was never set although the first one was, or the position is lost. */
export function untouchedSlides(zero: string, { offsets }: Facts, { zeros }: Demands, bearings: Bearings): string[] {
  const [first, place] = [offsets.places[zeros.at(0)?.name ?? zero], offsets.places[zero]];
  if (!first || !place) return [];
  const isUnset = (slide: 'x' | 'z'): boolean =>
    place[slide] === 0 && (first[slide] !== 0 || (lengthOf(place) === 0 && lengthOf(first) > 0));
  return (['x', 'z'] as const)
    .filter((slide) => !bearings.isTouched(zero, slide))
    .filter((slide) => bearings.lost !== undefined || isUnset(slide))
    .map((slide) => slide.toUpperCase());
}

function zeroFaults(facts: Facts, demands: Demands, bearings: Bearings): Diagnostic[] {
  const open = demands.zeros.filter(({ name }) => untouchedSlides(name, facts, demands, bearings).length > 0);
  if (bearings.lost && open.some(({ followsPause }) => !followsPause)) {
    const remedy =
      'Home it, or touch off again with `turnsync control zero`. If the slides are where it counts them, give --trust-position.';
    return [error('position-lost', `${bearings.lost}, so the zero points may be wrong.`, remedy)];
  }
  return open.map(({ name, line, followsPause }) => {
    const message = `${name} has not been touched off in ${untouchedSlides(name, facts, demands, bearings).join(' and ')}.`;
    return followsPause
      ? warning(
          'not-touched-off',
          message,
          `The run will wait for that at its tool change${bearings.lost ? ', since the position was lost' : ''}.`,
          { line },
        )
      : error('not-touched-off', message, `Touch its tool off with \`turnsync control zero ${name} …\`.`, { line });
  });
}

/** A leftover cannot be told from the operator's own zero, so neither is guessed at. */
function leftoverFaults(
  { modes, offsets }: Facts,
  { stated }: Demands,
  { workOffset, clearShifts }: Control,
): Diagnostic[] {
  const faults: Diagnostic[] = [];
  if (!stated.has('zero') && modes.zero !== workOffset) {
    const message = `The controller is in ${modes.zero}, and the program, which names no zero point, was checked for ${workOffset}.`;
    const remedy = `Send ${workOffset}; or, if ${modes.zero} holds the part's zero, add --set workOffset=${modes.zero}.`;
    faults.push(error('controller-settings', message, remedy));
  }
  const shifts = [
    { code: 'G92', cancel: 'G92.1', by: offsets.shift },
    { code: 'G43.1', cancel: 'G49', by: offsets.toolLength },
  ];
  for (const { code, cancel, by } of shifts) {
    if (lengthOf(by) === 0 || stated.has(code) || (!clearShifts && !stated.has(cancel))) continue;
    const effect = stated.has(cancel) ? 'the program would cancel' : 'would move the whole cut';
    const remedy = `If it is left over, send ${cancel} and check the zero. If it is your zero, post and stream with --set clearShifts=false.`;
    faults.push(error('controller-settings', `${code} shifts the zero by ${inWords(by)}, which ${effect}.`, remedy));
  }
  return faults;
}

/** Slow rapids change no cut, and may be meant for proving, so they stay. */
function resetOverrides({ channel, gauge }: Controller): Diagnostic[] {
  const [feed = 100, rapid = 100, spindle = 100] = gauge.reading.overrides ?? [];
  const isLeft = feed !== 100 || spindle !== 100;
  if (isLeft || !gauge.reading.overrides)
    for (const change of ['feed=', 'spindle='] as const) channel.realTime(OVERRIDE_BYTES[change]);
  const message = `The overrides stood at ${feed} % for the feed and ${spindle} % for the spindle, and are set back to 100 %.`;
  return [
    ...(isLeft ? [warning('override', message, 'Set them again during the run, if they were meant.')] : []),
    ...(rapid === 100 ? [] : [info('override', `Rapids stay at ${rapid} %.`)]),
  ];
}

export async function preflight(
  controller: Controller,
  { text, control }: Prepared,
  machine: Machine,
  options: { trustPosition?: boolean; tell(notice: Diagnostic): void },
): Promise<Cleared> {
  const { channel, bearings } = controller;
  const found = await controller.examine();
  channel.strict = true;
  options.tell(info('firmware', `${firmwareName(found.identity)}, with a buffer of ${found.identity.buffer} bytes.`));
  if (options.trustPosition) bearings.regain();
  const differing = differingModes(found.modes, control);
  const asChecked = { ...found, modes: { ...found.modes, ...Object.fromEntries(differing) } };
  const forecast = (): Forecast => new Forecast(asChecked, controller.position, machine);
  const demands = await demandsOf(grblBlocks(text, control.blockDelete), found, forecast());
  const isSet = (zero: string): boolean => untouchedSlides(zero, found, demands, bearings).length === 0;
  const findings = [
    ...firmwareFaults(found, control),
    ...settingsFaults(found, demands, machine, isSet),
    ...leftoverFaults(found, demands, control),
    ...zeroFaults(found, demands, bearings),
  ];
  if (hasErrors(findings)) throw new Refusal(findings);
  await channel.until(() => !controller.brake.isHeld);
  for (const notice of [...findings, ...resetOverrides(controller)]) options.tell(notice);
  const codes = differing.filter(([group]) => !demands.stated.has(group)).map(([, code]) => code);
  if (codes.length > 0) {
    await channel.ask({ text: codes.join('') });
    options.tell(info('modes-set', `The controller was left in other modes, and is set to ${codes.join(' ')}.`));
  }
  return { facts: codes.length > 0 ? await controller.reread(found) : found, demands, forecast: forecast() };
}
