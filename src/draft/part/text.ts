// A drafted job as data with its reasons, and as YAML.
import { INCH, round, type Units } from '../../core/units.ts';
import type { ContourPoint } from '../../setup/points.ts';

/** In mm, m/min, µm and degrees. */
export type Values = Record<string, unknown>;

export interface Noted {
  values: Values;
  note?: string;
}

export interface DraftedJob {
  head: Noted[];
  stock: Noted[];
  part: { tolerance: Noted; outside: ContourPoint[]; inside?: ContourPoint[] };
  tools: Noted[];
  operations: Noted[];
  todo: string[];
}

const UNITLESS = new Set(
  'version number tool faces inserts teeth approachAngle pointAngle inclination maxSpindleSpeed'.split(' '),
);
const FOOT = 0.3048;

export function yamlOf(job: DraftedJob, heading: string[], units: Units): string {
  const flow = (value: unknown, key = ''): string => flowOf(value, key, units);
  const keys = (entries: Noted[], indent: string): string[] =>
    entries.flatMap(({ values, note }) =>
      definedIn(values).map(([key, value]) => `${indent}${key}: ${flow(value, key)}${note ? ` ${comment(note)}` : ''}`),
    );
  const items = (key: string, entries: Noted[]): string[] =>
    entries.length === 0
      ? []
      : [
          `${key}:`,
          ...entries.flatMap(({ values, note }) => [...(note ? [`  ${comment(note)}`] : []), `  - ${flow(values)}`]),
        ];
  const points = (side: 'outside' | 'inside'): string[] =>
    job.part[side] ? [`  ${side}:`, ...job.part[side].map((point) => `    - ${flow(point)}`)] : [];
  return [
    ...heading.map(comment),
    ...keys(job.head, ''),
    'stock:',
    ...keys(job.stock, '  '),
    'part:',
    ...keys([job.part.tolerance], '  '),
    ...points('outside'),
    ...points('inside'),
    ...items('tools', job.tools),
    ...items('operations', job.operations),
    ...(job.todo.length > 0
      ? ['todo: # each is a warning until you take it out', ...job.todo.map((text) => `  - ${flow(text)}`)]
      : []),
    '',
  ].join('\n');
}

/** A name from a file must not end its comment. */
function comment(text: string): string {
  return `# ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`;
}

function definedIn(values: object): [string, unknown][] {
  return Object.entries(values).filter(([, value]) => value !== undefined);
}

function flowOf(value: unknown, key: string, units: Units): string {
  if (typeof value === 'number') return String(inUnits(value, key, units));
  if (typeof value === 'object' && value !== null)
    return `{ ${definedIn(value)
      .map(([name, inner]) => `${name}: ${flowOf(inner, name, units)}`)
      .join(', ')} }`;
  const isPlain = typeof value !== 'string' || /^(?!(true|false|null)$)[a-z][\w./-]*( [\w.-]+)*$/i.test(value);
  return isPlain ? String(value) : JSON.stringify(value);
}

function inUnits(value: number, key: string, units: Units): number {
  if (units === 'mm' || UNITLESS.has(key)) return round(value, 4);
  if (key === 'cuttingSpeed') return Math.floor(value / FOOT);
  if (key === 'Ra') return round((1000 * value) / INCH, 2);
  return round(value / INCH, /feed|depthOfCut|peck/i.test(key) ? 4 : 5);
}
