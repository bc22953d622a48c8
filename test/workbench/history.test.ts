import { expect, it } from 'vitest';
import { edited, historyOf, redone, undone } from '../../src/workbench/page/job/history.ts';

const typed = (edits) =>
  edits.reduce((history, [text, place, time]) => edited(history, text, place && { place, time }), historyOf(''));

it('takes keys that are typed in one place without a pause as one edit', () => {
  const { past, present } = typed([
    ['0', 'feed', 0],
    ['0.', 'feed', 900],
    ['0.2', 'feed', 1800],
    ['0.25', 'feed', 9000],
    ['0.25 2', 'speed', 9100],
    ['removed'],
    ['removed again'],
  ]);
  expect([...past, present]).toEqual(['', '0.2', '0.25', '0.25 2', 'removed', 'removed again']);
});

it('redoes what was undone, until another edit is made', () => {
  const back = undone(typed([['a'], ['b', 'name', 0]]));
  expect([back.present, redone(back).present, redone(redone(back)).present]).toEqual(['a', 'b', 'b']);
  expect(edited(back, 'c', { place: 'name', time: 1 })).toMatchObject({ past: ['', 'a'], future: [] });
  expect(undone(undone(back)).present).toBe('');
});
