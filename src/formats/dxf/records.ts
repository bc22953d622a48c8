// A DXF file, text or binary, as records of numbered values.
import { refuse } from '../../core/diagnostic.ts';
import { LIMITS } from '../../core/limits.ts';
import { decode } from '../../core/text.ts';
import type { Vector } from '../../geometry/space.ts';

type Group = [code: number, value: string];

const BINARY_MARK = 'AutoCAD Binary DXF\r\n\x1a\0';
const COMMENT = 999;
const SAVE_AGAIN = 'Save or export it again, as DXF or STEP.';

/** All from one group of code 0 to the next: an entity, an entry of a table, or the start of a section. */
export class DxfRecord {
  readonly groups: Group[] = [];

  constructor(
    readonly type: string,
    private readonly place: { file?: string; line?: number },
  ) {}

  text(code: number): string | undefined {
    return this.groups.find((group) => group[0] === code)?.[1];
  }

  /** Without a `fallback`, the value must be there. */
  number(code: number, fallback?: number): number {
    const text = this.text(code);
    if (text !== undefined) return this.parsed(text);
    return fallback ?? this.fail(`lacks its value of code ${code}`);
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group[0] === code).map(([, text]) => this.parsed(text));
  }

  /** `code` is that of its X. */
  point(code: number, fallback?: Vector): Vector {
    if (fallback && this.text(code) === undefined) return fallback;
    return [this.number(code), this.number(code + 10), this.number(code + 20, 0)];
  }

  points(code: number): Vector[] {
    const [xs, ys, zs] = [0, 10, 20].map((offset) => this.numbers(code + offset));
    if (xs.length !== ys.length) this.fail('has a point without its X or Y');
    return xs.map((x, i) => [x, ys[i], zs[i] ?? 0]);
  }

  parsed(text: string): number {
    const value = text === '' ? NaN : Number(text);
    if (Number.isFinite(value)) return value;
    const message = `In a ${this.type}, "${text.slice(0, 40)}" is not a number.`;
    return refuse('bad-drawing', message, 'Export the drawing again, with decimal points.', this.place);
  }

  fail(reason: string): never {
    return refuse('bad-drawing', `A ${this.type} ${reason}.`, SAVE_AGAIN, this.place);
  }
}

export function recordsOf(bytes: Uint8Array, file?: string): DxfRecord[] {
  const start = String.fromCharCode(...bytes.subarray(0, BINARY_MARK.length));
  if (/^AC10\d\d/.test(start)) refuse('bad-drawing', 'This is a DWG file.', 'Save it as DXF.', { file });
  if (start === BINARY_MARK) return gathered(binaryGroups(bytes), file);
  const { text } = decode(bytes, file);
  if (text.trim() === '') refuse('bad-drawing', 'The file is empty.', SAVE_AGAIN, { file });
  return gathered(textGroups(text, file), file);
}

export function refuseCrowded(file?: string): never {
  const message = `With its blocks, the drawing holds over ${LIMITS.drawingEntities} entities and pieces of curves.`;
  return refuse('too-large', message, 'Export the view of the part alone.', { file });
}

function gathered(groups: Iterable<[...Group, line?: number]>, file?: string): DxfRecord[] {
  const records: DxfRecord[] = [];
  for (const [code, value, line] of groups) {
    if (code === 0 && value === 'EOF') return records;
    if (records.length > LIMITS.drawingEntities) refuseCrowded(file);
    if (code === 0) records.push(new DxfRecord(value, { file, line }));
    else if (code !== COMMENT) records.at(-1)?.groups.push([code, value]);
  }
  return refuse('bad-drawing', 'The DXF file is cut short: it does not end in EOF.', SAVE_AGAIN, { file });
}

function* textGroups(text: string, file?: string): Generator<[...Group, line: number]> {
  const lines = text.trimEnd().split('\n');
  const first = lines.findIndex((line) => line.trim() !== '');
  for (let i = first; i < lines.length; i += 2) {
    if (!/^\s*-?\d{1,4}\s*$/.test(lines[i])) {
      const message = i === first ? 'This is neither a DXF nor a STEP file.' : 'A group code of DXF should stand here.';
      refuse('bad-drawing', message, SAVE_AGAIN, { file, line: i + 1 });
    }
    yield [Number(lines[i]), lines[i + 1]?.trim() ?? '', i + 2];
  }
}

/** The codes that a binary file stores as numbers, by Autodesk's DXF reference. */
const NUMBER_TYPES: { size: number; read(view: DataView, at: number): number | bigint; ranges: number[][] }[] = [
  {
    size: 8,
    read: (view, at) => view.getFloat64(at, true),
    ranges: [
      [10, 59],
      [110, 149],
      [210, 239],
      [460, 469],
      [1010, 1059],
    ],
  },
  {
    size: 2,
    read: (view, at) => view.getInt16(at, true),
    ranges: [
      [60, 79],
      [170, 179],
      [270, 289],
      [370, 389],
      [400, 409],
      [1060, 1070],
    ],
  },
  {
    size: 4,
    read: (view, at) => view.getInt32(at, true),
    ranges: [
      [90, 99],
      [420, 429],
      [440, 459],
      [1071, 1071],
    ],
  },
  { size: 8, read: (view, at) => view.getBigInt64(at, true), ranges: [[160, 169]] },
  { size: 1, read: (view, at) => view.getUint8(at), ranges: [[290, 299]] },
];
/** The longest code with the longest number. */
const LONGEST_GROUP = 11;

function* binaryGroups(bytes: Uint8Array): Generator<Group> {
  // With room behind it, a file that is cut short just ends.
  const padded = new Uint8Array(bytes.length + LONGEST_GROUP);
  padded.set(bytes);
  const [view, decoder] = [new DataView(padded.buffer), new TextDecoder()];
  // Release 12 writes a code in one byte, and 255 before one that needs two.
  const hasWideCodes = padded[BINARY_MARK.length + 1] === 0 || padded[BINARY_MARK.length + 1] === COMMENT >> 8;
  for (let at = BINARY_MARK.length; at < bytes.length;) {
    const isWide = hasWideCodes || padded[at] === 255;
    if (isWide && !hasWideCodes) at++;
    const code = isWide ? view.getUint16(at, true) : padded[at];
    at += isWide ? 2 : 1;
    const type = NUMBER_TYPES.find(({ ranges }) => ranges.some(([low, high]) => code >= low && code <= high));
    if (type) {
      yield [code, String(type.read(view, at))];
      at += type.size;
    } else if ((code >= 310 && code <= 319) || code === 1004) at += 1 + padded[at];
    else {
      const end = padded.indexOf(0, at);
      yield [code, decoder.decode(padded.subarray(at, end))];
      at = end + 1;
    }
  }
}
