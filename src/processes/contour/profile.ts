// A contour's profile, from points or from a drawing.
import * as z from 'zod';
import { refuse } from '../../core/diagnostic.ts';
import type { Fields } from '../../core/fields.ts';
import { extent } from '../../core/numeric.ts';
import { Wording } from '../../core/wording.ts';
import { drawingForms, type NamedDrawing } from '../../drawing/choices.ts';
import type { Sides } from '../../drawing/sides.ts';
import { flatten, linesThrough, type Point, type Span } from '../../geometry/path.ts';
import { contourThrough, pointsField } from '../../setup/points.ts';

/** The job reader fills in `drawing`. */
export type DrawnProfile = NamedDrawing & { drawing?: Sides };

export function profileField(field: Fields) {
  return z.union(
    [pointsField(field), ...drawingForms().map((form) => form.transform((named): DrawnProfile => named))],
    {
      error: 'Give at least two points { diameter, z }, or the path of a DXF or STEP file',
    },
  );
}

export function profileOf(profile: z.output<ReturnType<typeof profileField>>, side: number, say: Wording): Span[] {
  if (!Array.isArray(profile)) {
    const contour = profile.drawing?.[side > 0 ? 'outside' : 'inside'] ?? [];
    return contour.length > 0
      ? contour
      : refuse('bad-profile', 'The drawing has no contour on this side.', 'Check "side", or draw the bore.');
  }
  const [first, last] = [profile[0], profile[profile.length - 1]];
  const backwards = first.z === last.z ? (last.diameter - first.diameter) * side < 0 : first.z < last.z;
  const ordered = contourThrough(profile, {
    side,
    backwards,
    say,
    fail: (_, message, remedy) => refuse('bad-profile', message, remedy),
  });
  const crossing = properCrossing(ordered);
  if (crossing) {
    refuse(
      'bad-profile',
      `The profile crosses itself near Ø${say.size(2 * crossing.x, 1)}, ${say.z(crossing.z, 1)}.`,
      'Check the order of the points, and the signs of the radii.',
    );
  }
  return ordered;
}

/** A profile can only cross itself over the stretch where it runs back towards the free end. */
function properCrossing(spans: readonly Span[]): Point | undefined {
  const all = linesThrough(flatten(spans, 0.005));
  const doubled = extent(all.flatMap(({ from, to }) => (to.z > from.z ? [from.z, to.z] : [])));
  const lines = all.filter(
    ({ from, to }) => Math.max(from.z, to.z) >= doubled.min && Math.min(from.z, to.z) <= doubled.max,
  );
  const sideOf = ({ from, to }: Span, { z, x }: Point): number =>
    (to.z - from.z) * (x - from.x) - (to.x - from.x) * (z - from.z);
  const parts = (line: Span, other: Span): boolean => sideOf(line, other.from) * sideOf(line, other.to) < -1e-18;
  return lines.find((line) => lines.some((other) => parts(line, other) && parts(other, line)))?.to;
}
