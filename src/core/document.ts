// Reads a YAML or JSON file against a zod schema, with a line and a remedy for each fault.
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type * as z from 'zod';
import { type Place, Refusal, refuse } from './diagnostic.ts';
import { LIMITS } from './limits.ts';
import { explainIssues, type KeyPath, plainRemedy } from './schema-faults.ts';
import { plainLines, type Source } from './text.ts';
import { explainYamlFault } from './yaml-faults.ts';

export interface Document {
  data: Record<string, unknown>;
  placeOf(path: KeyPath): Place;
}

const FORMAT_VERSION = 1;

/** A key that each kind of file has, and no other. */
const MARKS = { job: 'stock', 'machine profile': 'axes', material: 'cuttingPressure' };

type Kind = keyof typeof MARKS | 'tool list';

export function readDocument({ text, file }: Source, kind: Kind): Document {
  if (text.length > LIMITS.documentBytes) {
    refuse(
      'too-large',
      `A ${kind} may hold ${LIMITS.documentBytes >> 20} MiB at most.`,
      'Check that this is the right file.',
      { file },
    );
  }
  refuseDeepNesting(text, file);
  const lines = new LineCounter();
  const plain = plainLines(text);
  const tree = parseDocument(plain, { lineCounter: lines, prettyErrors: false, logLevel: 'error' });
  const placeAt = (offset: number): Place => ({ file, line: lines.linePos(offset).line });
  const [fault] = tree.errors;
  if (fault) {
    const { message, remedy, line } = explainYamlFault(fault, plain, lines.linePos(fault.pos[0]).line);
    refuse('syntax', message, remedy, { file, line });
  }
  let data: unknown;
  try {
    data = tree.toJS({ maxAliasCount: LIMITS.yamlAliases });
  } catch {
    const message = `An alias, which starts with *, names nothing that is marked before it, or there are over ${LIMITS.yamlAliases} aliases.`;
    const line = plain.split('\n').findIndex((each) => /(^|[\s[{,])\*\S/.test(each)) + 1;
    refuse('syntax', message, 'Mark the value that it repeats with &NAME, or put it in quotes.', { file, line });
  }
  if (!isRecord(data)) {
    refuse(
      'syntax',
      `This is not a ${kind}: it holds no keys.`,
      'Start from an example; `turnsync init` writes a job.',
      { file, line: 1 },
    );
  }

  const [other] = Object.entries(MARKS).find(([, key]) => key in data) ?? [];
  if (other && (kind === 'tool list' || !(MARKS[kind] in data)))
    refuse('wrong-file', `This is a ${other}, and not a ${kind}.`, `Name the ${kind}'s file.`, { file, line: 1 });

  const placeOf = (path: KeyPath): Place => {
    let node: unknown = tree.contents;
    let offset = 0;
    for (const key of path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      const marker: unknown = pair ? pair.key : isSeq(node) ? node.items[Number(key)] : undefined;
      if (!isNode(marker)) break;
      offset = marker.range?.[0] ?? offset;
      node = pair ? pair.value : marker;
    }
    return { ...placeAt(offset), key: path.join('.') };
  };
  return ofKnownVersion({ data, placeOf }, kind);
}

/** Of values that a program gives in place of a file. A fault is then placed by its key alone. */
export function documentOf(values: unknown, kind: Kind): Document {
  if (!isRecord(values))
    refuse('syntax', `This is not a ${kind}: it holds no keys.`, 'Give an object with the keys of its file.');
  // The copy leaves out what is undefined, and keeps NaN in a form that a message can quote.
  const json = JSON.stringify(values, (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
  );
  const data = { version: FORMAT_VERSION, ...(JSON.parse(json) as object) };
  return ofKnownVersion({ data, placeOf: (path) => ({ key: path.join('.') }) }, kind);
}

function ofKnownVersion({ data, placeOf }: Document, kind: Kind): Document {
  if (typeof data.version === 'number' && data.version > FORMAT_VERSION) {
    const message = `This ${kind} has version ${data.version}; this turnsync reads version ${FORMAT_VERSION}.`;
    refuse('version', message, 'Upgrade turnsync.', placeOf(['version']));
  }
  return { data, placeOf };
}

export function checkDocument<T>({ data, placeOf }: Document, schema: z.ZodType<T>): T {
  // Compiling a schema costs more than reading one file with it.
  const parsed = schema.safeParse(data, { jitless: true, error: plainRemedy });
  if (parsed.success) return parsed.data;
  throw new Refusal(explainIssues(parsed.error.issues, schema, data, placeOf));
}

/** A change to a document; without a value the key is removed. */
export type Change = [path: (string | number)[], value?: unknown];

export function changed({ data, placeOf }: Document, changes: readonly Change[]): Document {
  const copy = structuredClone(data);
  for (const [path, value] of changes) {
    const parent = path.slice(0, -1).reduce((part, key) => (part[key] ??= {}) as Record<string, unknown>, copy);
    if (value === undefined) delete parent[path[path.length - 1]];
    else parent[path[path.length - 1]] = value;
  }
  return { data: copy, placeOf };
}

function refuseDeepNesting(text: string, file?: string): void {
  let depth = 0;
  text.split('\n').forEach((line, index) => {
    for (const bracket of line.replace(/"[^"]*"|'[^']*'|#.*/g, '').match(/[[\]{}]/g) ?? []) {
      depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1));
      if (depth > LIMITS.nesting) break;
    }
    const indent = /^[ ?-]*/.exec(line)?.[0].length ?? 0;
    if (depth > LIMITS.nesting || (indent > 8 * LIMITS.nesting && indent < line.length && line[indent] !== '#')) {
      refuse(
        'too-deep',
        `The nesting is deeper than ${LIMITS.nesting} levels.`,
        'Check the brackets and the indentation.',
        { file, line: index + 1 },
      );
    }
  });
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
