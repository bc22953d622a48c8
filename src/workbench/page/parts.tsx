// Small pieces that several views use.
import { type ComponentChildren, createContext, type JSX } from 'preact';
import { METRIC } from '../../core/wording.ts';
import type { Picture } from './worker/operation-view.ts';

/** Words figures in the units of the job that is shown. */
export const Say = createContext(METRIC);

export function Tabs<Name extends string>({
  names,
  chosen,
  choose,
}: {
  names: readonly Name[];
  chosen: Name;
  choose(name: NoInfer<Name>): void;
}): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === 'ArrowRight' ? 1 : event.key === 'ArrowLeft' ? -1 : 0;
    if (step === 0) return;
    const next = (names.indexOf(chosen) + step + names.length) % names.length;
    choose(names[next]);
    ((event.currentTarget as HTMLElement).children[next] as HTMLElement).focus();
  };
  return (
    <div role="tablist" onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          role="tab"
          aria-selected={name === chosen}
          tabIndex={name === chosen ? 0 : -1}
          onClick={() => choose(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

/** The SVG comes from the report's own drawing code, which escapes every value. */
export function Figure({ title, svg }: Picture): JSX.Element {
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <div dangerouslySetInnerHTML={{ __html: svg }} />
    </figure>
  );
}

export function Table({ title, head, rows }: { title: string; head?: string[]; rows: string[][] }): JSX.Element | null {
  if (rows.length === 0) return null;
  return (
    <div>
      <h2>{title}</h2>
      <table>
        {head && (
          <thead>
            <tr>
              {head.map((cell) => (
                <th>{cell}</th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map((row) => (
            <tr>
              {row.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function FileButton({
  label,
  accept,
  onFile,
}: {
  label: string;
  accept?: string;
  onFile(file: File): void;
}): JSX.Element {
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) onFile(file);
    currentTarget.value = '';
  };
  return (
    <>
      <input type="file" hidden aria-label={label} accept={accept} onChange={onChange} />
      <button onClick={(event) => (event.currentTarget.previousElementSibling as HTMLElement).click()}>{label}</button>
    </>
  );
}

/** A list of actions: it acts on the choice, and shows its title again. */
export function Menu({
  title,
  disabled,
  act,
  children,
}: {
  title: string;
  disabled?: boolean;
  act(value: string): void;
  children: ComponentChildren;
}): JSX.Element {
  const onChange = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    act(currentTarget.value);
    currentTarget.value = '';
  };
  return (
    <select class="menu" aria-label={title} disabled={disabled} onChange={onChange}>
      <option value="">{title}…</option>
      {children}
    </select>
  );
}
