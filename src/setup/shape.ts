// A turned shape: an outside, perhaps an inside, and the face that joins them.
import * as z from 'zod';
import { type Place, refuse } from '../core/diagnostic.ts';
import type { Fields } from '../core/fields.ts';
import { extent } from '../core/numeric.ts';
import { Wording } from '../core/wording.ts';
import { drawingForms } from '../drawing/choices.ts';
import type { Sides } from '../drawing/sides.ts';
import { distance, flatten, linesThrough, type Point, type Span } from '../geometry/path.ts';
import { isFace } from '../geometry/pieces.ts';
import { counterClockwise, type Polygon } from '../geometry/polygon.ts';
import { selfCrossing } from '../geometry/self-crossing.ts';
import { type ContourPoint, contourThrough, type Drawer, type Drawn, pointsField } from './points.ts';

/** Both contours run from the free face towards the chuck, and end in one plane. A solid shape has no inside. */
export interface Shape {
  outside: Span[];
  inside: Span[];
  /** All round the material, counter-clockwise. */
  outline: Polygon;
  /** Z of its foremost point. */
  face: number;
}

export type Side = 'outside' | 'inside';
export type Contours = Record<Side, Drawn[]>;

/** How the job writes a shape: in which units, and where each contour or each of its points stands. */
export interface Written {
  say: Wording;
  placeIn(side: Side, point?: number): Place;
}

/** Arcs become chords that stay this close, in mm. */
export const CHORD_TOLERANCE = 5e-5;

export function shapeFields(field: Fields) {
  return {
    outside: pointsField(field).optional().describe('The outer contour, from the free end towards the chuck'),
    inside: pointsField(field).optional().describe('The bore, from the free end towards the chuck'),
    drawing: z
      .union(drawingForms(), { error: 'Give the path of a DXF or STEP file, or { file: PATH } with further keys' })
      .optional()
      .describe('A DXF or STEP file, in place of the points'),
  };
}

export function refuseShape(message: string, remedy: string, place: Place): never {
  return refuse('bad-shape', message, remedy, place);
}

/** `onward` is the heading of what follows the last point. */
export function contourOf(
  points: readonly ContourPoint[],
  side: Side,
  onward: number,
  { say, placeIn }: Written,
): Drawn[] {
  const fail: Drawer['fail'] = (point, message, remedy) => refuseShape(message, remedy, placeIn(side, point));
  const ahead = points.findIndex(({ z }) => z > points[0].z);
  if (ahead > 0) {
    const message = `Point ${ahead + 1}, at ${say.z(points[ahead].z)}, lies in front of the first.`;
    fail(ahead, message, 'Give the points from the free end towards the chuck, and check the sign of Z.');
  }
  return contourThrough(points, { side: side === 'outside' ? 1 : -1, onward, say, fail });
}

/** A drawing that is one open line has no bore. */
export function contoursOf({ outside, inside }: Sides): Contours {
  return { outside, inside: inside === outside ? [] : inside };
}

export function endOf(contour: readonly Span[]): Point {
  return contour[contour.length - 1].to;
}

/** Without the end face, if the contour draws one: a shape has its ends without that. */
export function withoutEndFace(contour: Drawn[]): Drawn[] {
  return contour.slice(0, contour.findLastIndex((span) => !isFace(span)) + 1);
}

export function withoutFreeFace(contour: Drawn[]): Drawn[] {
  return contour.slice(contour.findIndex((span) => !isFace(span)));
}

/** The last diameters run on to the plane at `back`. Refuses contours that enclose no single piece of material. */
export function shapeOf(given: Contours, back: number, written: Written): Shape {
  const { say, placeIn } = written;
  const [outside, inside] = (['outside', 'inside'] as const).map((side) => {
    const contour = given[side];
    const first = contour.findIndex((span) => !isFace(span));
    if (first < 0 && (side === 'outside' || contour.length > 0))
      refuseShape(`The ${side} has no length along Z.`, 'Add a point nearer the chuck.', placeIn(side));
    return first < 0 ? [] : runningOn(contour.slice(first), back);
  });
  const [start, mouth] = [outside[0].from, inside.at(0)?.from];
  if (mouth && Math.abs(mouth.z - start.z) > 1e-6) {
    const message = `The bore starts at ${say.z(mouth.z)}, and the face lies at ${say.z(start.z)}.`;
    refuseShape(message, 'Start "inside" at the face.', placeIn('inside', 0));
  }
  const bore = mouth ? inside : [{ from: { z: start.z, x: 0 }, to: { z: back, x: 0 } }];
  const edges = edgesRound(outside, bore);
  requireOnePiece(edges, mouth !== undefined, written);
  const outline = edges.map(({ from }) => from);
  if (counterClockwise(outline) !== outline) {
    const message = `The bore of ${say.diameter(2 * bore[0].from.x)} lies outside its wall, which is ${say.diameter(2 * start.x)}.`;
    refuseShape(message, 'Check the diameters, and that "outside" and "inside" are not swapped.', placeIn('inside', 0));
  }
  return { outside, inside, outline, face: extent(outline.map(({ z }) => z)).max };
}

function runningOn(contour: Drawn[], back: number): Drawn[] {
  const from = endOf(contour);
  return from.z > back ? [...contour, { from, to: { z: back, x: from.x }, point: contour.at(-1)?.point }] : contour;
}

type Edge = Drawn & { side?: Side };

/** Straight lines: up the face, along the outside, down the back, and along the bore to the face again. */
function edgesRound(outside: Drawn[], bore: Drawn[]): Edge[] {
  const chords = (contour: Drawn[], side: Side): Edge[] =>
    contour.flatMap((span) =>
      linesThrough(flatten([span], CHORD_TOLERANCE)).map((line) => ({ ...line, point: span.point, side })),
    );
  const edges: Edge[] = [
    { from: bore[0].from, to: outside[0].from },
    ...chords(outside, 'outside'),
    { from: endOf(outside), to: endOf(bore) },
    ...chords(bore, 'inside')
      .toReversed()
      .map((edge) => ({ ...edge, from: edge.to, to: edge.from })),
  ];
  return edges.filter(({ from, to }) => distance(from, to) > 1e-9);
}

function requireOnePiece(edges: Edge[], hollow: boolean, { say, placeIn }: Written): void {
  const crossing = selfCrossing(edges, true);
  if (!crossing) return;
  const [earlier, later] = crossing.lines.map((index) => edges[index]);
  const where = `Ø${say.size(2 * crossing.at.x, 2)}, ${say.z(crossing.at.z, 2)}`;
  if (earlier.side === 'outside' && later.side === 'inside' && hollow)
    refuseShape(
      `The bore breaks through its wall at ${where}.`,
      'Check the diameters there: the bore must stay inside the outside.',
      placeIn('inside', later.point),
    );
  if (earlier.side === 'outside' && later.side === 'inside')
    refuseShape(
      `The outside reaches the axis at ${say.z(crossing.at.z, 2)}.`,
      'Check that diameter.',
      placeIn('outside', earlier.point),
    );
  // The inside is walked backwards, so there the earlier line is the one that was written later.
  const { side = 'outside', point } = earlier.side === 'inside' || !later.side ? earlier : later;
  refuseShape(
    `The ${side} crosses itself at ${where}.`,
    'Check the order of the points, their Z, and the signs of the radii.',
    placeIn(side, point),
  );
}
