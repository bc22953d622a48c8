// The job as a form, built from its JSON Schema.
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import * as z from 'zod';
import { type Change, isRecord } from '../../core/document.ts';
import { round } from '../../core/units.ts';
import { HANDBOOK } from '../../forces/handbook.ts';
import { jobSchema } from '../../job/job.ts';
import { templatesFor } from '../../processes/index.ts';
import type { PlainCut } from '../../processes/process.ts';
import { Entry, Faults, type Form, type Path, RIVALS } from './form-entry.tsx';
import { Points } from './form-points.tsx';
import { Sketch } from './sketch.tsx';

interface Schema {
  type?: string | string[];
  const?: unknown;
  enum?: (string | boolean)[];
  default?: unknown;
  unit?: string;
  description?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  oneOf?: Schema[];
  anyOf?: Schema[];
}

function labelOf(key: string): string {
  return key.length < 3 && !['to', 'at'].includes(key)
    ? key
    : key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (letter) => letter.toUpperCase());
}

/** A bar's "diameter" and "bore" give way to the points of its outside and its inside. */
function Contour({ form, path, points, unit }: { form: Form; path: Path; points: unknown; unit: string }): JSX.Element {
  const key = String(path.at(-1));
  const title = <p class="quiet">{labelOf(key)}</p>;
  if (Array.isArray(points))
    return (
      <>
        {title}
        <Points form={form} path={path} points={points} unit={unit} />
      </>
    );
  const { diameter, from, to } = form.usualCut;
  const start = [from, to].map((z) => ({ diameter: key === 'inside' ? round(diameter / 2, 2) : diameter, z }));
  const replaced: Change[] = path[0] === 'stock' ? [[['stock', key === 'inside' ? 'bore' : 'diameter']]] : [];
  return (
    <p>
      <button type="button" onClick={() => form.change([[path, start], ...replaced])}>
        Give the {key} by points
      </button>
    </p>
  );
}

function fieldLabel(path: Path): string {
  const [parent, key] = [path.at(-2), String(path.at(-1))];
  if (parent === 'finish') return `Wanted ${key}`;
  if (parent === 'limits' && key !== 'maxFeed') return `${labelOf(key)} limit`;
  const isPartOfKey = ['holder', 'jaws', 'center', 'leave', 'finishAllowance'].includes(String(parent));

  return isPartOfKey ? `${labelOf(String(parent))}: ${labelOf(key).toLowerCase()}` : labelOf(key);
}

/** A light cut on the front of the stock, as a start for something new. */
function usualCutOn(data: Record<string, unknown>): PlainCut {
  const stock = isRecord(data.stock) ? data.stock : {};
  const first: unknown = Array.isArray(stock.outside) ? stock.outside[0] : undefined;
  const { diameter, z: face = stock.face ?? 0 } = isRecord(first) ? first : { diameter: stock.diameter, z: undefined };
  const from = Number(face);
  return {
    diameter: round(0.99 * Number(diameter), 2) || 1,
    from,
    to: round(from - (from + Number(stock.length)) / 4, 1),
    cuttingSpeed: data.units === 'inch' ? 600 : 200,
  };
}

function Field({ form, path, schema, value }: { form: Form; path: Path; schema: Schema; value: unknown }): JSX.Element {
  const [id, key] = [path.join('.'), String(path.at(-1))];
  // An allowance is one number, or one for each direction.
  const properties =
    schema.properties ?? (isRecord(value) ? schema.anyOf?.find((each) => each.properties)?.properties : undefined);
  if (properties) {
    const fields = Object.entries(properties).map(([name, inner]) => (
      <Field form={form} path={[...path, name]} schema={inner} value={isRecord(value) ? value[name] : undefined} />
    ));
    return (
      <>
        {fields}
        <Faults form={form} matches={(each) => each === id} />
      </>
    );
  }
  const isWordList = schema.items?.type === 'string';
  if (!isWordList && (Array.isArray(value) || schema.type === 'array')) {
    const unit = (schema.items ?? schema.anyOf?.[0].items)?.properties?.z.unit ?? '';
    return <Contour form={form} path={path} points={value} unit={unit} />;
  }
  const numeric = schema.type === 'number' || schema.type === 'integer' || schema.anyOf?.[0].type === 'number';
  const choices = schema.enum;
  const input = choices ? (
    <select
      id={id}
      class="wide"
      value={String(value ?? '')}
      onChange={(event) =>
        form.change([[path, choices?.find((choice) => String(choice) === event.currentTarget.value)]])
      }
    >
      {['', ...choices.map(String)].map((choice) => (
        <option value={choice}>{choice || `(${String(schema.default ?? 'derived')})`}</option>
      ))}
    </select>
  ) : schema.type === 'boolean' ? (
    <input
      id={id}
      type="checkbox"
      checked={value === true}
      onChange={(event) => form.change([[path, event.currentTarget.checked || undefined]])}
    />
  ) : (
    <Entry
      id={id}
      form={form}
      path={path}
      value={value}
      numeric={numeric}
      list={key === 'material' || key === 'machine' ? `${key}s` : undefined}
      words={isWordList}
      class={numeric ? undefined : 'wide'}
      placeholder={String(schema.default ?? '')}
    />
  );
  return (
    <>
      <div class="field" title={schema.description}>
        <Sketch path={path} />
        <label for={id}>{fieldLabel(path)}</label>
        {input}
        {numeric && <span class="quiet">{schema.unit ?? schema.anyOf?.[0].unit}</span>}
      </div>
      {key === 'profile' && value === undefined && <Contour form={form} path={path} points={value} unit="" />}
      <Faults form={form} matches={(each) => `${each}.`.startsWith(`${id}.`)} />
    </>
  );
}

function Group({
  form,
  title,
  path,
  schema,
  value,
  removable,
}: {
  form: Form;
  title: string;
  path: Path;
  schema?: Schema;
  value: unknown;
  removable?: boolean;
}): JSX.Element {
  const data = isRecord(value) ? value : {};
  const entries = Object.entries(schema?.properties ?? {}).filter(
    ([key]) => !['$schema', 'version', 'type', 'stock', 'part', 'tools', 'operations', 'todo'].includes(key),
  );
  // A field stays where it first appeared, so that it keeps the focus while it is emptied and filled.
  const [usual] = useState(
    () =>
      new Set(
        entries
          .map(([key]) => key)
          .filter((key) => key in data || schema?.required?.includes(key) || (RIVALS[key] ?? '') in data),
      ),
  );
  const fields = (shown: boolean): JSX.Element[] =>
    entries
      .filter(([key]) => usual.has(key) === shown)
      .map(([key, inner]) => <Field key={key} form={form} path={[...path, key]} schema={inner} value={data[key]} />);
  const id = path.join('.');
  const isStray = (key: string): boolean =>
    path.length > 0 && key.startsWith(`${id}.`) && !entries.some(([name]) => `${key}.`.startsWith(`${id}.${name}.`));
  return (
    <fieldset>
      <legend>
        {title}
        {removable && (
          <button type="button" aria-label={`Remove ${title}`} onClick={() => form.change([[path]])}>
            Remove
          </button>
        )}
      </legend>
      <Faults form={form} matches={(key) => key === id || isStray(key)} />
      {fields(true)}
      {usual.size < entries.length && (
        <details>
          <summary>More</summary>
          {fields(false)}
        </details>
      )}
    </fieldset>
  );
}

export function JobForm({
  data,
  machines,
  ...given
}: Omit<Form, 'usualCut'> & { data?: Record<string, unknown>; machines: string[] }): JSX.Element {
  const units = data?.units === 'inch' ? 'inch' : 'mm';
  const schema = useMemo(() => z.toJSONSchema(jobSchema(units), { io: 'input' }) as Schema, [units]);
  if (!data)
    return (
      <p class="padded error">The text is not valid YAML, so it cannot be shown as a form. Mend it in the YAML tab.</p>
    );
  const form = { ...given, usualCut: usualCutOn(data) };
  const listed = (key: string): Record<string, unknown>[] =>
    Array.isArray(data[key]) ? (data[key] as unknown[]).filter(isRecord) : [];
  const groups = (key: string, title: (item: Record<string, unknown>, index: number) => string): JSX.Element[] =>
    listed(key).map((item, i, all) => {
      const own = schema.properties?.[key].items?.oneOf?.find(({ properties }) => properties?.type.const === item.type);
      return (
        <Group
          key={`${key} ${i} ${all.length} ${String(item.type)}`}
          form={form}
          title={title(item, i)}
          path={[key, i]}
          schema={own}
          value={item}
          removable
        />
      );
    });
  const templates = Object.entries(templatesFor(units, form.usualCut));
  const add = (type: string): void => {
    const [, { tool, operation }] = templates.find(([name]) => name === type) ?? templates[0];
    const taken = [...listed('tools').map((each) => each.number), ...listed('operations').map((each) => each.tool)];
    const number = Math.max(0, ...taken.map(Number).filter(Number.isFinite)) + 1;
    form.change([
      [['tools', listed('tools').length], { number, ...tool }],
      [['operations', listed('operations').length], { type, tool: number, ...operation }],
    ]);
  };
  return (
    <form onSubmit={(event) => event.preventDefault()}>
      <Group form={form} title="Job" path={[]} schema={schema} value={data} />
      <Group form={form} title="Stock" path={['stock']} schema={schema.properties?.stock} value={data.stock} />
      <Group
        key={`part ${'part' in data}`}
        form={form}
        title="Part"
        path={['part']}
        schema={schema.properties?.part}
        value={data.part}
        removable={'part' in data}
      />
      {groups('operations', ({ type }, i) => `Operation ${i + 1}: ${String(type)}`)}
      {groups('tools', ({ type, number }) => `Tool ${String(number)}: ${String(type)}`)}
      <p class="padded">
        <select aria-label="Add an operation" value="" onChange={(event) => add(event.currentTarget.value)}>
          <option value="">Add an operation and its tool…</option>
          {templates.map(([type]) => (
            <option>{type}</option>
          ))}
        </select>
      </p>
      <datalist id="machines">
        {machines.map((name) => (
          <option value={name} />
        ))}
      </datalist>
      <datalist id="materials">
        {HANDBOOK.map(({ names }) => (
          <option value={names[0]} />
        ))}
      </datalist>
    </form>
  );
}
