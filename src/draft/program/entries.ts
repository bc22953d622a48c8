// The values of a drafted job, each with where it comes from, and their YAML.
import { INCH, round, type Units } from '../../core/units.ts';

export interface Entry {
  key: string;
  value: string | number;
  /** A length is in mm until it is written. */
  isLength?: boolean;
  note?: string;
}

export const FROM_COMMENT = 'from a comment';

export function guess(reason: string): string {
  return `guess: ${reason}`;
}

export function entry(key: string, value: Entry['value'] | undefined, note?: string): Entry[] {
  return value === undefined ? [] : [{ key, value, note }];
}

export function length(key: string, value: number | undefined, note?: string): Entry[] {
  return value === undefined ? [] : [{ key, value, note, isLength: true }];
}

/** What a comment says, or else the guess. */
export function saidOr(key: string, said: number | undefined, guessed: number, reason: string): Entry[] {
  return length(key, said ?? guessed, said === undefined ? guess(reason) : FROM_COMMENT);
}

export function linesOf(entries: readonly Entry[], units: Units): string[] {
  return entries.map(({ key, value, isLength, note }) => {
    const number = isLength && units === 'inch' ? round(Number(value) / INCH, 4) : round(Number(value));
    // Anything but a plain word is quoted, so that a program's text stays text.
    const isPlain = /^(?!(true|false|null)$)[a-z][\w-]*$/i.test(String(value));
    const written = typeof value === 'number' ? number : isPlain ? value : JSON.stringify(value);
    return `${key}: ${written}${note ? ` # ${note}` : ''}`;
  });
}
