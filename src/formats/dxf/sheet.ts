// A DXF file as one flat sheet of strokes, with its blocks put in their places.
import { refuse } from '../../core/diagnostic.ts';
import { LIMITS } from '../../core/limits.ts';
import { extent, spaced } from '../../core/numeric.ts';
import { DEGREE } from '../../core/units.ts';
import { spanThrough } from '../../geometry/arc-fit.ts';
import { distance, type Point } from '../../geometry/path.ts';
import { minus, plus, type Vector } from '../../geometry/space.ts';
import type { Pen, Sheet, Stroke } from '../cad.ts';
import { type Piece, piecesOf, planeOf } from './entities.ts';
import { Pens } from './pens.ts';
import { type DxfRecord, refuseCrowded } from './records.ts';

const UNIT_CODES: Record<number, Sheet['unit']> = { 1: 'inch', 2: 'foot', 4: 'mm', 5: 'cm', 6: 'm' };
const WORDS = new Set(['TEXT', 'MTEXT', 'ATTRIB', 'DIMENSION']);
/** They say something about the part, and are no edge of it. */
const ANNOTATIONS = new Set(
  `ATTDEF POINT SOLID TRACE HATCH LEADER MLEADER MULTILEADER TOLERANCE VIEWPORT IMAGE WIPEOUT OLE2FRAME ACAD_TABLE
  ARC_DIMENSION LARGE_RADIAL_DIMENSION RAY XLINE VERTEX SEQEND ENDBLK`.split(/\s+/),
);
/** The unnamed blocks in which old files keep a dimension or a hatching. */
const ANNOTATION_BLOCK = /^\*[DX]\d/i;
/** No sheet is larger, in any unit. */
const FURTHEST = 1e9;

type Placing = (point: Vector) => Vector;
type Drawn = Piece & { pen: Pen };

export function sheetOf(records: DxfRecord[], file?: string): Sheet {
  const sections = splitAt(records, 'SECTION');
  const section = (name: string): DxfRecord[] => sections.get(name)?.filter(({ type }) => type !== 'ENDSEC') ?? [];
  const walk = new Walk(splitAt(section('BLOCKS'), 'BLOCK'), new Pens(section('TABLES')), file);
  const entities = section('ENTITIES').slice(1);
  const inModel = entities.filter((entity) => entity.number(67, 0) === 0);
  walk.through(inModel.length > 0 ? inModel : entities, (point) => point);
  const setting = (name: string): number => {
    const groups = section('HEADER').at(0)?.groups ?? [];
    return Number(groups.find((_, i) => groups[i - 1]?.[1] === name)?.[1]);
  };
  return {
    kind: 'sheet',
    file,
    unit: UNIT_CODES[setting('$INSUNITS')],
    strokes: flattened(walk.drawn, file),
    texts: walk.texts,
    dimensionFactor: (walk.hasDimensions && setting('$DIMLFAC')) || 1,
    unread: [...walk.unread],
  };
}

/** The records from each one of this type up to the next, by its name. */
function splitAt(records: DxfRecord[], type: string): Map<string, DxfRecord[]> {
  const parts = new Map<string, DxfRecord[]>();
  let part: DxfRecord[] = [];
  for (const record of records) {
    if (record.type === type) parts.set(record.text(2)?.toUpperCase() ?? '', (part = []));
    part.push(record);
  }
  return parts;
}

class Walk {
  readonly drawn: Drawn[] = [];
  readonly texts: string[] = [];
  readonly unread = new Set<string>();
  hasDimensions = false;
  private visited = 0;

  constructor(
    private readonly blocks: Map<string, DxfRecord[]>,
    private readonly pens: Pens,
    private readonly file?: string,
  ) {}

  through(entities: DxfRecord[], place: Placing, outer?: Pen, depth = 0): void {
    this.count(1);
    entities.forEach((entity, i) => {
      this.count(1);
      if (entity.type === 'DIMENSION') this.hasDimensions = true;
      if (WORDS.has(entity.type)) this.texts.push(entity.text(1) ?? '');
      if (WORDS.has(entity.type) || ANNOTATIONS.has(entity.type)) return;
      const pen = this.pens.of(entity, outer);
      if (entity.type === 'INSERT') return this.insert(entity, place, pen, depth);
      const pieces = piecesOf(entity, verticesAfter(entities, i));
      if (!pieces && pen.shown) this.unread.add(entity.type.slice(0, 40));
      for (const { curve, steps } of pieces ?? []) {
        this.count(Math.ceil(steps / 64));
        this.drawn.push({ curve: (share) => place(curve(share)), steps, pen });
      }
    });
  }

  private insert(entity: DxfRecord, place: Placing, pen: Pen, depth: number): void {
    const name = entity.text(2) ?? '';
    if (ANNOTATION_BLOCK.test(name)) return;
    const [head, ...entities] = this.blocks.get(name.toUpperCase()) ?? [];
    if (!head) return void this.unread.add(`block "${name.slice(0, 40)}", which is not in the file`);
    if (depth > LIMITS.nesting) entity.fail(`places the block "${name}" within itself`);
    const [base, origin, plane] = [head.point(10, [0, 0, 0]), entity.point(10, [0, 0, 0]), planeOf(entity)];
    const [angle, sizes] = [entity.number(50, 0) * DEGREE, [41, 42, 43].map((code) => entity.number(code, 1))];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const columns = Math.max(1, entity.number(70, 1));
    for (let copy = 0; copy < columns * Math.max(1, entity.number(71, 1)); copy++) {
      const shift = [(copy % columns) * entity.number(44, 0), Math.floor(copy / columns) * entity.number(45, 0), 0];
      const placed: Placing = (point) => {
        const [x, y, z] = minus(point, base).map((value, k) => value * sizes[k] + shift[k]);
        return place(plane(plus(origin, [x * cos - y * sin, x * sin + y * cos, z])));
      };
      this.through(entities, placed, pen, depth + 1);
    }
  }

  private count(more: number): void {
    this.visited += more;
    if (this.visited > LIMITS.drawingEntities) refuseCrowded(this.file);
  }
}

function verticesAfter(entities: DxfRecord[], index: number): DxfRecord[] {
  let end = index + 1;
  while (entities[end]?.type === 'VERTEX') end++;
  return entities.slice(index + 1, end);
}

/** A sketch may stand in the XZ or the YZ plane. */
function flattened(drawn: Drawn[], file?: string): Stroke[] {
  const corners = drawn.flatMap(({ curve }) => [0, 0.5, 1].map(curve));
  if (!corners.every((corner) => corner.every((value) => Math.abs(value) < FURTHEST)))
    refuse('bad-drawing', 'A line or a curve runs off to infinity.', 'Delete it, and export the drawing again.', {
      file,
    });
  const [width, height, depth] = [0, 1, 2].map((k) => {
    const { min, max } = extent(corners.map((corner) => corner[k]));
    return max - min;
  });
  const [across, up] = height < 1e-6 * depth ? [0, 2] : width < 1e-6 * depth ? [1, 2] : [0, 1];
  return drawn.map(({ curve, steps, pen }) => {
    const pointAt = (share: number): Point => {
      const point = curve(share);
      return { z: point[across], x: point[up] };
    };
    return { ...pen, shape: shapeOf(pointAt, steps) };
  });
}

function shapeOf(pointAt: (share: number) => Point, steps: number): Stroke['shape'] {
  if (steps === 1) return { from: pointAt(0), to: pointAt(1) };
  const probes = [0, 0.13, 0.29, 0.41, 0.5, 0.63, 0.77, 0.91, 1].map(pointAt);
  const exact = steps <= 256 && spanThrough(probes, 1e-8 * distance(probes[0], probes[4]));
  return exact || spaced(0, 1, steps).map(pointAt);
}
