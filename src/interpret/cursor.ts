// Reads one line of a program in place, without copying it.
import { LIMITS } from '../core/limits.ts';
import { POWERS_OF_TEN } from '../core/units.ts';
import { Fault, syntaxFault } from './fault.ts';

export const END = -1;
const [TAB, SPACE, OPEN, PLUS, MINUS, POINT, ZERO, NINE, NO_BREAK_SPACE] = [9, 32, 40, 43, 45, 46, 48, 57, 160];

/** So many fit a 32-bit integer. */
const MOST_PLAIN_DIGITS = 9;

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

export function isLetter(code: number): boolean {
  return code >= 65 && code <= 90;
}

export class Cursor {
  position = 0;
  /** The last comment passed on this line. */
  comment?: string;
  /** Whether the last number read had a decimal point. */
  dotted = false;
  lineCount = 0;
  /** What the open line is read from. */
  private text: string;
  private end = 0;
  private starts = new Int32Array(4);

  /** `parentheses` are comments in every dialect but Sinumerik's; `semicolon` starts one in all but Fanuc's. */
  constructor(
    private program: string,
    private readonly comments: { parentheses: boolean; semicolon: boolean },
  ) {
    this.text = program;
    this.index(0);
  }

  /** Adds lines after the last. */
  append(text: string): void {
    const start = this.program.length + 1;
    this.program += `\n${text}`;
    this.index(start);
  }

  private index(start: number): void {
    const text = this.program;
    let [starts, count] = [this.starts, this.lineCount];
    for (let at = start; at >= 0; at = text.indexOf('\n', at) + 1 || -1) {
      if (count + 1 === starts.length) {
        const larger = new Int32Array(4 * count);
        larger.set(starts);
        starts = larger;
      }
      starts[count++] = at;
    }
    starts[count] = text.length + 1;
    [this.starts, this.lineCount] = [starts, count];
  }

  /** Lines count from 1. */
  open(line: number): void {
    this.text = this.program;
    this.position = this.starts[line - 1];
    this.end = this.starts[line] - 1;
    this.comment = undefined;
    if (this.end - this.position > LIMITS.lineLength) {
      throw new Fault(
        'line-too-long',
        `This line has more than ${LIMITS.lineLength} characters.`,
        'Put each block on a line of its own.',
      );
    }
  }

  /** Reads `text`, if there is one, in place of the open line. */
  replaceLine(text?: string): void {
    if (text !== undefined) [this.text, this.position, this.end] = [text, 0, text.length];
  }

  lineText(line: number): string {
    return this.program.slice(
      this.starts[line - 1],
      Math.min(this.starts[line] - 1, this.starts[line - 1] + LIMITS.lineLength),
    );
  }

  /** A line without its comments. */
  codeOf(line: number): string {
    return this.lineText(line).replace(this.comments.parentheses ? /\([^)]*\)?|;.*/g : /;.*/, '');
  }

  /** The comments of a line, joined. */
  commentOf(line: number): string {
    const found = this.lineText(line).match(this.comments.parentheses ? /\(.*\)|;.*/g : /;.*|(?<=MSG\s*\(\s*)".*"/gi);
    return (found ?? []).map((text) => text.replace(/^[(;"]|[)"]$/g, '').trim()).join(' ');
  }

  /** What is left of the open line. */
  rest(): string {
    return this.text.slice(this.position, this.end);
  }

  /** The next character that counts, in upper case, without taking it. */
  peek(): number {
    const next = this.position < this.end ? this.text.charCodeAt(this.position) : END;
    // Letters, digits and signs are nearly all of a program; this short way is inlined.
    return (next > OPEN && next <= 90 && next !== 59) || next === END ? next : this.passBlanks();
  }

  private passBlanks(): number {
    for (; this.position < this.end; this.position++) {
      const code = this.text.charCodeAt(this.position);
      if (code === SPACE || code === TAB || code === NO_BREAK_SPACE) continue;
      if (code === OPEN && this.comments.parentheses) this.passComment();
      else if (code === 59 && this.comments.semicolon) {
        this.comment = this.text.slice(this.position + 1, this.end);
        this.position = this.end - 1;
      } else return code >= 97 && code <= 122 ? code - 32 : code;
    }
    return END;
  }

  /** The character `offset` after the one that `peek` gave, in upper case. */
  ahead(offset: number): number {
    const code = this.position + offset < this.end ? this.text.charCodeAt(this.position + offset) : END;
    return code >= 97 && code <= 122 ? code - 32 : code;
  }

  /** Takes `word`, given in upper case, if it comes next. */
  take(word: string): boolean {
    this.peek();
    for (let i = 0; i < word.length; i++) if (this.ahead(i) !== word.charCodeAt(i)) return false;
    this.position += word.length;
    return true;
  }

  expect(word: string): void {
    if (!this.take(word)) throw syntaxFault(`"${word}" is missing before ${this.shownRest()}.`);
  }

  /** Takes what the sticky `pattern` matches next. */
  match(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    if (found === undefined || this.position + found.length > this.end) return undefined;
    this.position += found.length;
    return found;
  }

  /** A plain number with an optional sign; NaN, with nothing taken, if there is none. */
  number(): number {
    const { text, end } = this;
    this.peek();
    let at = this.position;
    const sign = text.charCodeAt(at);
    if (sign === MINUS || sign === PLUS) at++;
    while (at < end && text.charCodeAt(at) === SPACE) at++;
    let whole = 0;
    let digits = 0;
    let decimals = -1;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= NINE) {
        whole = whole * 10 + (code - ZERO);
        digits++;
        if (decimals >= 0) decimals++;
      } else if (code === POINT && decimals < 0) decimals = 0;
      else break;
    }
    if (digits === 0) return NaN;
    this.dotted = decimals >= 0;
    const value =
      digits > 15
        ? Number(text.slice(this.position, at).replace(/[-+ ]/g, ''))
        : decimals > 0
          ? whole / POWERS_OF_TEN[decimals]
          : whole;
    this.position = at;
    return sign === MINUS ? -value : value;
  }

  /**
   * Takes words such as for as long as nothing else comes. They are nearly all of a long program, and one
   * loop reads them in half the time. Whatever it stops at is left whole for `peek` and `number`.
   */
  takePlainWords(block: { add(letter: number, value: number, dotted: boolean): void }): void {
    const { text, end } = this;
    let at = this.position;
    while (at < end) {
      const letter = text.charCodeAt(at++);
      if (letter === SPACE) continue;
      if (!isLetter(letter)) return;
      const isNegative = text.charCodeAt(at) === MINUS;
      if (isNegative) at++;
      const first = at;
      let whole = 0;
      let point = -1;
      for (; at < end; at++) {
        const code = text.charCodeAt(at);
        if (code >= ZERO && code <= NINE) whole = (whole * 10 + code - ZERO) | 0;
        else if (code === POINT && point < 0) point = at;
        else break;
      }
      const digits = at - first - (point < 0 ? 0 : 1);
      if (digits < 1 || digits > MOST_PLAIN_DIGITS) return;
      const value = point < 0 ? whole : whole / POWERS_OF_TEN[at - point - 1];
      this.position = at;
      block.add(letter - 65, isNegative ? -value : value, point >= 0);
    }
  }

  skipRest(): void {
    this.position = this.end;
  }

  shownRest(): string {
    return this.peek() === END
      ? 'the end of the line'
      : JSON.stringify(this.text.slice(this.position, Math.min(this.end, this.position + 20)));
  }

  // Programs do nest parentheses; the outer pair is taken if it closes.
  private passComment(): void {
    let [depth, close] = [0, -1];
    for (let at = this.position; at < this.end; at++) {
      const code = this.text.charCodeAt(at);
      if (code === OPEN) depth++;
      else if (code === 41) [depth, close] = [depth - 1, at];
      if (depth === 0) break;
    }
    if (close < 0) throw syntaxFault('A comment is not closed.', 'Add the ")".');
    this.comment = this.text.slice(this.position + 1, close);
    this.position = close;
  }
}
