import { extent, maxBy, median, sum } from '../../core/numeric.ts';
import { DEGREE, microns, round, shortestTurn, TURN } from '../../core/units.ts';
import type { PinAxis } from '../../setup/wanted.ts';
import { isCutting } from '../../stock/load.ts';
import { stretchesOf } from '../../stock/stretches.ts';
import type { Surface } from '../figures.ts';
import type { Gauge } from '../measurement.ts';
import { PROUD } from './size.ts';

// The size and the place of a pin, which the half-section cannot hold.

const ROWS = 72;
const SPACING = 0.05;
const TOLERANCE = 5e-4;

export const pin: Gauge = {
  level: 'form',
  read({ wanted, probe, passes }, { coverage }) {
    if (!wanted?.pin || !probe || coverage !== 'finished') return undefined;
    const columns = Math.max(1, Math.floor(probe.length / SPACING));
    const heights = probe.heights(probe.window(SPACING / 2, SPACING, columns, 0, ROWS), {
      tolerance: TOLERANCE,
      spun: true,
    });
    const rows = Array.from({ length: ROWS }, (_, row) => [...heights.subarray(row * columns, (row + 1) * columns)]);
    const levels = rows.map(median);
    const standingOut = Array.from({ length: columns }, (_, i) => {
      const column = columns - 1 - i;
      const excess = Math.max(...rows.map((row, n) => row[column] - levels[n]));
      return { ...probe.pointAt((column + 0.5) * SPACING), excess, radial: true };
    });
    const offset = maxBy(levels, Math.abs) ?? 0;
    const deflections = passes.flatMap(({ loads }) => loads.filter(isCutting).map(({ deflection }) => deflection));
    // The force is that of the deepest side, and the mill cuts little on the other.
    const given = median(deflections) ?? 0;
    return {
      size: { offset, proud: stretchesOf(standingOut, PROUD) },
      surface: {
        diameter: round(2 * (probe.origin.x + sum(levels) / ROWS) + given, 4),
        formError: microns(2 * Math.abs(offset) + extent([0, ...deflections]).max),
        ...axisOf(levels, wanted.pin),
      },
    };
  },
};

/** From the heights once round the wanted axis: their first harmonic is how far the pin lies off it. */
function axisOf(levels: number[], { eccentricity, angle }: PinAxis): Partial<Surface> {
  const along = (wave: (angle: number) => number): number =>
    eccentricity * wave(angle) + (2 * sum(levels.map((level, row) => level * wave((TURN * row) / ROWS)))) / ROWS;
  const [x, y] = [along(Math.cos), along(Math.sin)];
  return {
    eccentricity: round(Math.hypot(x, y), 4),
    angle: round((angle + shortestTurn(Math.atan2(y, x) - angle)) / DEGREE, 2),
  };
}
