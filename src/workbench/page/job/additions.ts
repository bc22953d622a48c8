// What a new job, operation, tool or contour starts as.
import { stringify } from 'yaml';
import type { Change } from '../../../core/document.ts';
import { round, unitsOf } from '../../../core/units.ts';
import { templatesFor } from '../../../processes/index.ts';
import type { PlainCut, Template } from '../../../processes/process.ts';
import { type Data, type Form, itemsOf, recordOf } from './form.ts';
import type { Edit, Path } from './job-text.ts';

const USUAL_BAR = { mm: { diameter: 50, length: 60 }, inch: { diameter: 2, length: 2.5 } };

/** A new job or a draft is for the machine and the turret of the job that is open. */
export function shopOf({ machine, toolList }: Data = {}): { machine: string; toolList?: string } {
  return {
    machine: typeof machine === 'string' ? machine : 'turn-mill',
    toolList: typeof toolList === 'string' ? toolList : undefined,
  };
}

export function emptyJob(open: Data = {}): string {
  const units = unitsOf(open);
  const stock = { ...USUAL_BAR[units], material: 'C45' };
  return stringify({ version: 1, name: 'New part', ...shopOf(open), units, stock });
}

/** A light cut on the front of the stock. */
function usualCutOn(data: Data): PlainCut {
  const stock = recordOf(data.stock);
  const { diameter, z: face = stock.face ?? 0 } = itemsOf(stock.outside).at(0) ?? { diameter: stock.diameter };
  const from = Number(face) || 0;
  return {
    diameter: round(0.99 * Number(diameter), 2) || 1,
    from,
    to: round(from - (from + Number(stock.length)) / 4, 1) || from - 1,
    cuttingSpeed: unitsOf(data) === 'inch' ? 600 : 200,
  };
}

export function templatesOf(data: Data): Record<string, Template> {
  return templatesFor(unitsOf(data), usualCutOn(data));
}

export function freeToolNumber({ data, tools }: Form): number {
  const taken = [...tools.map(({ number }) => number), ...itemsOf(data.operations).map(({ tool }) => Number(tool))];
  return Math.max(0, ...taken.filter(Number.isFinite)) + 1;
}

export function toolAdded(form: Form, type: string): Change {
  const { tool } = Object.values(templatesOf(form.data)).find((each) => each.tool.type === type) ?? {};
  return [['tools', itemsOf(form.data.tools).length], { number: freeToolNumber(form), type, ...tool }];
}

/** It takes a tool of the right type that nothing uses yet, or else brings a usual one. */
export function operationAdded(form: Form, type: string): Edit[] {
  const { data } = form;
  const { tool, operation } = templatesOf(data)[type];
  const [tools, operations] = [itemsOf(data.tools), itemsOf(data.operations)];
  const idle = tools.find((each) => each.type === tool.type && !operations.some((other) => other.tool === each.number));
  const number = idle?.number ?? freeToolNumber(form);
  const added: Change = [
    ['operations', operations.length],
    { type, tool: number, ...operation, ...onPart(data, type) },
  ];
  return idle ? [added] : [[['tools', tools.length], { number, ...tool }], added];
}

/** Where the job has a part, that says where these operations cut. */
function onPart({ part }: Data, type: string): Data {
  if (part !== undefined && type === 'contour') return { profile: undefined };
  const points = itemsOf(recordOf(part).outside);
  if (points.length === 0) return {};
  return type === 'face' ? { to: points[0].z } : type === 'part-off' ? { at: points[points.length - 1].z } : {};
}

/** A bar's "diameter" and "bore" give way to the points of its outside and its inside. */
export function contourAdded({ data }: Form, path: Path): Change[] {
  const isInside = path.at(-1) === 'inside';
  const { diameter, from, to } = usualCutOn(data);
  // A part's bore runs through it.
  const outside = path[0] === 'part' && isInside ? itemsOf(recordOf(data.part).outside) : [];
  const ends = [outside.at(0)?.z ?? from, outside.at(-1)?.z ?? to];
  const points = ends.map((z) => ({ diameter: isInside ? round(diameter / 2, 2) : diameter, z }));
  const replaced: Change[] = path[0] === 'stock' ? [[['stock', isInside ? 'bore' : 'diameter']]] : [];
  return [[path, points], ...replaced];
}
