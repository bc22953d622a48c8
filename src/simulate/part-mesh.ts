// The finished part as rings of points: the half-section turned about the axis, and swept where it is not round.
import { clamp, extent, maxBy } from '../core/numeric.ts';
import { TURN } from '../core/units.ts';
import type { Point } from '../geometry/path.ts';
import { boxOf } from '../geometry/polygon.ts';
import type { PinAxis } from '../setup/wanted.ts';
import type { Section } from '../stock/section.ts';
import { axisFollowed } from './pin-frame.ts';
import { probeOn, type TimedCut } from './probe.ts';
import { threadLead, threadSurface, toothPath } from './thread-surface.ts';

/** A closed surface: ring after ring of `sides` points (x, y, z), each joined to the next. */
export interface PartMesh {
  sides: number;
  points: Float32Array;
}

interface Ring {
  z: number;
  radius: number | Float64Array;
  /** What the radii count from, if not the spindle's axis. */
  axis?: PinAxis;
}

/** Rings from the lowest Z up, in place of the half-section's between those ends. */
interface Band {
  side: number;
  rings: Ring[];
}

const SIDES = { round: 72, toothed: 180 };
/** Rings to a lead, the most of one thread, and how closely it is swept, in mm. */
const THREAD = { rings: 16, most: 1200, tolerance: 0.005 };
/** A band keeps this far from the ends of the piece, in mm. */
const OFF_END = 0.002;
/** A band starts and ends this far beyond its cuts, in mm, on the walls. */
const BEYOND_CUT = 0.02;
const NEAR_AXIS = 1;

export function partMesh(section: Section, cuts: readonly TimedCut[]): PartMesh {
  const toothed = cuts.filter(({ cutter }) => cutter.teeth);
  const sides = toothed.length > 0 ? SIDES.toothed : SIDES.round;
  const outline = partOutline(section);
  if (!outline) return { sides, points: new Float32Array() };
  const { min, max } = boxOf(outline).z;
  const piece = { min: min + OFF_END, max: max - OFF_END };
  const milled = [
    ...toothedBand(toothed, cuts, section, piece, sides),
    ...pinsBesideAxis(toothed).flatMap((pin) => toothedBand(pin, pin, section, piece, sides, axisFollowed(pin))),
  ];
  const bands = [...milled, ...[1, -1].flatMap((side) => threadBands(side, cuts, section, piece, sides))];
  const rings = bands.reduce<Ring[]>(
    withBand,
    outline.map(({ z, x }) => ({ z, radius: x })),
  );
  return { sides, points: pointsOf([...rings, rings[0]], sides) };
}

/** The piece that is parted off, or else what the jaws hold. Swarf may lie beside either. */
function partOutline(section: Section): Point[] | undefined {
  const pieces = section.outlines().map((outline) => ({ outline, ...boxOf(outline).z }));
  const fallen = pieces.filter(({ max }) => max > section.fallenFrom);
  return maxBy(fallen.length > 0 ? fallen : pieces, ({ min, max }) => max - min)?.outline;
}

type Reach = { min: number; max: number };

/** The cuts of each operation that mills across the spindle's axis, from where such a pin cannot be seen. */
function pinsBesideAxis(toothed: TimedCut[]): TimedCut[][] {
  const operations = new Set(
    toothed.filter(({ offRound, to }) => offRound && to.x < NEAR_AXIS).map(({ operation }) => operation),
  );
  return [...operations].map((operation) => toothed.filter((cut) => cut.operation === operation));
}

function toothedBand(
  toothed: TimedCut[],
  cuts: readonly TimedCut[],
  section: Section,
  piece: Reach,
  sides: number,
  axis?: PinAxis,
): Band[] {
  const reach = extent(
    toothed.flatMap(({ from, to, cutter }) =>
      extentInZ(cutter.outline).flatMap((offset) => [from.z + offset, to.z + offset]),
    ),
  );
  const [low, high] = [Math.max(piece.min, reach.min - BEYOND_CUT), Math.min(piece.max, reach.max + BEYOND_CUT)];
  if (!(high > low)) return [];
  const columns = clamp(Math.ceil((high - low) / 0.25), 2, 120);
  const spacing = (high - low) / (columns - 1);
  const radius = Math.max(1, section.outerRadius(low, high));
  const probe = probeOn(cuts, section, { from: { z: high, x: radius }, to: { z: low, x: radius } }, 1, axis);
  const heights = probe.heights(probe.window(0, spacing, columns, 0, sides), { tolerance: 0.03, spun: true });
  return [
    {
      side: 1,
      rings: ringsOf(
        heights.map((height) => radius + height),
        low,
        spacing,
        columns,
      ).map((ring) => ({ ...ring, axis })),
    },
  ];
}

/** One for each stretch that is threaded. */
function threadBands(side: number, cuts: readonly TimedCut[], section: Section, piece: Reach, sides: number): Band[] {
  const passes = cuts.filter(
    (cut) => cut.thread && cut.from.z !== cut.to.z && (cut.cutter.inside === true) === side < 0,
  );
  const stretches: (Reach & { lead: number; radius: number })[] = [];
  const reaches = passes.map((cut) => {
    const [{ from, to }, lead] = [toothPath(cut), threadLead(cut)];
    return { min: Math.min(from.z, to.z) - lead, max: Math.max(from.z, to.z) + lead, lead, radius: to.x };
  });
  for (const reach of reaches.sort((a, b) => a.min - b.min)) {
    const last = stretches.at(-1);
    if (last && reach.min <= last.max) last.max = Math.max(last.max, reach.max);
    else stretches.push(reach);
  }
  return stretches.flatMap(({ min, max, lead, radius }) => {
    const [start, end] = [Math.max(piece.min, min), Math.min(piece.max, max)];
    if (end <= start) return [];
    const columns = clamp(Math.ceil((THREAD.rings * (end - start)) / lead), 2, THREAD.most);
    const spacing = (end - start) / (columns - 1);
    const grid = { start, spacing, columns, rows: sides, angleStep: TURN / sides, radius, tolerance: THREAD.tolerance };
    return { side, rings: ringsOf(threadSurface(cuts, section.blank, side, grid).threaded, start, spacing, columns) };
  });
}

/** From radii that lie row after row. */
function ringsOf(radii: Float64Array, start: number, spacing: number, columns: number): Ring[] {
  return Array.from({ length: columns }, (_, column) => ({
    z: start + column * spacing,
    radius: Float64Array.from({ length: radii.length / columns }, (_, row) =>
      Math.max(0, radii[row * columns + column]),
    ),
  }));
}

/** The rings run along the outside to the free end, and back along the bore. */
function withBand(rings: Ring[], band: Band): Ring[] {
  const ordered = band.side > 0 ? rings : rings.toReversed();
  const [low, high] = [band.rings[0].z, band.rings[band.rings.length - 1].z];
  const first = ordered.findIndex(({ z }) => z > low);
  const end = ordered.findIndex(({ z }) => z > high);
  // Where the band runs out at the end of the piece, the face has its shape too.
  const [last, next] = [band.rings[band.rings.length - 1], ordered[end]];
  const rest = next.z - high < 2 * OFF_END ? [{ ...last, z: next.z }, ...ordered.slice(end + 1)] : ordered.slice(end);
  const spliced = [...ordered.slice(0, first), ...band.rings, ...rest];
  return band.side > 0 ? spliced : spliced.reverse();
}

function pointsOf(rings: Ring[], sides: number): Float32Array {
  const points = new Float32Array(rings.length * sides * 3);
  rings.forEach(({ z, radius, axis = { eccentricity: 0, angle: 0 } }, ring) => {
    const [x, y] = [axis.eccentricity * Math.cos(axis.angle), axis.eccentricity * Math.sin(axis.angle)];
    for (let side = 0; side < sides; side++) {
      const length = typeof radius === 'number' ? radius : radius[side];
      points.set(
        [x + length * Math.cos((TURN * side) / sides), y + length * Math.sin((TURN * side) / sides), z],
        3 * (ring * sides + side),
      );
    }
  });
  return points;
}

function extentInZ(outline: readonly { z: number }[] = []): number[] {
  const { min, max } = extent(outline.map(({ z }) => z));
  return [min, max];
}

/** Point indices, three to a triangle, anticlockwise seen from outside. */
export function trianglesOf({ sides, points }: PartMesh): number[] {
  const triangles: number[] = [];
  const onAxis = (index: number): boolean => points[3 * index] === 0 && points[3 * index + 1] === 0;
  for (let a = 0; a < points.length / 3 - sides; a++) {
    const b = a % sides === sides - 1 ? a + 1 - sides : a + 1;
    if (!(onAxis(a) && onAxis(b))) triangles.push(a, b, b + sides);
    if (!(onAxis(a + sides) && onAxis(b + sides))) triangles.push(a, b + sides, a + sides);
  }
  return triangles;
}
