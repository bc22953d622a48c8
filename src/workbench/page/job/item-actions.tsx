// Moving, copying and removing one item of a list: an operation, a tool or a point.
import type { JSX } from 'preact';
import type { Form } from './form.ts';
import type { Edit, Path } from './job-text.ts';

interface Props {
  form: Form;
  list: Path;
  index: number;
  count: number;
  name: string;
  /** What a copy at this place must have of its own. */
  ownOfCopy?(path: Path): Edit[];
  /** Told where the item, or its copy, has gone. */
  follow(index: number): void;
}

export function ItemActions({ form, list, index, count, name, ownOfCopy, follow }: Props): JSX.Element {
  const shift = (to: number, copy = false): void => {
    form.change([{ list, from: index, to, copy }, ...((copy && ownOfCopy?.([...list, to])) || [])]);
    follow(to);
  };
  const button = (sign: string, label: string, act: () => void, disabled = false): JSX.Element => (
    <button type="button" aria-label={label} title={label} disabled={disabled} onClick={act}>
      {sign}
    </button>
  );
  return (
    <span class="actions">
      {button('↑', `Move ${name} up`, () => shift(index - 1), index === 0)}
      {button('↓', `Move ${name} down`, () => shift(index + 1), index === count - 1)}
      {button('Copy', `Copy ${name}`, () => shift(index + 1, true))}
      {button('×', `Remove ${name}`, () => form.change([[[...list, index]]]))}
    </span>
  );
}
