// What a CAD file holds, as plain data: the lines of a DXF sheet, or the faces of a STEP model.
import type { Point, Span } from '../geometry/path.ts';
import type { Vector } from '../geometry/space.ts';

export type Cad = Sheet | Model;

/** In the sheet's own unit. A point's `z` is the sheet's X, and its `x` the sheet's Y. */
export interface Sheet {
  kind: 'sheet';
  file?: string;
  unit?: keyof typeof DRAWING_UNITS;
  strokes: Stroke[];
  texts: string[];
  /** What its dimensions multiply a drawn length by. */
  dimensionFactor: number;
  /** The kinds of entity that have a shape, and are not read. */
  unread: string[];
}

/** In mm. */
export const DRAWING_UNITS = { mm: 1, cm: 10, m: 1000, inch: 25.4, foot: 304.8 };

export interface Pen {
  layer: string;
  style: 'solid' | 'centre' | 'hidden';
  /** In hundredths of a mm; 0 if the file does not say. */
  weight: number;
  /** Its layer is neither frozen nor off. */
  shown: boolean;
}

export interface Stroke extends Pen {
  /** A line or an arc; or points on any other curve. */
  shape: Span | Point[];
}

/** In mm. */
export interface Model {
  kind: 'model';
  file?: string;
  inInches: boolean;
  solids: Face[][];
}

export interface Face {
  /** They lie on the exact surface. */
  nodes: Vector[];
  /** The surface's two parameters at each node. */
  parameters: [number, number][];
  /** Counter-clockwise, seen from the air. */
  triangles: [number, number, number][];
  /** A few places, with the exact normal that points out of the material. */
  probes: { point: Vector; normal: Vector }[];
  /** Points along each of its edges. */
  edges: Vector[][];
}

export function isDrawingName(file: string): boolean {
  return /\.(dxf|dwg|ste?p|p21)$/i.test(file);
}

export function isStep(bytes: Uint8Array): boolean {
  return new TextDecoder().decode(bytes.subarray(0, 1024)).includes('ISO-10303-21');
}
