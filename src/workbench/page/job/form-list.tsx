// The operations or the tools: a line for each, with the fields of the one that is picked.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { type Data, type Form, itemsOf, type Schema } from './form.ts';
import { Fields } from './form-fields.tsx';
import { ItemActions } from './item-actions.tsx';
import type { Edit, Path } from './job-text.ts';

interface Props {
  form: Form;
  list: 'operations' | 'tools';
  schema?: Schema;
  picked?: number;
  /** The way to add one. */
  children: ComponentChildren;
  titleOf(item: Data, index: number): string;
  ownOfCopy?(path: Path): Edit[];
  pick(index: number): void;
}

/** The gravest finding on a key, or under it. */
function severityAt({ diagnostics }: Form, id: string): string | undefined {
  return diagnostics.find(({ key, severity }) => severity !== 'info' && `${key}.`.startsWith(`${id}.`))?.severity;
}

export function ItemList({ form, list, schema, picked, children, titleOf, ownOfCopy, pick }: Props): JSX.Element {
  const items = itemsOf(form.data[list]);
  const host = useRef<HTMLFieldSetElement>(null);
  const shown = useRef(picked);
  useEffect(() => {
    // Only the operations are picked from elsewhere too.
    if (list === 'operations' && shown.current !== picked)
      host.current?.querySelector('.item.current')?.scrollIntoView({ block: 'nearest' });
    shown.current = picked;
  }, [picked]);
  return (
    <fieldset ref={host} class="items">
      <legend>{list === 'tools' ? 'Tools' : 'Operations'}</legend>
      {items.map((item, i) => {
        const name = list === 'tools' ? `tool ${String(item.number)}` : `operation ${i + 1}`;
        const own = schema?.items?.oneOf?.find(({ properties }) => properties?.type.const === item.type);
        const severity = severityAt(form, `${list}.${i}`);
        return (
          <div class={`item ${i === picked ? 'current' : ''}`} role="group" aria-label={name}>
            <div class="head">
              <button type="button" class="title" aria-expanded={i === picked} onClick={() => pick(i)}>
                {titleOf(item, i)} {severity && <b class={severity}>{severity}</b>}
              </button>
              <ItemActions
                form={form}
                list={[list]}
                index={i}
                count={items.length}
                name={name}
                ownOfCopy={ownOfCopy}
                follow={pick}
              />
            </div>
            {i === picked && (
              <>
                <p class="note quiet">Type: {String(item.type)}</p>
                <Fields
                  key={`${items.length} ${String(item.type)}`}
                  form={form}
                  path={[list, i]}
                  schema={own}
                  value={item}
                />
              </>
            )}
          </div>
        );
      })}
      <p>{children}</p>
    </fieldset>
  );
}
