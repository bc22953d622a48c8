// The places on the part that the diagnostics and the form point at.
import type { Diagnostic } from '../../core/diagnostic.ts';
import { INCH, unitsOf } from '../../core/units.ts';
import { valueAt } from '../../machine/extends.ts';
import { type Data, itemsOf } from './job/form.ts';
import type { Spot } from './worker/spots.ts';
import type { View } from './worker/view.ts';

export interface Mark extends Spot {
  /** From 1, as the list and the picture both show it. */
  number: number;
  diagnostic: Diagnostic;
}

/** Of a key in a contour of the stock or the part. It needs no job that can be read. */
export function spotOfKey(data: Data | undefined, key = ''): Spot | undefined {
  const [, list, index] = /^((?:stock|part)\.(?:outside|inside))\.(\d+)/.exec(key) ?? [];
  const { diameter, z } = (list && itemsOf(valueAt(data, list)).at(Number(index))) || {};
  if (!data || typeof diameter !== 'number' || typeof z !== 'number') return undefined;
  const scale = unitsOf(data) === 'inch' ? INCH : 1;
  return { trace: [], at: { z: scale * z, x: (scale * diameter) / 2 } };
}

export function marksOf(view: View | undefined, data: Data | undefined): Mark[] {
  const placed = (view?.result.diagnostics ?? []).flatMap((diagnostic, i) => {
    const spot = view?.spots[i] ?? spotOfKey(data, diagnostic.key);
    return spot ? { ...spot, diagnostic } : [];
  });
  return placed.map((mark, i) => ({ ...mark, number: i + 1 }));
}
