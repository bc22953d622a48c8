// The work before the first cut: a bar, a tube, or any turned shape.
import * as z from 'zod';
import { type Place, refuse } from '../core/diagnostic.ts';
import type { Fields } from '../core/fields.ts';
import { extent } from '../core/numeric.ts';
import type { KeyPath } from '../core/schema-faults.ts';
import { Wording } from '../core/wording.ts';
import type { Sides } from '../drawing/sides.ts';
import { flatten, mapSpan, type Span } from '../geometry/path.ts';
import { clipped } from '../geometry/polygon.ts';
import type { Drawn } from './points.ts';
import {
  CHORD_TOLERANCE,
  contourOf,
  type Contours,
  contoursOf,
  endOf,
  type Shape,
  shapeFields,
  shapeOf,
  type Side,
  withoutEndFace,
  type Written,
} from './shape.ts';

/** Its contours run on far into the chuck; the figures are of what stands out of the jaws. */
export interface Blank extends Shape {
  /** Z where the jaws begin. */
  jaws: number;
  /** The largest diameter, and the smallest bore. */
  diameter: number;
  bore: number;
  /** Whether those two describe it whole. */
  isBar: boolean;
}

/** Further than any tool reaches into a spindle, in mm. */
export const INTO_CHUCK = 1000;

export function blankFields(field: Fields) {
  return {
    diameter: field.length('Diameter of a bar').optional(),
    length: field.position('From Z0 to the jaws'),
    bore: field.size('Diameter of a through bore').optional(),
    face: field.position("Z of a bar's raw face, or of a drawing's").optional(),
    ...shapeFields(field),
  };
}

export type BlankData = z.output<z.ZodObject<ReturnType<typeof blankFields>>>;

/** `placeOf` takes keys of the stock. `drawing` is what its drawing holds, if it names one. */
export function blankOf(
  data: BlankData,
  drawing: Sides | undefined,
  placeOf: (path: KeyPath) => Place,
  say: Wording,
): Blank {
  requireOneShape(data, placeOf, say);
  const jaws = 0 - data.length;
  const placeIn: Written['placeIn'] = (side, point) => {
    if (data[side]) return placeOf(point === undefined ? [side] : [side, point]);
    return placeOf([drawing ? 'drawing' : side === 'outside' ? 'diameter' : 'bore']);
  };
  const contours = drawing ? drawnAt(contoursOf(drawing), data.face) : writtenContours(data, jaws, { say, placeIn });
  const lowest = extent([...contours.outside, ...contours.inside].map(({ to }) => to.z)).min;
  const shape = shapeOf(contours, Math.min(jaws, lowest) - INTO_CHUCK, { say, placeIn });
  if (shape.face - jaws < 0.001) {
    const message = `The jaws begin at ${say.z(jaws)}, and the face lies at ${say.z(shape.face)}, so no stock stands out.`;
    refuse(
      'bad-value',
      message,
      'Make "length" the distance from Z0 back to the jaws; with Z0 at the jaws, give "face".',
      placeOf(['length']),
    );
  }
  const radii = extent(clipped(shape.outline, ({ z }) => z - jaws).map(({ x }) => x));
  return {
    ...shape,
    jaws,
    diameter: 2 * radii.max,
    bore: 2 * radii.min,
    isBar: !drawing && !data.outside && !data.inside,
  };
}

function requireOneShape(data: BlankData, placeOf: (path: KeyPath) => Place, say: Wording): void {
  const given = (...keys: (keyof BlankData)[]): string[] => keys.filter((key) => data[key] !== undefined);
  for (const [first, second] of [given('diameter', 'outside', 'drawing'), given('bore', 'inside', 'drawing')]) {
    if (second)
      refuse('bad-value', `The stock has both "${first}" and "${second}".`, 'Keep one of them.', placeOf([second]));
  }
  if (given('diameter', 'outside', 'drawing').length === 0)
    refuse(
      'missing-key',
      '"diameter" is missing.',
      'Add "diameter" for a bar, or "outside" or "drawing" for another shape.',
      placeOf(['diameter']),
    );
  if (data.diameter !== undefined && (data.bore ?? 0) >= data.diameter)
    refuse('bad-value', 'The bore is not smaller than the stock.', 'Correct "bore".', placeOf(['bore']));
  if (data.outside && data.face !== undefined && data.face !== data.outside[0].z)
    refuse(
      'bad-value',
      `"face" is ${say.size(data.face)}, and "outside" starts at ${say.z(data.outside[0].z)}.`,
      'Leave "face" out, and start the points at the raw face.',
      placeOf(['face']),
    );
}

function writtenContours(data: BlankData, jaws: number, written: Written): Contours {
  const face = data.outside?.[0].z ?? data.face ?? 0;
  const contour = (side: Side, diameter = 0): Drawn[] => {
    const points = data[side];
    if (!points)
      return diameter > 0
        ? [{ from: { z: face, x: diameter / 2 }, to: { z: Math.min(jaws, face) - 1, x: diameter / 2 } }]
        : [];
    const last = points[points.length - 1];
    if (last.z > jaws) return contourOf(points, side, Math.PI, written);
    // The far end of a blank that is written whole lies in the jaws, where no tool meets it.
    const whole = contourOf(points, side, side === 'outside' ? -Math.PI / 2 : Math.PI / 2, written);
    return endOf(whole).x === 0 && side === 'outside' ? withoutEndFace(whole) : whole;
  };
  return { outside: contour('outside', data.diameter), inside: contour('inside', data.bore) };
}

function drawnAt({ outside, inside }: Contours, face?: number): Contours {
  const shift = face === undefined ? 0 : face - extent(flatten(outside, CHORD_TOLERANCE).map(({ z }) => z)).max;
  const moved = (contour: Span[]): Span[] => contour.map((span) => mapSpan(span, ({ z, x }) => ({ z: z + shift, x })));
  return { outside: moved(outside), inside: moved(inside) };
}
