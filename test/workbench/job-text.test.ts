import { expect, it } from 'vitest';
import { dataOf, guessesIn, withEdits } from '../../src/workbench/page/job/job-text.ts';
import { refusalOf } from '../helpers.ts';

const TEXT = `operations:
  # Take the skin off.
  - { name: A } # lightly
  # Then the rest.
  - name: B
    feed: 0.2 # guess: a usual one
`;
const list = ['operations'];

it('moves an item with its comments', () => {
  expect(withEdits(TEXT, [{ list, from: 0, to: 1 }])).toBe(`operations:
  # Then the rest.
  - name: B
    feed: 0.2 # guess: a usual one
  # Take the skin off.
  - { name: A } # lightly
`);
});

it.each([
  ['YAML', TEXT],
  ['YAML with CR LF', TEXT.replaceAll('\n', '\r\n')],
  ['JSON', JSON.stringify(dataOf(TEXT))],
])('gives a copy values of its own in %s', (_, text) => {
  const copied = withEdits(text, [{ list, from: 1, to: 2, copy: true }, [[...list, 2, 'name'], 'C: #1']]);
  expect(dataOf(copied).operations).toEqual([{ name: 'A' }, { name: 'B', feed: 0.2 }, { name: 'C: #1', feed: 0.2 }]);
});

it('refuses to put an alias before its anchor, or to remove that', () => {
  const text = 'operations:\n  - &first { name: A }\n  - *first\n';
  for (const edit of [{ list, from: 1, to: 0 }, [[...list, 0]]])
    expect(refusalOf(() => withEdits(text, [edit]))[0].remedy).toContain('YAML tab');
});

it('gives each new item a line, and takes a group away with its last item', () => {
  const points = [0, -5].map((z) => ({ z }));
  const text = withEdits('tools: []\n', [
    [['tools', 0], { number: 1 }],
    [['part', 'outside'], points],
  ]);
  expect(text).toBe('tools:\n  - { number: 1 }\npart:\n  outside:\n    - { z: 0 }\n    - { z: -5 }\n');
  expect(dataOf(withEdits(text, [[['part', 'outside', 0]], [['part', 'outside', 0]]]))).toEqual({
    tools: [{ number: 1 }],
  });
});

it('knows a guess by its key, until the value is given', () => {
  expect([...guessesIn(TEXT)]).toEqual([['operations.1.feed', 'a usual one']]);
  expect(guessesIn(withEdits(TEXT, [[[...list, 0, 'name'], 'Skin']])).size).toBe(1);
  expect(guessesIn(withEdits(TEXT, [[[...list, 1, 'feed'], 0.2]])).size).toBe(0);
});
