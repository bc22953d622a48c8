// What the page calls operations, tools and keys.
import type { Data } from './form.ts';
import type { Path } from './job-text.ts';

function word(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

export function operationTitle({ name, type, side, tool }: Data, index: number): string {
  const kind = [side === 'inside' && side, word(type)].filter(Boolean).join(' ');
  return `${index + 1} ${word(name) ?? kind}${word(tool) ? ` · T${word(tool)}` : ''}`;
}

export function toolTitle({ number, name, type, code, diameter, width }: Data): string {
  const size = word(diameter) ? `Ø${word(diameter)}` : word(width) && `${word(width)} wide`;
  return `T${word(number) ?? '?'} ${word(name) ?? word(code) ?? [word(type), size].filter(Boolean).join(' ')}`;
}

export function keyTitle(key: string): string {
  // Ra and Rz are symbols.
  if (key.length < 3 && !['to', 'at'].includes(key)) return key;
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (letter) => letter.toUpperCase());
}

export function fieldTitle(path: Path): string {
  const [parent, key] = [String(path.at(-2)), String(path.at(-1))];
  if (parent === 'finish') return `Wanted ${key}`;
  if (parent === 'limits' && key !== 'maxFeed') return `${keyTitle(key)} limit`;
  const isPartOfKey = ['holder', 'wiper', 'jaws', 'center', 'leave', 'finishAllowance'].includes(parent);
  return isPartOfKey ? `${keyTitle(parent)}: ${keyTitle(key).toLowerCase()}` : keyTitle(key);
}
