// The tools of a draft: the shop's own where one suits, and usual ones where none does.
import { fieldsIn } from '../../core/fields.ts';
import { maxBy } from '../../core/numeric.ts';
import { type Tool, type ToolOf, toolSchema } from '../../cutters/tools.ts';
import type { Noted, Values } from './text.ts';

export interface Need<Type extends Tool['type']> {
  /** What it is for, as in "roughing". */
  use: string;
  usual: Values & { type: Type };
  /** How well a tool does the work: the higher the better, and nothing if it cannot. */
  suits(tool: ToolOf<Type>): number | undefined;
}

let schema: ReturnType<typeof toolSchema> | undefined;

export class Turret {
  /** The usual tools that had to be added. */
  readonly added: Noted[] = [];
  private readonly used = new Set<Tool>();
  private tools: Tool[];

  constructor(
    private readonly listed: readonly Tool[],
    private readonly stations: number,
  ) {
    this.tools = [...listed];
  }

  /** The best that is there already. */
  find<Type extends Tool['type']>({ usual, suits }: Need<Type>): ToolOf<Type> | undefined {
    const ofType = this.tools.filter((tool): tool is ToolOf<Type> => tool.type === usual.type);
    const tool = maxBy(ofType, (each) => suits(each) ?? -Infinity);
    if (tool) this.used.add(tool);
    return tool;
  }

  take<Type extends Tool['type']>(need: Need<Type>): ToolOf<Type> {
    return this.find(need) ?? this.add(need);
  }

  private add<Type extends Tool['type']>({ use, usual }: Need<Type>): ToolOf<Type> {
    const number = this.station();
    const values = { number, ...usual };
    const tool = (schema ??= toolSchema(fieldsIn('mm'))).parse(values) as ToolOf<Type>;
    const replaced = this.listed.some((each) => each.number === number)
      ? `, in place of the list's tool ${number}`
      : '';
    this.tools = [...this.tools.filter((each) => each.number !== number), tool];
    this.used.add(tool);
    this.added.push({ values, note: `For ${use}${replaced}` });
    return tool;
  }

  /** A free one; in a full turret the last whose tool is not needed. */
  private station(): number {
    const numbers = Array.from({ length: this.stations }, (_, i) => i + 1);
    const isTaken = (number: number, tools: Iterable<Tool>): boolean =>
      [...tools].some((tool) => tool.number === number);
    return (
      numbers.find((number) => !isTaken(number, this.tools)) ??
      numbers.findLast((number) => !isTaken(number, this.used)) ??
      Math.max(...this.tools.map(({ number }) => number)) + 1
    );
  }
}
