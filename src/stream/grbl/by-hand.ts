// What the operator does to a controller that runs no program.
import { type Diagnostic, hasErrors, Refusal, refuse, warning } from '../../core/diagnostic.ts';
import type { Machine } from '../../machine/profile.ts';
import { type Answer, JOG, type Jog } from '../actions.ts';
import { dwellOf, type GrblBlock, grblBlocks, isPause, isUnforeseen } from './blocks.ts';
import type { Controller } from './controller.ts';
import { demandsOf } from './demands.ts';
import { type Facts, SETTING } from './facts.ts';
import { Forecast, type Leg } from './forecast.ts';
import type { Modes } from './modes.ts';
import { PathWatch } from './path-watch.ts';
import { SYNC } from './protocol.ts';
import { settingsFaults } from './settings-check.ts';
import { comeToStand, jogBy, keepWatch, requireArrival } from './travel.ts';
import { lengthOf, minus, SLIDES } from './vector.ts';

/** Pieces are rounded to 0.0001 mm. */
const PIECE_ROUNDING = 0.001;

export async function home(controller: Controller, { settings }: Facts, command = '$H'): Promise<void> {
  if (settings.get(SETTING.homing) === 0)
    refuse(
      'controller-settings',
      '$22=0: homing is switched off.',
      'Set $22=1 if the lathe has switches. Otherwise touch off with `zero`.',
    );
  await controller.channel.ask({ text: command });
  await comeToStand(controller);
  if (command === '$H') controller.bearings.regain();
}

export async function unlock(controller: Controller, { settings }: Facts): Promise<Diagnostic[]> {
  const wasLocked = controller.channel.state.startsWith('Alarm');
  await controller.channel.ask({ text: '$X' });
  await controller.channel.nextReport();
  if (!wasLocked || controller.bearings.lost) return [];
  const remedy = `After a restart, a limit switch or a reset in motion, ${settings.get(SETTING.homing) ? 'home it' : 'touch off again'}.`;
  return [
    warning('position-lost', 'Unlocking does not find the position: it is right only if the alarm kept it.', remedy),
  ];
}

export function jog(
  controller: Controller,
  facts: Facts,
  { x = 0, z = 0, feed = JOG.usualFeed }: Jog,
  { axes }: Machine,
): Promise<void> {
  const length = Math.hypot(x, z);
  const fastest = 60 * Math.min(axes.z.maxFeed, axes.x?.maxFeed ?? Infinity);
  if (x !== 0 && !axes.x) refuse('missing-axis', 'The profile has no X.', 'Jog in Z, or correct the profile.');
  if (feed > fastest + PIECE_ROUNDING)
    refuse('bad-value', `The profile allows ${Math.round(fastest)} mm/min.`, 'Give a lower F.');
  if (length === 0 || length > Math.min(JOG.longest, (feed * JOG.seconds) / 60) + PIECE_ROUNDING)
    refuse('bad-value', `One jog goes some way, for ${JOG.seconds} s at most.`, 'Send a long one in pieces.');
  return jogBy(controller, facts, { x, y: 0, z }, feed);
}

/** A line break or a real-time byte would be a second command. */
export function plainLine(line: string): string {
  if (/^[ -~]+$/.test(line.trim()) && !/[?!~]/.test(line)) return line.trim();
  return refuse(
    'bad-value',
    'One line of plain ASCII is sent, without ?, ! or ~.',
    'For those there are status, hold and resume.',
  );
}

export function blockIn(line: string): GrblBlock {
  const [block] = grblBlocks(line);
  if (!block) refuse('bad-value', 'The line holds no words.', 'Write one such as "M3 S500".');
  if (isPause(block)) refuse('bad-value', 'A pause or a tool change belongs in a program.', 'Leave M0, M1 and M6 out.');
  return { ...block, line: 0 };
}

function requireWithinTravel(legs: Leg[], { axes }: Machine): void {
  for (const slide of SLIDES) {
    const travel = (axes[slide]?.max ?? 0) - (axes[slide]?.min ?? 0);
    if (legs.some(({ from, to }) => Math.abs(to[slide] - from[slide]) > travel))
      refuse(
        'over-travel',
        `The move is longer than the ${travel} mm that ${slide.toUpperCase()} has.`,
        'Check the line and the zero point.',
      );
  }
}

function requireBearings({ bearings }: Controller, { distance, zero }: Modes): void {
  const doubt = distance === 'G91' ? undefined : bearings.doubtOf(zero);
  if (doubt) refuse('position-lost', `${doubt}, so ${zero} may be wrong.`, 'Home it, or jog and touch off again.');
}

/** The line is held against the settings, and its path is watched, as a program's would be. */
export async function sendBlock(
  controller: Controller,
  facts: Facts,
  block: GrblBlock,
  machine: Machine,
): Promise<Answer> {
  const { channel, position } = controller;
  const forecast = (): Forecast => new Forecast(facts, position, machine);
  const after = forecast();
  const legs = after.take(block);
  requireWithinTravel(legs, machine);
  if (legs.some(({ from, to }) => lengthOf(minus(to, from)) > 0)) requireBearings(controller, after.modes);
  const demands = await demandsOf([block], facts, forecast());
  // A spindle that was turning before is not this line's doing.
  if (block.values.S === undefined) demands.fastest = undefined;
  const findings = settingsFaults(facts, demands, machine, () => true).map((each) => ({ ...each, line: undefined }));
  if (hasErrors(findings)) throw new Refusal(findings);
  const watch = new PathWatch(facts, position);
  // The feed of an earlier line is not known exactly.
  watch.add(legs.map((leg) => ({ ...leg, isSteady: leg.isSteady && block.values.F !== undefined })));
  if (!isUnforeseen(block)) keepWatch(controller, watch);
  controller.isEmpty = false;
  try {
    const said = await channel.ask({ text: block.text, dwell: dwellOf(block) });
    await channel.ask({ text: SYNC });
    controller.onReading = undefined;
    await controller.reread(facts);
    if (!isUnforeseen(block)) requireArrival(controller, watch);
    return { said, diagnostics: findings };
  } finally {
    controller.onReading = undefined;
    controller.isEmpty = !channel.fault;
  }
}
