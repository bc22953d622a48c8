import { MICRON, round } from '../../core/units.ts';
import { isFinerThanCutting } from '../../cutters/feed-marks.ts';
import {
  type Band,
  bandOf,
  type FinishFits,
  fitsFor,
  type Parameter,
  PARAMETERS,
  uncalibratedBand,
} from '../../finish/expected.ts';
import type { Surface } from '../figures.ts';
import type { Gauge } from '../measurement.ts';

// What an instrument is likely to read, and how that stands against the finish that was asked for.

/** A wanted figure that is not met, in mm. With readings, `found` is the likely value and `high` the top of its band. */
export interface MissedFinish {
  name: Parameter;
  found: number;
  high?: number;
}

/** The sweep may err by this much. */
const SWEEP_ERROR = 1.005;

export const wantedFinish: Gauge = {
  level: 'profile',
  read({ wanted, cutter, setup }, { surface, profile }) {
    if (!surface || !profile) return undefined;
    const fits = fitsFor(cutter.tool, setup.material.roughness);
    const expected = expectedOf(surface, fits);
    const finish = wanted?.finish;
    if (!finish) return { surface: expected };
    // The marks of an inclined edge are highest at the small end of a cone.
    const { Ra = 0, Rt: Rz = 0 } = (cutter.slope && surface.roughest) || {};
    const missedFinish = PARAMETERS.flatMap((name): MissedFinish[] => {
      const [fit, kinematic] = [fits?.[name], Math.max(surface[name] ?? 0, { Ra, Rz }[name])];
      const band = fit && bandOf(fit, kinematic);
      if ((band?.high ?? kinematic) * MICRON <= SWEEP_ERROR * (finish[name] ?? Infinity)) return [];
      return [{ name, found: (band?.likely ?? kinematic) * MICRON, high: band && band.high * MICRON }];
    });
    const meetsFinish = missedFinish.length === 0 && !isFinerThanCutting(finish);
    return { surface: { ...expected, meetsFinish }, missedFinish };
  },
};

function expectedOf({ Ra = 0, Rz = 0 }: Partial<Surface>, fits?: FinishFits): Partial<Surface> {
  const rounded = ({ likely, low, high }: Band): Band => ({
    likely: round(likely),
    low: round(low),
    high: round(high),
  });
  const { likely, ...band } = rounded(fits?.Ra ? bandOf(fits.Ra, Ra) : uncalibratedBand(Ra));
  const expected = { Ra: likely, ...band, calibrated: fits?.Ra !== undefined };
  if (!fits?.Rz) return { expected };
  const { likely: likelyRz, ...bandRz } = rounded(bandOf(fits.Rz, Rz));
  return { expected, expectedRz: { Rz: likelyRz, ...bandRz } };
}
