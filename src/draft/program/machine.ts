// The built-in machine to read a program on, where the user names none.
import type { Source } from '../../core/text.ts';
import { detectDialect } from '../../interpret/detect.ts';
import type { Dialect } from '../../machine/control.ts';
import type { Machine } from '../../machine/profile.ts';
import { postOf } from '../../pipeline/control.ts';
import type { Options } from '../../pipeline/result.ts';

/** The built-in machine with the most axes under each control. */
export const BEST_EQUIPPED: Record<Dialect, string> = {
  sinumerik: 'turn-mill',
  fanuc: 'turn-mill',
  linuxcnc: 'turn-mill',
  haas: 'haas-st-20y',
  grbl: 'grbl-lathe',
};

export function machineFor(program: Source, builtIn: (name: string) => Machine, post?: Options['post']): string {
  if (post !== undefined) return BEST_EQUIPPED[postOf(post).dialect];
  const general = builtIn('turn-mill');
  const withHaas = { ...general, controls: { ...general.controls, ...builtIn('haas-st-20y').controls } };
  return BEST_EQUIPPED[detectDialect(program, withHaas).dialect];
}
