// The words of one block. One instance is refilled for each, and remembers which words were used.
import { Fault, syntaxFault } from './fault.ts';

export const [A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z] = Array.from(
  { length: 26 },
  (_, i) => i,
);
export type Letter = number;

const LARGEST = 1e9;

export function letterOf(name: string): Letter {
  return name.charCodeAt(0) - 65;
}

export function nameOf(letter: Letter): string {
  return String.fromCharCode(65 + letter);
}

export class Block {
  /** G numbers times ten, so that G51.2 is 512. */
  readonly gCodes: number[] = [];
  readonly mCodes: number[] = [];
  /** Words with longer addresses, such as CR or ,C. */
  readonly named = new Map<string, number>();
  private readonly values = new Float64Array(26);
  private present = 0;
  private bare = 0;
  private unused = 0;

  clear(): void {
    this.present = this.bare = this.unused = 0;
    while (this.gCodes.length > 0) this.gCodes.pop();
    while (this.mCodes.length > 0) this.mCodes.pop();
    if (this.named.size > 0) this.named.clear();
  }

  add(letter: Letter, value: number, dotted: boolean): void {
    if (!(Math.abs(value) < LARGEST))
      throw new Fault('bad-value', `${nameOf(letter)} is too large, or not a number.`, 'Correct the word.');
    if (letter === G) this.gCodes.push(Math.round(value * 10));
    else if (letter === M) this.mCodes.push(value);
    else if (letter !== N) {
      const bit = 1 << letter;
      if (this.present & bit)
        throw syntaxFault(
          `${nameOf(letter)} stands twice in this block.`,
          'Remove one, or start a new line between them.',
        );
      this.present |= bit;
      this.unused |= bit;
      if (!dotted) this.bare |= bit;
      this.values[letter] = value;
    }
  }

  has(letter: Letter): boolean {
    return (this.present & (1 << letter)) !== 0;
  }

  /** Whether any of the letters in the mask is there and not yet used. */
  offers(mask: number): boolean {
    return (this.unused & mask) !== 0;
  }

  hasPoint(letter: Letter): boolean {
    return (this.bare & (1 << letter)) === 0;
  }

  /** The word's value without using it up; NaN if it is not there. */
  peek(letter: Letter): number {
    return this.has(letter) ? this.values[letter] : NaN;
  }

  /** The word's value; each word can be used once. */
  take(letter: Letter): number | undefined {
    const bit = 1 << letter;
    if (!(this.unused & bit)) return undefined;
    this.unused &= ~bit;
    return this.values[letter];
  }

  need(letter: Letter, by: string): number {
    const value = this.take(letter);
    if (value === undefined)
      throw new Fault('missing-word', `${by} needs the word ${nameOf(letter)}.`, `Add ${nameOf(letter)}.`);
    return value;
  }

  takeNamed(name: string): number | undefined {
    if (this.named.size === 0) return undefined;
    const value = this.named.get(name);
    this.named.delete(name);
    return value;
  }

  /** Takes these letters out, as if they had not been written. */
  remove(mask: number): void {
    this.present &= ~mask;
    this.unused &= ~mask;
  }

  /** Marks every word as used. */
  drop(): void {
    this.unused = 0;
    this.named.clear();
  }

  /** The words that nothing used, as text. */
  leftOver(): string | undefined {
    if (this.unused === 0 && this.named.size === 0) return undefined;
    const letters = [...this.values].flatMap((value, letter) =>
      this.unused & (1 << letter) ? `${nameOf(letter)}${value}` : [],
    );
    return [
      ...letters,
      ...[...this.named].map(([name, value]) => `${name}${name.length > 1 && name[0] !== ',' ? '=' : ''}${value}`),
    ].join(' ');
  }
}

export function maskOf(...letters: Letter[]): number {
  return letters.reduce((mask, letter) => mask | (1 << letter), 0);
}
