// What a controller says of itself: its build ($I), settings ($$), modes ($G) and offsets ($#).
import { Refusal, refuse } from '../../core/diagnostic.ts';
import { INCH } from '../../core/units.ts';
import type { Control } from '../../machine/control.ts';
import type { Channel } from './channel.ts';
import { type Modes, modesIn } from './modes.ts';
import { numbersOf } from './protocol.ts';
import { type Vector, vectorOf } from './vector.ts';

export const SETTING = {
  arcTolerance: 12,
  reportsInches: 13,
  softLimits: 20,
  homing: 22,
  homingDirections: 23,
  pullOff: 27,
  topSpeed: 30,
  lowestSpeed: 31,
  mode: 32,
  /** For X; Y and Z follow. */
  stepsPerMm: 100,
  topRate: 110,
  acceleration: 120,
  travel: 130,
};

export interface Identity {
  firmware: Control['firmware'];
  version: string;
  /** The letters of [OPT:], and the words of grblHAL's [NEWOPT:]. */
  options: string[];
  /** Bytes that the receive buffer holds. */
  buffer: number;
}

export type Settings = ReadonlyMap<number, number>;

export interface Offsets {
  /** G54 to G59, G28 and G30, in machine coordinates. */
  places: Record<string, Vector>;
  /** G92 and G43.1. */
  shift: Vector;
  toolLength: Vector;
}

export interface Facts {
  identity: Identity;
  settings: Settings;
  modes: Modes;
  offsets: Offsets;
}

/** How the controller writes lengths in what it says. */
export interface Notation {
  inches: boolean;
  diameter: boolean;
}

const TRIES = 3;
const GRBL_BUFFER = 128;

export function measured(values: number[], { inches, diameter }: Notation): Vector {
  return vectorOf((slide, i) => (values[i] * (inches ? INCH : 1)) / (slide === 'x' && diameter ? 2 : 1));
}

export function notationOf({ settings, modes }: Pick<Facts, 'settings' | 'modes'>): Notation {
  return { inches: settings.get(SETTING.reportsInches) === 1, diameter: modes.diameter === 'G7' };
}

export function identityIn(lines: string[]): Identity {
  const text = lines.join('\n');
  const fluid = /\[VER:\S+ FluidNC v?(\S+)/.exec(text);
  const version = fluid?.[1] ?? /\[VER:(1\.\w+)/.exec(text)?.[1];
  if (!version) refuse('wrong-firmware', 'The controller is not Grbl 1.1, grblHAL or FluidNC.', 'Check the port.');
  const [, letters = '', buffer = GRBL_BUFFER] = /\[OPT:([^,\]]*)(?:,\d+,(\d+))?/.exec(text) ?? [];
  return {
    firmware: fluid ? 'FluidNC' : text.includes('[FIRMWARE:grblHAL]') ? 'grblHAL' : 'grbl',
    version,
    options: [...letters, ...(/\[NEWOPT:(.*)\]/.exec(text)?.[1].split(',') ?? [])],
    buffer: Number(buffer),
  };
}

/** grblHAL at a compatibility level gives this version, and tells its name only to $I+. */
export function mayHideItsName({ firmware, version }: Identity): boolean {
  return firmware === 'grbl' && version === '1.1f';
}

export function firmwareName({ firmware, version }: Identity): string {
  return `${firmware === 'grbl' ? 'Grbl' : firmware} ${version}`;
}

export function settingsIn(lines: string[]): Settings {
  const found = lines.map((line) => /^\$(\d+)=(-?[\d.]+)$/.exec(line)).filter((each) => each !== null);
  return new Map(found.map(([, number, value]) => [Number(number), Number(value)]));
}

export function offsetsIn(lines: string[], notation: Notation): Offsets {
  const lists = new Map(
    lines.map((line) => /^\[([\w.]+):([-\d.,]+)/.exec(line) ?? []).map(([, name, list]) => [name, list]),
  );
  const place = (name: string, values = numbersOf(lists.get(name) ?? '')): Vector => {
    if (values.length >= 3 && values.every(Number.isFinite)) return measured(values, notation);
    return refuse('garbled-reply', `The controller's answer to $# has no readable ${name}.`, 'Check the cable.');
  };
  const length = numbersOf(lists.get('TLO') ?? '0');
  const names = ['G54', 'G55', 'G56', 'G57', 'G58', 'G59', 'G28', 'G30'];
  return {
    places: Object.fromEntries(names.map((name) => [name, place(name)])),
    shift: place('G92'),
    // Grbl gives only the one along Z.
    toolLength: place('TLO', length.length === 1 ? [0, 0, length[0]] : length),
  };
}

/**
 * A question does no harm, so it is asked again if its answer is spoilt. Half a line that an earlier sender left makes the
 * first one fail; an empty line would have run it.
 */
async function question<Answer>(
  channel: Channel,
  text: string,
  expects: RegExp,
  read: (lines: string[]) => Answer,
): Promise<Answer> {
  for (let tries = 1; ; tries++) {
    try {
      return read(await channel.ask({ text, expects }));
    } catch (thrown) {
      if (tries === TRIES || channel.fault || !(thrown instanceof Refusal)) throw thrown;
    }
  }
}

async function readIdentity(channel: Channel): Promise<Identity> {
  const identity = await question(channel, '$I', /^\[VER:/, identityIn);
  if (!mayHideItsName(identity)) return identity;
  return channel.ask({ text: '$I+', expects: /^\[VER:/ }).then(identityIn, () => identity);
}

/** Of the facts, those that a line of G-code can change. */
export async function readModal(channel: Channel, settings: Settings): Promise<Pick<Facts, 'modes' | 'offsets'>> {
  const modes = await question(channel, '$G', /^\[GC:/, (lines) => modesIn(lines.join(' ')));
  const notation = notationOf({ settings, modes });
  return { modes, offsets: await question(channel, '$#', /^\[G54:/, (lines) => offsetsIn(lines, notation)) };
}

export async function readFacts(channel: Channel): Promise<Facts> {
  const identity = await readIdentity(channel);
  channel.firmware = identity.firmware;
  const settings = await question(channel, '$$', /^\$\d+=/, settingsIn);
  return { identity, settings, ...(await readModal(channel, settings)) };
}

/** Whether S sets the spindle's speed. FluidNC has no letter for it, and gives no top speed without one. */
export function hasSpeedControl({ identity, settings }: Facts): boolean {
  return identity.firmware === 'FluidNC' ? Boolean(settings.get(SETTING.topSpeed)) : identity.options.includes('V');
}
