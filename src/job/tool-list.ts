// A job's tools: its own, and those of a list that jobs share.
import * as z from 'zod';
import { at } from '../core/diagnostic.ts';
import { checkDocument, type Document, readDocument } from '../core/document.ts';
import { fieldsIn } from '../core/fields.ts';
import { onceEach } from '../core/once.ts';
import type { Source } from '../core/text.ts';
import { type Units, unitsOf } from '../core/units.ts';
import { insertOf } from '../cutters/insert.ts';
import { tracedEdge } from '../cutters/sole.ts';
import { type Tool, toolSchema } from '../cutters/tools.ts';
import { readMeasuredText } from '../formats/measured.ts';

/** `placeOf` takes keys of the tool. */
export interface PlacedTool {
  tool: Tool;
  placeOf: Document['placeOf'];
}

type Read = (path: string) => Source;

export const toolListSchema = onceEach((units: Units) =>
  z.strictObject({
    $schema: z.string().optional(),
    version: z.literal(1),
    name: z.string().max(200).optional(),
    units: z.enum(['mm', 'inch']).default('mm'),
    tools: z.array(toolSchema(fieldsIn(units))).max(200),
  }),
);

/** A tool of the job takes the place of the list's tool of that number. */
export function toolsOf(
  data: { tools: Tool[]; toolList?: string },
  placeOf: Document['placeOf'],
  read: Read,
): PlacedTool[] {
  const { tools, toolList } = data;
  const own = placed(tools, placeOf, read);
  if (toolList === undefined) return own;
  const shared = at(placeOf(['toolList']), () => readToolList(toolList, read));
  return [...own, ...shared.filter(({ tool }) => !tools.some(({ number }) => number === tool.number))];
}

/** Paths in the list count from its own folder. */
export function readToolList(path: string, read: Read): PlacedTool[] {
  const document = readDocument(read(path), 'tool list');
  const { tools } = checkDocument(document, toolListSchema(unitsOf(document.data)));
  const folder = path.replace(/[^/\\]*$/, '');
  return placed(tools, document.placeOf, (file) => read(/^([/\\]|\w:)/.test(file) ? file : folder + file));
}

function placed(tools: Tool[], placeOf: Document['placeOf'], read: Read): PlacedTool[] {
  return tools.map((tool, index) => {
    const edge = tool.type === 'insert' ? tool.edge : undefined;
    if (edge && tool.type === 'insert')
      edge.points = at(placeOf(['tools', index, 'edge']), () =>
        tracedEdge(readMeasuredText(read(edge.file)), insertOf(tool).noseRadius, edge.file),
      );
    return { tool, placeOf: (path) => placeOf(['tools', index, ...path]) };
  });
}
