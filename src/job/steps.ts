// Joins each operation of a job to its tool, and to the surface that it is to leave.
import { at, type Place, refuse } from '../core/diagnostic.ts';
import type { Document } from '../core/document.ts';
import { requireFittingHolder, withSideOfHolder } from '../cutters/holder.ts';
import { drivenAxisOf } from '../cutters/driven.ts';
import type { Tool } from '../cutters/tools.ts';
import type { Machine } from '../machine/profile.ts';
import { type Operation, processOf } from '../processes/index.ts';
import type { Brief, Sparing } from '../processes/process.ts';
import type { WantedSurface } from '../setup/wanted.ts';
import type { PlacedTool } from './tool-list.ts';

export interface Step {
  operation: Operation;
  tool: Tool;
  /** The same tool as the job writes it. */
  stated: Tool;
  wanted: WantedSurface;
  place: Place;
}

/** Also gives the tools as their first operations have completed them. */
export function stepsOf(
  operations: Operation[],
  placed: PlacedTool[],
  machine: Machine,
  placeOf: Document['placeOf'],
  brief: Brief,
): { steps: Step[]; tools: Tool[] } {
  const written = toolsByNumber(placed);
  const tools = new Map(written);
  const joined = operations.map((operation, index): Omit<Step, 'wanted'> => {
    const place = { ...placeOf(['operations', index]), operation: index + 1 };
    const tool = at(place, () => fittedTool(operation, tools, machine));
    tools.set(tool.number, tool);
    return { operation, tool, stated: written.get(tool.number) ?? tool, place };
  });
  const sparings = joined.flatMap(({ operation, tool, place }) =>
    at(place, () => processOf(operation).spares?.(operation, tool, brief) ?? []),
  );
  const spare: Sparing = (profile, side) => sparings.reduce((left, sparing) => sparing(left, side), profile);
  const steps = joined.map((step) => ({
    ...step,
    wanted: at(step.place, () => processOf(step.operation).surface(step.operation, step.tool, brief, spare)),
  }));
  [...tools.values()].forEach((tool, index) => {
    if (tool.type === 'polygon-head' && !((tool.diameter ?? 0) > 0)) {
      const remedy = 'Add "diameter". A planetary head derives it from a polygon smaller than its orbit.';
      refuse('missing-key', `Tool ${tool.number} has no tip circle.`, remedy, placed[index].placeOf([]));
    }
    at(placed[index].placeOf(['holder']), () => requireFittingHolder(tool, brief.say));
  });
  return { steps, tools: [...tools.values()] };
}

function toolsByNumber(listed: PlacedTool[]): Map<number, Tool> {
  const tools = new Map<number, Tool>();
  listed.forEach(({ tool, placeOf }) => {
    const place = placeOf(['number']);
    if (tools.has(tool.number))
      refuse('bad-value', `Two tools have the number ${tool.number}.`, 'Give each tool a number of its own.', place);
    if (tool.controlName && [...tools.values()].some(({ controlName }) => controlName === tool.controlName)) {
      const message = `Two tools are called "${tool.controlName}".`;
      refuse('bad-value', message, 'Give each a name of its own.', placeOf(['controlName']));
    }
    tools.set(tool.number, withSideOfHolder(tool));
  });
  return tools;
}

function fittedTool(operation: Operation, tools: Map<number, Tool>, machine: Machine): Tool {
  const process = processOf(operation);
  const tool = tools.get(operation.tool);
  if (!tool)
    refuse('unknown-tool', `There is no tool ${operation.tool}.`, 'Add it to "tools", or name one that is there.');
  if (tool.type !== process.toolType) {
    const message = `Tool ${tool.number} is of type ${tool.type}, and ${operation.type} needs ${process.toolType}.`;
    refuse('wrong-tool', message, 'Change the tool or the operation.');
  }
  if (drivenAxisOf(tool))
    refuse(
      'wrong-tool',
      `Tool ${tool.number} is "driven", and no operation is planned for such a tool.`,
      'Leave "driven" out.',
    );
  return process.fit?.(operation, tool, machine) ?? tool;
}
