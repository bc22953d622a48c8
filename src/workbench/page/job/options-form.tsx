// The post's options. They hold while the page is open; a profile keeps them.
import type { JSX } from 'preact';
import type { ListedOption } from '../../../pipeline/option-list.ts';
import type { Settings } from '../worker/worker.ts';

interface Props {
  options: ListedOption[];
  settings: Settings;
  /** `place` names the field, where the value is typed. */
  change(settings: Settings, place?: string): void;
}

function Input({ option, settings, change }: Omit<Props, 'options'> & { option: ListedOption }): JSX.Element {
  const { name, choices } = option;
  const [id, value] = [`option-${name}`, settings[name] ?? option.value];
  const set = (next: Settings[string]): void =>
    change({ ...settings, [name]: next }, choices || typeof next === 'boolean' ? undefined : id);
  if (typeof option.value === 'boolean')
    return (
      <input id={id} type="checkbox" checked={value === true} onChange={(event) => set(event.currentTarget.checked)} />
    );
  if (!choices) return <input id={id} value={String(value)} onChange={(event) => set(event.currentTarget.value)} />;
  return (
    <select id={id} value={String(value)} onChange={(event) => set(event.currentTarget.value)}>
      {choices.map((choice) => (
        <option>{choice}</option>
      ))}
    </select>
  );
}

export function OptionsForm({ options, settings, change }: Props): JSX.Element {
  const flags = Object.entries(settings).map(([name, value]) => `--set ${name}=${value}`);
  return (
    <div class="pane padded">
      {options.length === 0 && (
        <p class="quiet">The options are listed once the job names a machine with this control.</p>
      )}
      {options.map((option) => (
        <div class="option" key={option.name}>
          <label for={`option-${option.name}`}>{option.name}</label>
          <Input option={option} settings={settings} change={change} />
          <span class="quiet">{option.description}</span>
        </div>
      ))}
      {flags.length > 0 && (
        <p class="quiet">
          These are not saved with the job. Put them into the profile's control, or use <code>{flags.join(' ')}</code>.{' '}
          <button onClick={() => change({})}>Back to the profile's</button>
        </p>
      )}
    </div>
  );
}
