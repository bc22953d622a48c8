// The keys of a polygon.
import * as z from 'zod';
import { angle, count, type Fields } from '../../core/fields.ts';
import { commonFields, stretchFields } from '../process.ts';

export function polygonSchema(field: Fields) {
  const fraction = z
    .string()
    .regex(/^[1-9]\d*\s*[:/]\s*[1-9]\d*$/, 'Write a number, or a fraction such as 5/3')
    .transform((text) =>
      text
        .split(/[:/]/)
        .map(Number)
        .reduce((tool, work) => tool / work),
    );
  return z.strictObject({
    type: z.literal('polygon'),
    ...commonFields(field),
    faces: count(2, 36, 'Number of faces'),
    acrossFlats: field.length('Twice the distance from the axis to a face'),
    ...stretchFields(field),
    feed: field.feed('Advance per work revolution'),
    ratio: z
      .union([z.number().min(0.1).max(50), fraction])
      .optional()
      .describe('Tool turns per work turn; the flattest if left out'),
    angle: angle(-360, 360, "Direction of the first face's normal, from X at the work's zero angle").default(0),
  });
}

export type Polygon = z.output<ReturnType<typeof polygonSchema>>;
