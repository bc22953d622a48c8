// The finished part, as its drawing has it.
import * as z from 'zod';
import type { Place } from '../core/diagnostic.ts';
import { eitherOr, type Fields } from '../core/fields.ts';
import type { KeyPath } from '../core/schema-faults.ts';
import { Wording } from '../core/wording.ts';
import type { Sides } from '../drawing/sides.ts';
import { reversed, spanLength } from '../geometry/path.ts';
import type { Polygon } from '../geometry/polygon.ts';
import { INTO_CHUCK } from './blank.ts';
import type { Drawn } from './points.ts';
import {
  contourOf,
  contoursOf,
  endOf,
  refuseShape,
  type Shape,
  shapeFields,
  shapeOf,
  type Side,
  withoutEndFace,
  type Written,
} from './shape.ts';

export interface Part extends Shape {
  /** How far a diameter, or the place of a face, may be off either way, in mm. */
  tolerance: number;
  /** Z of its back face. What stands behind that is no part of it. */
  back: number;
  /** The shoulder that it ends in, if its last points rise: the face of that stock is to be cut too. */
  shoulder: Drawn[];
  /** What must stay: its outline, with the stock behind that shoulder. */
  solid: Polygon;
}

/** ISO 2768's medium class allows this on the smallest sizes, in mm. */
export const USUAL_TOLERANCE = 0.1;

export function partSchema(field: Fields) {
  return z
    .strictObject({
      tolerance: field.length('How far a diameter may be off, either way').optional(),
      ...shapeFields(field),
    })
    .refine(...eitherOr('outside', 'drawing'))
    .refine(({ inside, drawing }) => !inside || !drawing, {
      error: 'A drawing holds the bore too.',
      path: ['inside'],
      params: { remedy: 'Leave "inside" out.' },
    });
}

export type PartData = z.output<ReturnType<typeof partSchema>>;

/** `placeOf` takes keys of the part. `drawing` is what its drawing holds, if it names one. */
export function partOfJob(
  data: PartData,
  drawing: Sides | undefined,
  placeOf: (path: KeyPath) => Place,
  say: Wording,
): Part {
  const placeIn: Written['placeIn'] = (side, point) =>
    placeOf(drawing ? ['drawing'] : point === undefined ? [side] : [side, point]);
  const written = (side: Side, backFace: number): Drawn[] =>
    data[side] ? contourOf(data[side], side, backFace, { say, placeIn }) : [];
  const given = drawing
    ? contoursOf(drawing)
    : { outside: written('outside', -Math.PI / 2), inside: written('inside', Math.PI / 2) };
  const back = endOf(given.outside).z;
  const boreEnd = given.inside.at(-1);
  const through = boreEnd && Math.abs(boreEnd.to.z - back) < 1e-6;
  if (boreEnd && !through && (boreEnd.to.x > 0 || boreEnd.to.z < back)) {
    const message = `The bore ends at ${say.z(boreEnd.to.z)}, and the part at ${say.z(back)}.`;
    refuseShape(
      message,
      'Run it to the end of the part, or close it before that with a point of diameter 0.',
      placeIn('inside', boreEnd.point),
    );
  }
  const contours = {
    outside: withoutEndFace(given.outside),
    inside: through ? withoutEndFace(given.inside) : given.inside,
  };
  const shoulder = given.outside.slice(contours.outside.length).filter(({ from, to }) => to.x > from.x);
  const shape = shapeOf(contours, back, { say, placeIn });
  const withShoulder = { ...contours, outside: [...contours.outside, ...shoulder] };
  const solid =
    shoulder.length > 0 ? shapeOf(withShoulder, back - INTO_CHUCK, { say, placeIn }).outline : shape.outline;
  return { ...shape, back, shoulder, solid, tolerance: data.tolerance ?? USUAL_TOLERANCE };
}

/** All that one set-up can cut, with the material on its left: out of the bore, up the face and along the outside. */
export function surfaceOf({ outside, inside, shoulder }: Part): Drawn[] {
  const bore = inside.filter(({ from, to }) => from.x > 0 || to.x > 0);
  const face = { from: inside.at(0)?.from ?? { z: outside[0].from.z, x: 0 }, to: outside[0].from };
  return [...reversed(bore), face, ...outside, ...shoulder].filter((span) => spanLength(span) > 1e-9);
}
