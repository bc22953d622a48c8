import { microns, round } from '../../core/units.ts';
import { roughnessOf } from '../../metrology/roughness.ts';
import type { Gauge } from '../measurement.ts';

// The marks of an inclined edge at the small end of a cone, where they are highest.

/** Two whole marks are traced, this many from the end. */
const FROM_END = 1;
const COLUMNS = 600;

export const smallEnd: Gauge = {
  level: 'profile',
  read({ cutter, probe }, { placement }) {
    if (!cutter.slope || !probe || !placement?.marks) return undefined;
    const width = 2 * placement.period;
    const margin = FROM_END * placement.period;
    const start = probe.along.x > 0 ? margin : probe.length - margin - width;
    const spacing = width / COLUMNS;
    const { Ra, Rt } = roughnessOf({ heights: probe.fineHeights(probe.window(start, spacing, COLUMNS, 0)), spacing });
    return {
      surface: { roughest: { Ra: microns(Ra), Rt: microns(Rt), z: round(probe.pointAt(start + width / 2).z, 2) } },
    };
  },
};
