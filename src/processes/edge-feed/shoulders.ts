// Shoulders that stand in the way of an inclined edge, which can cut no wall.
import { refuse } from '../../core/diagnostic.ts';
import { spaced } from '../../core/numeric.ts';
import type { Shop } from '../process.ts';
import { SurfaceLine } from './surface-line.ts';

/** A step lower than this, in mm, or than the depth of cut before it, is stock to take and no shoulder. */
const LOWEST_WALL = 1;
const STEP = 0.05;
/** A rise is a wall if it is made within this length, in mm, after a diameter at least as long. */
const WALL_LENGTH = 1;

/** The stock between two places on the line, in words: its diameter, and where it first stands `height` over the line. */
export function shoulderBetween(
  line: SurfaceLine,
  [a, b]: number[],
  height: number,
  { section, setup: { say } }: Shop,
): string {
  const start = spaced(a, b, Math.ceil(Math.abs(b - a) / section.resolution)).find(
    (gone) => line.stockOver(a, gone) > height,
  );
  const radius = line.side * section.top(line.side, line.at(a).z, line.at(b).z);
  const what = radius > 0 ? `the shoulder of ${say.diameter(2 * radius, 2)}` : 'the bottom of the bore';
  return `${what} at ${say.z(line.at(start ?? b).z, 1)}`;
}

/** Refuses a cut that runs from stock of one depth on into much deeper stock. */
export function requireNoWallWithin(line: SurfaceLine, shop: Shop): void {
  const { say } = shop.setup;
  let [deepest, cutLength] = [0, 0];
  for (let gone = 0; gone + STEP < line.length; gone += STEP) {
    const ahead = line.stockOver(gone, Math.min(gone + WALL_LENGTH, line.length));
    if (cutLength >= WALL_LENGTH && ahead - deepest > Math.max(LOWEST_WALL, deepest)) {
      const shoulder = shoulderBetween(line, [gone, line.length], deepest + LOWEST_WALL / 2, shop);
      refuse(
        'hits-shoulder',
        `The cut runs into ${shoulder}, where it would be ${say.length(ahead, 2)} deep in place of ${say.length(deepest)}.`,
        'End the cut before the shoulder, or turn that down first.',
      );
    }
    const here = line.stockOver(gone, gone + STEP);
    // On a chamfer the stock still rises, so the depth of cut is not known yet.
    cutLength = here > deepest + STEP / 4 ? 0 : cutLength + (here > 0 ? STEP : 0);
    deepest = Math.max(deepest, here);
  }
}
