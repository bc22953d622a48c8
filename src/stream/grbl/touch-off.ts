// Stores a zero point, so that the tool reads what the operator has measured.
import { type Diagnostic, info, refuse } from '../../core/diagnostic.ts';
import { INCH } from '../../core/units.ts';
import type { Control } from '../../machine/control.ts';
import { WORK_OFFSETS } from '../../machine/post-options.ts';
import type { Zero } from '../actions.ts';
import type { Controller } from './controller.ts';
import type { Facts } from './facts.ts';
import { originOf } from './forecast.ts';
import { inWords, lengthOf, minus, plus, type Vector } from './vector.ts';

/** How far a zero point that is read back may lie from the one sent, in mm: it is reported to 0.0001 in at worst. */
const READ_BACK = 0.004;

function wantedIn({ x, diameter, z }: Zero, { modes }: Facts, control: Control): { x?: number; z?: number } {
  if (x !== undefined && diameter !== undefined)
    refuse('bad-value', 'X and the diameter say the same thing.', 'Give one of them.');
  if ((x ?? diameter ?? z) === undefined)
    refuse(
      'bad-value',
      'A touch-off needs what the tool is to read.',
      'Write Z0, D20 for a diameter, or X10 for a radius.',
    );
  if (diameter !== undefined && control.diameterMode && !modes.diameter)
    refuse(
      'bad-value',
      'The profile says that X is a diameter, and the controller has no G7.',
      'Give X as your programs do.',
    );
  return { x: diameter === undefined ? x : diameter / 2, z };
}

/** In the controller's present modes, which a paused program still needs. */
function blockFor(zero: string, { x, z }: Vector, { modes }: Facts): string {
  const word = (length: number): string =>
    (modes.units === 'G20' ? length / INCH : length).toFixed(5).replace(/\.?0+$/, '');
  return `G10L2P${Number(zero.slice(1)) - 53}X${word(modes.diameter === 'G7' ? 2 * x : x)}Z${word(z)}`;
}

/** With `all`, every other zero point that has been set moves by as much: a new face or a lost position is the same for all tools. */
export async function touchOff(
  controller: Controller,
  facts: Facts,
  request: Zero,
  control: Control,
  usual = facts.modes.zero,
): Promise<Diagnostic[]> {
  const zero = request.offset ?? usual ?? 'G54';
  const { places } = facts.offsets;
  if (!(zero in places)) refuse('bad-value', `${zero} cannot be touched off here.`, 'Name one from G54 to G59.');
  const wanted = wantedIn(request, facts, control);
  const reads = minus(controller.position, originOf(facts.offsets, zero));
  const change = { x: reads.x - (wanted.x ?? reads.x), y: 0, z: reads.z - (wanted.z ?? reads.z) };
  const names = WORK_OFFSETS.filter((name) => name === zero || (request.all && lengthOf(places[name]) > 0));
  for (const name of names) await controller.channel.ask({ text: blockFor(name, plus(places[name], change), facts) });
  const stored = (await controller.reread(facts)).offsets.places;
  const wrong = WORK_OFFSETS.find(
    (name) =>
      lengthOf(minus(stored[name], names.includes(name) ? plus(places[name], change) : places[name])) > READ_BACK,
  );
  if (wrong) {
    const message = `${wrong} now reads ${inWords(stored[wrong])}, which is not what was sent. It was ${inWords(places[wrong])}.`;
    refuse('garbled-reply', message, 'Check the cable, and touch off again.');
  }
  for (const name of names)
    for (const slide of ['x', 'z'] as const) if (wanted[slide] !== undefined) controller.bearings.touch(name, slide);
  return names.map((name) =>
    info(
      'zero-set',
      `${name} is now at ${inWords(stored[name])} from machine zero. It was at ${inWords(places[name])}.`,
    ),
  );
}
