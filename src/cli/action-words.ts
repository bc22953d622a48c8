// An action as the operator types it, such as `jog F300` or `zero D20 Z0 G55`, and as it is read back to them.
import { refuse } from '../core/diagnostic.ts';
import type { Wording } from '../core/wording.ts';
import { type Action, JOG } from '../stream/actions.ts';
import { checkedAction } from '../stream/control.ts';

const KEYS: Record<string, Record<string, string | undefined> | undefined> = {
  jog: { X: 'x', Z: 'z', F: 'feed' },
  zero: { X: 'x', D: 'diameter', Z: 'z' },
};
const EXAMPLES: Record<string, string | undefined> = { jog: 'jog X-1.5 Z2 F300', zero: 'zero D20.04 Z0 G55' };

/** Lengths are typed in the units of `say`. */
export function actionFrom(action: string, words: string[], say: Wording): Action {
  if (action === 'send') return checkedAction({ action, line: words.join(' ') });
  const fields = new Map<string, unknown>();
  for (const word of words) {
    const [key, value] = fieldOf(action, word.toUpperCase(), say) ?? [];
    if (!key || fields.has(key)) {
      const remedy = EXAMPLES[action] ? `Write it as in: ${EXAMPLES[action]}` : 'Leave it out.';
      refuse('bad-value', `${action} does not take "${word}"${key ? ' twice' : ''}.`, remedy);
    }
    fields.set(key, value);
  }
  return checkedAction({ action, ...Object.fromEntries(fields) });
}

function fieldOf(action: string, word: string, say: Wording): [string, unknown] | undefined {
  if (action === 'zero' && word === 'ALL') return ['all', true];
  if (action === 'zero' && /^G5[4-9]$/.test(word)) return ['offset', word];
  const [, letter, number] = /^([A-Z])=?([-+]?(?:\d+\.?\d*|\.\d+))$/.exec(word) ?? [];
  const key = KEYS[action]?.[letter];
  return key ? [key, Number(number) * say.unit('mm').size] : undefined;
}

/** For one that may move. */
export function whatWillHappen(action: Action, say: Wording): string {
  if (action.action === 'send') return `${action.line} is sent, and may move the machine.`;
  if (action.action === 'home') return 'The slides will run to their switches.';
  if (action.action !== 'jog') return 'The machine will go on with the lines that it has.';
  const ways = [action.x && `${say.length(action.x)} in X (on the radius)`, action.z && `${say.length(action.z)} in Z`];
  return `The tool will move by ${ways.filter(Boolean).join(' and ') || 'nothing'}, at ${say.amount(action.feed ?? JOG.usualFeed, 'mm/min')}.`;
}
