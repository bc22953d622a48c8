// The keys of one thing in the job as fields, built from its JSON Schema.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { isRecord } from '../../../core/document.ts';
import { contourAdded } from './additions.ts';
import { type Form, recordOf, RIVALS, type Schema } from './form.ts';
import { Entry, Faults } from './form-entry.tsx';
import { Points } from './form-points.tsx';
import type { Path } from './job-text.ts';
import { Sketch } from './sketch.tsx';
import { fieldTitle, keyTitle } from './titles.ts';

interface Props {
  form: Form;
  path: Path;
  schema?: Schema;
  value: unknown;
}

/** These have a place of their own in the form, or need none. */
const ELSEWHERE = ['$schema', 'version', 'type', 'stock', 'part', 'tools', 'operations', 'todo'];
/** Shown even while they are absent. */
const ALWAYS_SHOWN = /^(part\.(outside|inside)|stock\.face|operations\.\d+\.(name|side))$/;

/** What is given or needed comes first, and the rest under "More". */
export function Fields({ form, path, schema, value }: Props): JSX.Element {
  const data = recordOf(value);
  const id = path.join('.');
  const entries = Object.entries(schema?.properties ?? {}).filter(([key]) => !ELSEWHERE.includes(key));
  const isUsual = (key: string): boolean =>
    key in data || (RIVALS[key] ?? '') in data || schema?.required?.includes(key) || ALWAYS_SHOWN.test(`${id}.${key}`);
  // A field stays where it first appeared, so that it keeps the focus while it is emptied and filled.
  const [usual] = useState(() => new Set<string>());
  const [isMoreOpen, setMoreOpen] = useState(false);
  if (!isMoreOpen) for (const [key] of entries) if (isUsual(key)) usual.add(key);
  const fields = (shown: boolean): JSX.Element[] =>
    entries
      .filter(([key]) => usual.has(key) === shown)
      .map(([key, inner]) => <Field key={key} form={form} path={[...path, key]} schema={inner} value={data[key]} />);
  const isStray = (key: string): boolean =>
    path.length > 0 && key.startsWith(`${id}.`) && !entries.some(([name]) => `${key}.`.startsWith(`${id}.${name}.`));
  return (
    <>
      <Faults form={form} matches={(key) => key === id || isStray(key)} />
      {fields(true)}
      {usual.size < entries.length && (
        <button type="button" class="more" aria-expanded={isMoreOpen} onClick={() => setMoreOpen(!isMoreOpen)}>
          More
        </button>
      )}
      {isMoreOpen && fields(false)}
    </>
  );
}

function Field({ form, path, schema = {}, value }: Props): JSX.Element {
  const id = path.join('.');
  // An allowance is one number, or one for each direction.
  const properties =
    schema.properties ?? (isRecord(value) ? schema.anyOf?.find((each) => each.properties)?.properties : undefined);
  if (properties)
    return (
      <>
        {Object.entries(properties).map(([name, inner]) => (
          <Field form={form} path={[...path, name]} schema={inner} value={recordOf(value)[name]} />
        ))}
        <Faults form={form} matches={(each) => each === id} />
      </>
    );
  const list = [schema, ...(schema.anyOf ?? [])].find(({ items }) => items?.properties?.z);
  const unit = list?.items?.properties?.z.unit ?? '';
  const contour = list && <Contour form={form} path={path} value={value} unit={unit} />;
  if (contour && (Array.isArray(value) || list === schema)) return contour;
  const guess = form.guesses.get(id);
  return (
    <>
      <div class="field" title={schema.description}>
        <Sketch path={path} />
        <label for={id}>{fieldTitle(path)}</label>
        <Input form={form} path={path} schema={schema} value={value} />
      </div>
      {guess && (
        <p class="note warning">
          A guess: {guess}.{' '}
          <button type="button" aria-label={`Confirm ${id}`} onClick={() => form.change([[path, value]])}>
            Confirm
          </button>
        </p>
      )}
      {value === undefined && contour}
      <Faults form={form} matches={(each) => `${each}.`.startsWith(`${id}.`)} />
    </>
  );
}

function Input({ form, path, schema = {}, value }: Props): JSX.Element {
  const [id, key] = [path.join('.'), String(path.at(-1))];
  if (key === 'tool') {
    const isKnown = form.tools.some(({ number }) => number === value);
    const choices = form.tools.map(({ number, title }): Option => [number, title]);
    return (
      <Choice form={form} path={path} value={value} choices={isKnown ? choices : [[value, '(none)'], ...choices]} />
    );
  }
  if (schema.enum) {
    const choices = schema.enum.map((choice): Option => [choice, String(choice)]);
    const unstated: Option = [undefined, `(${String(schema.default ?? 'derived')})`];
    return <Choice form={form} path={path} value={value} choices={[unstated, ...choices]} />;
  }
  if (schema.type === 'boolean')
    return (
      <input
        id={id}
        type="checkbox"
        checked={value === true}
        onChange={(event) => form.change([[path, event.currentTarget.checked || undefined]])}
      />
    );
  const numeric = schema.type === 'number' || schema.type === 'integer' || schema.anyOf?.[0].type === 'number';
  return (
    <>
      <Entry
        id={id}
        form={form}
        path={path}
        value={value}
        numeric={numeric}
        list={key === 'material' || key === 'machine' ? `${key}s` : undefined}
        words={schema.items?.type === 'string'}
        class={numeric ? undefined : 'wide'}
        placeholder={String(schema.default ?? '')}
      />
      {numeric && <span class="quiet">{schema.unit ?? schema.anyOf?.[0].unit}</span>}
    </>
  );
}

type Option = [value: unknown, title: string];

function Choice({ form, path, value, choices }: Props & { choices: Option[] }): JSX.Element {
  return (
    <select
      id={path.join('.')}
      class="wide"
      value={String(value ?? '')}
      onChange={(event) => form.change([[path, choices[event.currentTarget.selectedIndex][0]]])}
    >
      {choices.map(([choice, title]) => (
        <option value={String(choice ?? '')}>{title}</option>
      ))}
    </select>
  );
}

function Contour({ form, path, value, unit }: Props & { unit: string }): JSX.Element {
  const key = String(path.at(-1));
  if (!Array.isArray(value))
    return (
      <p>
        <button type="button" onClick={() => form.change(contourAdded(form, path))}>
          Give the {key} by points
        </button>
      </p>
    );
  return (
    <>
      <p>{keyTitle(key)}</p>
      <Points form={form} path={path} points={value} unit={unit} />
    </>
  );
}
