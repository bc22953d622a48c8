// A drafted tool: what its comments say, and usual values for the rest.
import { maxBy } from '../../core/numeric.ts';
import { round, TURN } from '../../core/units.ts';
import { readInsertCode } from '../../cutters/insert-code.ts';
import { pathLength } from '../../motion/moves.ts';
import { COARSE_PITCHES } from '../../threads/metric.ts';
import { threadNamed } from '../../threads/names.ts';
import { type Entry, entry, FROM_COMMENT, guess, length, saidOr } from './entries.ts';
import { isLeftHanded, steepestPocket, type WorkingTool } from './tool-kinds.ts';

/** In mm. */
const USUAL = { nose: 0.8, boringNose: 0.4, blade: 3, mill: 10, drivenDrill: 6 };
/** The usual shapes, and the steepest pocket that each goes into, in degrees. */
const SHAPES = [
  { tipAngle: 80, approachAngle: 95, pocket: 3 },
  { tipAngle: 60, approachAngle: 93, pocket: -1 },
  { tipAngle: 55, approachAngle: 93, pocket: 31 },
  { tipAngle: 35, approachAngle: 93, pocket: 90 },
];
const LONGEST_NAME = 200;
const BY_MOVES = guess('from how it moves');

/** What the other tools tell about this one. */
export interface Neighbours {
  /** The hole that a drill must leave for the tool after it, and why. */
  hole: { diameter: number; reason: string };
  noseRadius?: number;
}

function insertOf(tool: WorkingTool, { noseRadius }: Neighbours): Entry[] {
  const { code, tipAngle, tipDirection, noseRadius: said } = tool.remarks;
  const stated = code === undefined ? tipAngle : Math.round(((readInsertCode(code)?.tipAngle ?? 0) * 180) / Math.PI);
  const pocket = steepestPocket(tool);
  const shape = SHAPES.find((each) => (stated === undefined ? pocket <= each.pocket : each.tipAngle === stated));
  const usualNose = noseRadius ?? (tool.side === 'inside' ? USUAL.boringNose : USUAL.nose);
  const described = code
    ? entry('code', code, FROM_COMMENT)
    : [
        ...saidOr('noseRadius', said, usualNose, noseRadius === undefined ? 'a usual one' : 'the setting noseRadius'),
        ...entry('tipAngle', shape?.tipAngle, tipAngle ? FROM_COMMENT : guess('the widest that fits its path')),
      ];
  return [
    ...described,
    ...entry(
      'approachAngle',
      shape?.approachAngle ?? Math.min(93, 175 - (stated ?? 0)),
      guess('usual for that insert'),
    ),
    ...entry('tipDirection', tipDirection, FROM_COMMENT),
    ...entry('hand', isLeftHanded(tool) ? 'left' : undefined, BY_MOVES),
  ];
}

/** In mm per revolution. */
export function leadOf({ travels }: WorkingTool): number {
  const longest = maxBy(travels, ({ isFeed, move }) => (isFeed ? move.duration : -1));
  if (!longest || longest.move.kind === 'rapid') return 0;
  const { from, to, move, toolSpeed } = longest;
  return move.feed ?? (TURN * pathLength(from, to)) / move.duration / Math.abs(toolSpeed);
}

/** A coarse thread of its lead, or else the nearest to one. */
export function tapSizeOf(tool: WorkingTool): { name: string; diameter: number; isSaid: boolean } {
  const said = tool.remarks.size === undefined ? undefined : threadNamed(tool.remarks.size);
  if (typeof said === 'object') return { name: tool.remarks.size ?? '', diameter: said.diameter, isSaid: true };
  const lead = leadOf(tool);
  const [diameter, pitch] = maxBy([...COARSE_PITCHES], ([, each]) => -Math.abs(each - lead)) ?? [0, 0];
  const isCoarse = !(Math.abs(pitch - lead) > pitch / 100);
  const fine = `M${diameter}x${round(lead)}`;
  return { name: isCoarse || typeof threadNamed(fine) === 'string' ? `M${diameter}` : fine, diameter, isSaid: false };
}

function endMillOf({ remarks }: WorkingTool): Entry[] {
  const diameter = remarks.diameter ?? USUAL.mill;
  return [
    ...saidOr('diameter', remarks.diameter, USUAL.mill, 'a usual one'),
    ...entry('teeth', 4, guess('a usual number')),
    // A little short, so that no rounding takes it over the radius.
    ...length('endEdgeLength', 0.49 * diameter, guess('it cuts to the centre')),
    ...length('fluteLength', 3 * diameter, guess('three diameters')),
  ];
}

function sizesOf(tool: WorkingTool, neighbours: Neighbours): Entry[] {
  const { remarks, narrowest = Infinity } = tool;
  switch (tool.kind) {
    case 'insert':
      return insertOf(tool, neighbours);
    case 'groove':
      return saidOr('width', remarks.width, Math.min(USUAL.blade, narrowest), 'a usual one that fits');
    case 'drill':
      return tool.driven
        ? saidOr('diameter', remarks.diameter, USUAL.drivenDrill, 'a usual one')
        : saidOr('diameter', remarks.diameter, neighbours.hole.diameter, neighbours.hole.reason);
    case 'tap': {
      const { name, isSaid } = tapSizeOf(tool);
      return entry('size', name, isSaid ? FROM_COMMENT : guess('from its lead'));
    }
    case 'end-mill':
      return endMillOf(tool);
    case 'thread':
      return [];
  }
}

export function toolEntries(tool: WorkingTool, neighbours: Neighbours): Entry[] {
  const { number, name, kind, side, driven, remarks, travels } = tool;
  const isReversed =
    travels.some(({ isFeed }) => isFeed) && travels.every(({ isFeed, workSpeed }) => !isFeed || workSpeed <= 0);
  const hasSide = !driven && kind !== 'drill' && kind !== 'tap' && side !== 'outside';
  const turnsBack = isReversed && !driven && travels.some(({ workSpeed }) => workSpeed < 0);
  return [
    ...entry('number', number || 1),
    ...entry(
      'name',
      (name ?? remarks.text.split('; ')[0]).slice(0, LONGEST_NAME) || undefined,
      name ? 'the program calls it so' : undefined,
    ),
    ...entry('type', kind, remarks.kind === kind ? FROM_COMMENT : BY_MOVES),
    ...sizesOf(tool, neighbours),
    ...entry('side', hasSide ? side : undefined, BY_MOVES),
    ...entry('driven', kind === 'end-mill' && driven === 'radial' ? undefined : driven, BY_MOVES),
    ...(kind === 'tap'
      ? entry('hand', turnsBack ? 'left' : undefined)
      : entry('rotation', turnsBack ? 'M4' : undefined, guess('the program turns the work so'))),
  ];
}
