// What a user types to steer a draft, on the command line or in the workbench.
import { refuse } from '../../core/diagnostic.ts';
import { type Choices, choicesSchema } from '../../drawing/choices.ts';

/** In the job's units: mm and µm, or inches and µin. */
export interface WantedFinish {
  diameter: number;
  Ra: number;
}

export type TypedChoice = Exclude<keyof Choices, 'reverse'>;

const WANTED: Record<TypedChoice, string> = {
  units: 'mm, cm, m, inch or foot',
  scale: 'a number, such as 2 or 0.5',
  axis: 'a line such as y=0 or x=120.5',
  layers: 'names, with commas between',
  view: 'a whole number from 1',
  solid: 'a whole number from 1',
};

export function choicesFrom(typed: Partial<Record<TypedChoice, string>>): Choices {
  const { shape } = choicesSchema();
  const entries = (Object.keys(WANTED) as TypedChoice[]).flatMap((key) => {
    const text = typed[key];
    if (text === undefined) return [];
    const value =
      key === 'layers'
        ? text.split(',').map((name) => name.trim())
        : key === 'units' || key === 'axis'
          ? text
          : Number(text);
    const { success, data } = shape[key].safeParse(value);
    return success ? [[key, data]] : refuse('bad-option', `"${text}" is no value for ${key}.`, `Write ${WANTED[key]}.`);
  });
  return Object.fromEntries(entries) as Choices;
}

export function finishFrom(text: string): WantedFinish {
  const [, diameter, Ra] =
    /^(?:[DØ]\s*)?(\d*\.?\d+)\s*(?:[=:]\s*(?:Ra\s*=?)?|Ra)\s*(\d*\.?\d+)$/i.exec(text.trim()) ?? [];
  if (!(Number(Ra) > 0))
    refuse('bad-option', `"${text}" is no finish.`, 'Write the diameter and its Ra, such as 32=0.4.');
  return { diameter: Number(diameter), Ra: Number(Ra) };
}
