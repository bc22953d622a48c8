import fc from 'fast-check';
import { parseLine } from 'gcode-parser';
import { expect, it } from 'vitest';
import { Block, letterOf } from '../../src/interpret/block.ts';
import { Cursor } from '../../src/interpret/cursor.ts';
import { readWords } from '../../src/interpret/lexer.ts';
import { runs } from '../helpers.ts';

it('splits plain blocks as gcode-parser does', () => {
  const word = fc.tuple(
    fc.constantFrom(...'XYZFSIKxzf'),
    fc.integer({ min: -999_999, max: 999_999 }),
    fc.constantFrom('', ' ', ' (a comment) '),
  );
  fc.assert(
    fc.property(fc.uniqueArray(word, { selector: ([letter]) => letter.toUpperCase(), minLength: 1 }), (words) => {
      const text = words.map(([letter, value, gap]) => `${letter}${value / 1000}${gap}`).join('');
      const [cursor, block] = [new Cursor(text, { parentheses: true, semicolon: true }), new Block()];
      cursor.open(1);
      readWords(cursor, block);
      for (const [letter, value] of parseLine(text).words) expect(block.take(letterOf(letter))).toBe(value);
      expect(block.leftOver()).toBeUndefined();
    }),
    runs(200),
  );
});

// Capitals take the quick loop for plain words, and small letters the general way.
it('reads any run of letters, digits and signs alike in both cases', () => {
  const read = (text) => {
    const [cursor, block] = [new Cursor(`${text}\n-1`, { parentheses: true, semicolon: true }), new Block()];
    cursor.open(1);
    try {
      readWords(cursor, block);
      return [block.gCodes, ...[...'XZ'].map(letterOf).map((letter) => [block.peek(letter), block.hasPoint(letter)])];
    } catch (fault) {
      return fault.message.toUpperCase();
    }
  };
  const tail = fc.string({ unit: fc.constantFrom(...'0001234567899.-+ '), maxLength: 13 });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...'GXZ'), tail), { maxLength: 3 }), (words) => {
      const text = words.flat().join('');
      expect(read(text)).toEqual(read(text.toLowerCase()));
    }),
    runs(2000),
  );
});
