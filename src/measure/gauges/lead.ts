// The lead of turned marks, from a band once round the work.
import { clamp, extent } from '../../core/numeric.ts';
import { DEGREE, microns, round, TURN } from '../../core/units.ts';
import { type Lead, leadOf } from '../../metrology/lead.ts';
import { Probe } from '../../simulate/probe.ts';
import type { Surface } from '../figures.ts';
import type { Gauge, Readings } from '../measurement.ts';
import { patchOf } from '../patch.ts';
import type { Site } from '../site.ts';

const BAND = { periods: 4, columns: 302, rows: 72 };

/** Of a plunged floor this share is looked at, clear of the blade's corners. */
const OF_FLOOR = 0.5;

export const lead: Gauge = {
  level: 'profile',
  read(site, { placement }) {
    const { probe, finishing, wanted, depth } = site;
    if (wanted?.lead && wanted.made) return ofPlungedFloor(site);
    if (!probe || probe.isFace || !placement || finishing?.cut.cutter.teeth) return undefined;
    if (!wanted?.lead && (depth.level !== 'all' || !placement.marks)) return undefined;
    const periods = clamp(placement.marks || Math.floor(placement.length / placement.period), 1, BAND.periods);
    const band = patchOf(probe, { ...placement, width: periods * placement.period, angle: 0, around: TURN }, BAND);
    return { surface: { lead: figuresOf(leadOf(band, periods, 2 * placement.radius)) } };
  },
};

/** A blade that leaves too early has not cut the last of its spiral away. */
function ofPlungedFloor({ stretch, cuts, setup, side }: Site): Readings | undefined {
  if (!stretch) return undefined;
  const probe = new Probe(cuts, setup.blank, stretch, side);
  const [width, radius] = [OF_FLOOR * probe.length, stretch.from.x];
  const band = patchOf(
    probe,
    { origin: (probe.length - width) / 2, width, angle: 0, around: TURN, radius, tilt: 0 },
    BAND,
  );
  const { min, max } = extent(band.heights);
  const found = { ...leadOf(band, BAND.periods, 2 * radius), period: 0 };
  return { surface: { lead: figuresOf(found), roundness: microns(max - min) } };
}

function figuresOf({ depth, period, starts, angle, winding }: Lead): Surface['lead'] {
  return {
    depth: microns(depth),
    period: round(period, 5),
    starts,
    angle: round(angle / DEGREE, 4),
    winding: round(winding),
  };
}
