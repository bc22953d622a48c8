import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../helpers.ts';
import { drafted, faultsOf, strayOf } from './helpers.ts';
import { contoursOf, drawnParts, sheetFor } from './random-drawings.ts';

it('95 % of random parts are drafted ready, the rest say why not, and none is ready and wrong', () => {
  const outcomes = fc.sample(drawnParts, { ...runs(20), unbiased: true }).map((part) => {
    const { result, text } = drafted(sheetFor(part), part);
    const isReady = result.verdict === 'ready';
    const stray = isReady ? strayOf(text, contoursOf(part)) : 0;
    expect.soft(stray, JSON.stringify(part)).toBeLessThan(0.02);
    expect(faultsOf(result).length > 0).toBe(!isReady);
    return { isReady, stray, error: isReady ? result.part.largestError : 0 };
  });
  const ready = outcomes.filter(({ isReady }) => isReady).length;
  const worst = (key) => Math.max(...outcomes.map((outcome) => outcome[key]));
  if (process.env.FUZZ) console.table({ parts: outcomes.length, ready, stray: worst('stray'), error: worst('error') });
  expect(ready / outcomes.length).toBeGreaterThanOrEqual(0.95);
}, 3_600_000);
