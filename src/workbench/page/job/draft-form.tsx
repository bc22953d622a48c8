// What a draft may be told about a dropped drawing: the same as the flags of `init`.
import type { JSX } from 'preact';
import type { Drafting } from './use-draft.ts';
import type { DraftInputs } from '../worker/worker.ts';

type Key = keyof DraftInputs['typed'];

const ANY: [Key, string, string][] = [
  ['material', 'Material', 'C45'],
  ['finish', 'Ø=Ra', '32=0.4'],
];
const OF_SHEET: typeof ANY = [
  ['axis', 'Axis', 'y=0'],
  ['units', 'Units', 'mm, inch'],
  ['scale', 'Scale', '1'],
  ['view', 'View', '1'],
  ['layers', 'Layers', 'all'],
];
const OF_MODEL: typeof ANY = [['solid', 'Solid', '1']];

export function DraftForm({ inputs, isBusy, draft, close }: Drafting & { inputs: DraftInputs }): JSX.Element {
  const fields = [...ANY, ...(/\.dxf$/i.test(inputs.file) ? OF_SHEET : OF_MODEL)];
  const submit = (event: SubmitEvent & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    const entered = new FormData(event.currentTarget);
    const typed = fields.map(([key]): [Key, string] => [key, (entered.get(key) as string).trim()]);
    draft({
      ...inputs,
      typed: Object.fromEntries(typed.filter(([, text]) => text !== '')),
      reverse: entered.has('reverse'),
    });
  };
  return (
    <form class="draft" aria-label="Draft" onSubmit={submit}>
      <b>Draft from {inputs.file}</b>
      {fields.map(([key, label, example]) => (
        <label key={key}>
          {label} <input name={key} placeholder={example} list={key === 'material' ? 'materials' : undefined} />
        </label>
      ))}
      <label>
        Other end <input type="checkbox" name="reverse" />
      </label>
      <p>
        <button disabled={isBusy}>Draft again</button>{' '}
        <button type="button" onClick={close}>
          Close
        </button>
      </p>
    </form>
  );
}
