// One way to make a part, with one of its ends held, as a whole job.
import { INCH, type Units } from '../../core/units.ts';
import type { Wording } from '../../core/wording.ts';
import type { Tool } from '../../cutters/tools.ts';
import { type Drawing, featureInWords, featuresOf } from '../../drawing/drawing.ts';
import { boxOfSpans } from '../../drawing/network.ts';
import type { Feature } from '../../drawing/reading.ts';
import type { Material } from '../../forces/model.ts';
import { cutAtZ } from '../../geometry/pieces.ts';
import type { JobFiles } from '../../job/job.ts';
import type { Control } from '../../machine/control.ts';
import type { Machine } from '../../machine/profile.ts';
import type { Options } from '../../pipeline/result.ts';
import { PROCESSES } from '../../processes/index.ts';
import type { Bench, Tactics } from './bench.ts';
import { CuttingData } from './cutting-data.ts';
import { SAME } from './needs.ts';
import { operationsFor } from './operations.ts';
import { pointsOf } from './points.ts';
import { DEEPEST_BLADE, type Reachable, reachableOf } from './reachable.ts';
import type { DraftedJob } from './text.ts';
import { Turret } from './turret.ts';

/** The shop that a job is drafted for, and how the job is to name what it uses. */
export interface Shop {
  machine: Machine;
  control: Control;
  material: Material;
  tools: readonly Tool[];
  say: Wording;
  names: { job: string; machine: string; material?: string; toolList?: string };
  /** How a draft is dry-run: as this file, with these beside it. */
  trial: { file: string; files: JobFiles; options: Options };
}

/** A part with one of its ends towards the chuck. */
export interface Holding {
  drawing: Drawing;
  part: Reachable;
  isSupported: boolean;
  polygons: Feature[];
  /** What this set-up does not make. */
  todo: string[];
}

export const USUAL_MATERIAL = 'C45';
/** In mm, and round in the job's own units. A drawing's tolerances are not read. */
const SIZES = {
  mm: { tolerance: 0.05, facingStock: 1, lengthStep: 1 },
  inch: { tolerance: 0.002 * INCH, facingStock: 0.04 * INCH, lengthStep: 0.05 * INCH },
};
/** Between the last tool and the jaws, in mm. */
const JAW_ROOM = 4;
/** Longer than this many diameters, a solid part is supported by the tailstock, if its end has room for a centre. */
const LONGEST_FREE = 7;
const SMALLEST_CENTRED = 8;
const BARS = [3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, 50];

/** The next common size that cleans up: by 1 mm on the diameter, or by 3 % on a large one. */
function barFor(diameter: number, units: Units): number {
  const least = diameter + Math.max(1, 0.03 * diameter) - SAME;
  const step = units === 'inch' ? INCH / (least < INCH ? 16 : least < 3 * INCH ? 8 : 4) : least < 100 ? 5 : 10;
  return (units === 'mm' ? BARS.find((size) => size >= least) : undefined) ?? step * Math.ceil(least / step);
}

export function holdingOf(drawing: Drawing, { machine, control, say }: Shop): Holding {
  const { z, x } = boxOfSpans(drawing.outline);
  const isSolid = drawing.inside === drawing.outside;
  const hasRoom = 2 * drawing.outside[0].to.x >= SMALLEST_CENTRED;
  const isSupported = isSolid && hasRoom && z.max - z.min > LONGEST_FREE * 2 * x.max;
  const part = reachableOf(drawing, !isSupported, say);
  const lacking = PROCESSES.polygon.lacks(machine, control);
  const whyNot = ({ polygon, z: at }: Feature): string | undefined => {
    if (!polygon || !at) return '';
    const ahead = cutAtZ(part.outside, [at.max]).filter(({ to }) => to.z > at.max - SAME && to.z < 0);
    const isFree = ahead.every(
      ({ from, to }) => from.z === to.z || Math.max(from.x, to.x) <= polygon.acrossFlats / 2 + SAME,
    );
    return lacking
      ? `. A polygon needs ${lacking}`
      : isFree
        ? undefined
        : '. The head cannot pass the larger diameter in front of it';
  };
  const features = featuresOf(drawing, say);
  const wholeLength = `Saw it off behind ${say.z(part.back)}, and face the back in a second set-up`;
  const todo = [
    ...(isSupported
      ? [
          'Before this job, face the bar and drill a centre for the tailstock.',
          `${wholeLength}: no part is parted off against a centre.`,
        ]
      : []),
    ...(part.isPartedOff || isSupported
      ? []
      : [`${wholeLength}: no common blade reaches over ${say.length(DEEPEST_BLADE, 1)}.`]),
    ...part.left.map((what) => `Left for a second set-up: ${what}.`),
    ...features.flatMap((feature) =>
      whyNot(feature) === undefined ? [] : `Not made by this job: ${featureInWords(feature, say)}${whyNot(feature)}.`,
    ),
  ];
  return { drawing, part, isSupported, polygons: features.filter((feature) => whyNot(feature) === undefined), todo };
}

export function jobFor(holding: Holding, tactics: Tactics, shop: Shop): DraftedJob {
  const { part, isSupported, polygons, drawing } = holding;
  const { machine, material, say, names } = shop;
  const { tolerance, facingStock, lengthStep } = SIZES[say.units];
  const bar = barFor(2 * part.radius, say.units);
  const turret = new Turret(shop.tools, machine.stations ?? 99);
  const data = new CuttingData(material, machine, tactics.effort, tactics.topSpeed);
  const bench: Bench = {
    part,
    bar,
    torque: machine.spindles.work.torque,
    isSupported,
    polygons,
    tactics,
    turret,
    data,
  };
  const { operations, behind } = operationsFor(bench);
  const notListed = turret.added.map(({ values }) => String(values.number)).join(', ');
  return {
    head: [
      {
        values: {
          version: 1,
          name: names.job,
          machine: names.machine,
          units: say.units === 'inch' ? 'inch' : undefined,
        },
      },
      { values: { toolList: names.toolList } },
    ],
    stock: [
      { values: { diameter: bar }, note: 'the next common bar that cleans up' },
      {
        values: { length: lengthStep * Math.ceil((behind - part.back + JAW_ROOM) / lengthStep) },
        note: 'from Z0 to the jaws: the part, its tools, and a little room',
      },
      isSupported
        ? { values: { tailstock: true }, note: 'the part is too slender to stand free' }
        : { values: { face: facingStock }, note: 'stock for facing' },
      {
        values: { material: names.material ?? USUAL_MATERIAL },
        note: names.material ? undefined : 'guess: draft again with --material, since the speeds follow from it',
      },
    ],
    part: {
      tolerance: { values: { tolerance }, note: "guess: the drawing's tolerances are not read" },
      outside: pointsOf(part.outside, 'outside'),
      inside: part.inside.length > 0 ? pointsOf(part.inside, 'inside') : undefined,
    },
    tools: turret.added,
    operations,
    todo: [
      ...drawing.doubts.map(({ message, remedy }) => `${message} ${remedy}`),
      ...holding.todo,
      ...(names.toolList && notListed
        ? [`No tool of the list suits the work of tool ${notListed}. Mount what "tools" describes.`]
        : []),
    ],
  };
}
