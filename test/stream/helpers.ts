import { controlSchema } from '../../src/machine/control.ts';
import { loadMachine } from '../../src/index.ts';
import { prepare } from '../../src/stream/prepare.ts';
import { VirtualGrbl } from '../../src/stream/virtual/grbl/grbl.ts';
import { buildFor } from '../../src/stream/virtual/wire.ts';

export const LATHE = loadMachine('grbl-lathe');
export const GRBL = { ...controlSchema.parse({}), dialect: 'grbl' };

/** Blocks that all differ, so that a repeated, lost or swapped one shows. */
export function blocksOf(count) {
  const moves = Array.from({ length: count - 3 }, (_, i) => `G1X${10 + (i % 2)}Z-${((i + 1) / 1000).toFixed(3)}F3000`);
  return ['G21G18', 'S1000M3', ...moves, 'M30'];
}

export const sourceOf = (blocks) => ({ text: `${blocks.join('\n')}\n`, file: 'test.nc' });
export const preparedOf = (blocks) => prepare(sourceOf(blocks), { machine: LATHE, post: 'grbl' });

/** A virtual Grbl that is set up for the lathe, with a list of the program's blocks that it has accepted. */
export function watchedGrbl({ speed = 1, settings = {}, ...build } = {}) {
  const usual = buildFor(LATHE, { ...GRBL, ...build });
  const device = new VirtualGrbl({ ...usual, ...build, settings: { ...usual.settings, ...settings } }, speed);
  const accepted = [];
  device.onBlock = (text) => text !== 'G4P0.01' && accepted.push(text);
  return { device, accepted };
}

/** As another sender would, or the operator at a pendant. */
export function type(device, text) {
  for (const byte of Buffer.from(text, 'latin1')) device.receive(byte);
}

/** Whole numbers under a bound, from a seed. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  return (bound) => Math.floor((((state = Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
