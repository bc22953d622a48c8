// The usual ranges of speed, feed and depth. docs/rules.md gives the source of each.
import { DEGREE, METRE_PER_MINUTE } from '../core/units.ts';
import { heelOf, insertOf } from '../cutters/insert.ts';
import type { Tool } from '../cutters/tools.ts';
import type { MaterialGroup } from './model.ts';

export type UsualRange = [least: number, most: number];

/** In m/min, for carbide; on hardened steel, for CBN. Each spans roughing and finishing, and all grades. */
const SPEEDS: Record<MaterialGroup, UsualRange> = {
  steel: [70, 500],
  'hardened steel': [80, 250],
  'stainless steel': [60, 240],
  'cast iron': [60, 550],
  aluminium: [100, 2100],
  'copper alloy': [100, 390],
  titanium: [30, 120],
  plastic: [100, 900],
};

/** Shares of that range. A drill may be of high-speed steel and a tap mostly is; a thread is held back by its lead. */
const SHARES: Partial<Record<Tool['type'], UsualRange>> = { drill: [0.2, 1], tap: [0.04, 0.15], thread: [0.5, 1] };
/** Under this, in mm, an edge with the usual rounding rubs more than it cuts. */
export const THINNEST_CHIP = 0.02;
/** In mm: a tip of CBN is small and brittle. */
const DEEPEST_HARD = 0.5;
const DEEPEST_INCLINED = 1;
/** A polygon head takes its whole depth in one interrupted pass. */
const DEEPEST_FLAT = 4;

/** In mm/s. */
export function usualSpeed(group: MaterialGroup, tool: Tool): UsualRange {
  const [least, most] = SPEEDS[group];
  const [lower, upper] = SHARES[tool.type] ?? [1, 1];
  return [least * lower * METRE_PER_MINUTE, most * upper * METRE_PER_MINUTE];
}

/** In mm per revolution, or per tooth. Nothing where the feed is a thread's lead. */
export function usualFeed(tool: Tool): UsualRange | undefined {
  switch (tool.type) {
    case 'thread':
    case 'tap':
      return undefined;
    case 'insert': {
      const insert = insertOf(tool);
      return [THINNEST_CHIP, Math.min(1.5, Math.max(0.15, 0.75 * insert.noseRadius + Math.max(0, heelOf(insert))))];
    }
    case 'straight-edge':
    case 'helical-edge':
      return [0.05, 2.5];
    case 'groove':
      return [THINNEST_CHIP, 0.45];
    case 'drill':
      return [0.002 * tool.diameter, 0.04 * tool.diameter];
    case 'end-mill':
    case 'polygon-head':
      return [0.01, 0.35];
  }
}

/** In mm; nothing for a tool that takes whatever its edge reaches. */
export function usualDepth(group: MaterialGroup | undefined, tool: Tool): UsualRange | undefined {
  const deepest = deepestOf(tool);
  if (deepest === undefined) return undefined;
  return [THINNEST_CHIP, group === 'hardened steel' ? Math.min(deepest, DEEPEST_HARD) : deepest];
}

function deepestOf(tool: Tool): number | undefined {
  if (tool.type === 'straight-edge' || tool.type === 'helical-edge') return DEEPEST_INCLINED;
  if (tool.type === 'polygon-head') return DEEPEST_FLAT;
  if (tool.type !== 'insert') return undefined;
  const { tipAngle, edgeLength, noseRadius } = insertOf(tool);
  // The sharper its tip, the less of an edge may be used. A round insert is all nose.
  const share = tipAngle < 45 * DEGREE ? 1 / 4 : tipAngle < 70 * DEGREE ? 1 / 2 : 2 / 3;
  return Math.max(share * edgeLength, 2 * noseRadius);
}
