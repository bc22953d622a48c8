// Splits a block of the ISO dialects into words.
import { type Block, nameOf } from './block.ts';
import { type Cursor, END, isDigit, isLetter } from './cursor.ts';
import type { Evaluator } from './expression.ts';
import { Fault, syntaxFault } from './fault.ts';

const [HASH, DOLLAR, COMMA, SEMICOLON] = [35, 36, 44, 59];

/** Reads words up to the end of the line, or to a `#` that starts an assignment. Without `evaluator` only plain numbers do. */
export function readWords(cursor: Cursor, block: Block, evaluator?: Evaluator): void {
  cursor.takePlainWords(block);
  for (let code = cursor.peek(); code !== END && !(code === HASH && evaluator); code = cursor.peek()) {
    if (isLetter(code)) {
      cursor.position++;
      const plain = cursor.number();
      if (!Number.isNaN(plain)) block.add(code - 65, plain, cursor.dotted);
      else {
        const value = computed(cursor, nameOf(code - 65), evaluator);
        // A vacant variable leaves the word out.
        if (!Number.isNaN(value)) block.add(code - 65, value, true);
      }
    } else if (code === COMMA && isDigit(cursor.ahead(1))) {
      throw new Fault(
        'decimal-comma',
        `A number has a decimal comma at ${cursor.shownRest()}.`,
        'Write decimals with a point.',
      );
    } else if (code === DOLLAR || (code === COMMA && isLetter(cursor.ahead(1)))) {
      const name = code === DOLLAR ? '$' : `,${nameOf(cursor.ahead(1) - 65)}`;
      cursor.position += name.length;
      const plain = cursor.number();
      block.named.set(name, Number.isNaN(plain) ? computed(cursor, name, evaluator) : plain);
    } else if (code === SEMICOLON) {
      // Fanuc's manuals print the end of a block this way, and people type it.
      cursor.position++;
      if (cursor.peek() !== END)
        throw syntaxFault(
          'Text follows the ";" that ends this block.',
          'Put comments in parentheses, and each block on a line of its own.',
        );
    } else throw syntaxFault(`${cursor.shownRest()} is not a word.`);
  }
}

function computed(cursor: Cursor, address: string, evaluator?: Evaluator): number {
  const start = cursor.position;
  const starts = cursor.match(/[-+ ]*(?:[#[]|[a-z]{2,6}[ \t]*\[)/iy);
  cursor.position = start;
  if (evaluator && starts) return evaluator.operand();
  throw syntaxFault(`${address} has no number, before ${cursor.shownRest()}.`);
}
