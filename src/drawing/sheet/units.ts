// The unit and the scale of a sheet, and whether the size that they give can be meant.
import { refuse } from '../../core/diagnostic.ts';
import { extent } from '../../core/numeric.ts';
import { round } from '../../core/units.ts';
import { DRAWING_UNITS, type Sheet } from '../../formats/cad.ts';
import type { Doubt, Request } from '../reading.ts';

export interface Unit {
  name: keyof typeof DRAWING_UNITS;
  source: 'as stated' | 'as the file says' | 'as the file names none' | 'judging by its size';
}

/** A sheet without a unit that stays within this many of them is in inches. */
const FEW_UNITS = { besideStock: 8, alone: 4 };
/** Sizes that cannot be meant, over the stock's diameter; without a stock, in mm. */
const BESIDE_STOCK = { least: 1 / 8, most: 5 };
const ALONE = { least: 3, most: 2000 };
/** A smaller part, in mm, on a sheet without a unit could as well be in inches. */
const MAY_BE_INCHES = 12;

export function unitOf({ unit, strokes }: Sheet, { choices, say, stock }: Request): Unit {
  if (choices.units) return { name: choices.units, source: 'as stated' };
  if (unit) return { name: unit, source: 'as the file says' };
  const points = strokes.flatMap(({ shape }) => (Array.isArray(shape) ? shape[0] : [shape.from, shape.to]));
  const reach = extent(points.map(({ z, x }) => Math.max(Math.abs(z), Math.abs(x)))).max;
  return say.units === 'mm' && reach < (stock ? Math.min(FEW_UNITS.besideStock, stock / 4) : FEW_UNITS.alone)
    ? { name: 'inch', source: 'judging by its size' }
    : { name: say.units, source: 'as the file names none' };
}

/** Refuses a part that is far too large. */
export function sizeDoubts(size: { diameter: number; length: number }, unit: Unit, request: Request): Doubt[] {
  const { say, stock, setting } = request;
  const { least, most } = stock ? { least: stock * BESIDE_STOCK.least, most: stock * BESIDE_STOCK.most } : ALONE;
  const beside = stock ? `, and the stock is ${say.diameter(stock)}` : '';
  const message = `Read in ${unit.name}, ${unit.source}, the part is Ø${say.size(size.diameter)} × ${say.length(size.length)}${beside}.`;
  const units = ['mm', 'inch'];
  const remedy = `State the drawing's units with ${units.map((name) => setting('units', name)).join(' or ')}.`;
  if (size.diameter > most) refuse('drawing-unclear', message, remedy);
  const isTiny = Math.max(size.diameter, stock ? size.length : 0) < least && unit.source !== 'as stated';
  const mayBeInches =
    !stock && unit.source === 'as the file names none' && Math.max(size.diameter, size.length) < MAY_BE_INCHES;
  return isTiny || mayBeInches || unit.source === 'judging by its size' ? [{ message, remedy }] : [];
}

/** A view may be drawn larger or smaller than the part, which only its words and dimensions tell. */
export function scaleDoubts({ texts, dimensionFactor }: Sheet, { choices, setting }: Request): Doubt[] {
  if (choices.scale !== undefined) return [];
  const ratios = texts.flatMap((text) => {
    const [, drawn, real] =
      /(?:^|scale|ma(?:ss|ß)stab|\bM|[;(])\W{0,3}(\d{1,2})\s?:\s?(\d{1,2})\W*$/i.exec(text.slice(-200)) ?? [];
    return Number(drawn) === 1 || Number(real) === 1 ? [Number(drawn) / Number(real)] : [];
  });
  const scale = [1 / Math.abs(dimensionFactor), ...ratios].find(
    (ratio) => ratio !== 1 && ratio > 0 && ratio < Infinity,
  );
  if (scale === undefined) return [];
  return [
    {
      message: `The sheet's words or dimensions speak of a scale of ${round(scale)}, and it was read at full size.`,
      remedy: `Check the size. State the view's scale with ${setting('scale', round(scale))} or ${setting('scale', 1)}.`,
    },
  ];
}
