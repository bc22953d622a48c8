// Drafts a machine profile from a LinuxCNC INI file. What the file cannot tell is marked as a placeholder.
import { refuse } from '../core/diagnostic.ts';
import { INCH, round } from '../core/units.ts';
import type { Ini, IniEntry } from '../formats/ini.ts';

/** The retract stops this far inside the soft limit, in mm, so that rounding never trips it. */
const INSIDE_LIMIT = 1;
/** Where the limits say nothing of the centre line, X is taken to go this far past it, in mm. */
const PAST_CENTER = 5;
/** Up to LinuxCNC 2.7 the axes had numbers. */
const OLD_NAMES = 'XYZABC';
const SCALES: Record<string, number | undefined> = { mm: 1, metric: 1, inch: INCH, in: INCH, imperial: INCH };

class Configuration {
  /** mm in the file's unit. */
  readonly scale: number;
  private readonly axes: string;

  constructor(
    private readonly ini: Ini,
    private readonly file?: string,
  ) {
    this.axes = this.need('TRAJ.COORDINATES').value.toUpperCase();
    const { value, ...place } = this.need('TRAJ.LINEAR_UNITS');
    // A number counts units in a millimetre.
    this.scale = SCALES[value.split(/[\s#;]/)[0].toLowerCase()] ?? 1 / Number(value);
    if (!(this.scale > 0 && this.scale < Infinity))
      refuse('bad-value', `LINEAR_UNITS cannot be "${value}".`, 'Write mm or inch.', place);
  }

  has(axis: string): boolean {
    const isNamed = this.axes.replace(/[#;].*/, '').includes(axis);
    // Some lathes name a Y that they do not describe, only to keep Z in third place.
    return isNamed && ('XZ'.includes(axis) || this.number(...namesOf(axis, 'MAX_VELOCITY')) !== undefined);
  }

  text(name: string): string | undefined {
    return this.ini.get(name)?.value;
  }

  /** Of the first of these keys that the file has. */
  number(...names: string[]): number | undefined {
    const name = names.find((each) => this.ini.has(each));
    if (name === undefined) return undefined;
    const { value, ...place } = this.need(name);
    const number = Number(value.replace(/\s*[#;].*/, '') || NaN);
    if (Number.isFinite(number)) return number;
    return refuse('bad-value', `${shown(name)} is "${value}".`, 'Write a number, with a decimal point.', place);
  }

  ofAxis(axis: string, key: string): number {
    const names = namesOf(axis, key);
    return this.number(...names) ?? this.missing(names[0]);
  }

  private need(name: string): IniEntry {
    return this.ini.get(name) ?? this.missing(name);
  }

  private missing(name: string): never {
    const remedy = 'Name the INI file that LinuxCNC starts with, or add the key.';
    return refuse('missing-key', `The file has no ${shown(name)}.`, remedy, { file: this.file });
  }
}

function namesOf(axis: string, key: string): string[] {
  return [`AXIS_${axis}.${key}`, `AXIS_${OLD_NAMES.indexOf(axis)}.${key}`];
}

function shown(name: string): string {
  return name.replace(/(.*)\./, '[$1] ');
}

/** The profile's text. */
export function draftProfile(ini: Ini, file?: string): string {
  const configuration = new Configuration(ini, file);
  if (!configuration.has('X') || !configuration.has('Z'))
    refuse('bad-value', 'This machine has no X or no Z, so it is no lathe.', 'Check [TRAJ] COORDINATES.', { file });
  const slides = ['X', 'Y', 'Z'].filter((axis) => configuration.has(axis));
  const topSpeed = (spindle: number): number | undefined =>
    configuration.number(`SPINDLE_${spindle}.MAX_FORWARD_VELOCITY`, `DISPLAY.MAX_SPINDLE_${spindle}_SPEED`);
  const speed = topSpeed(0) ?? configuration.number('DISPLAY.MAX_SPINDLE_SPEED');
  const hasC = configuration.has('C');
  const wrapped = /^(1|true|yes)/i.test(configuration.text('AXIS_C.WRAPPED_ROTARY') ?? '');
  const open = [
    ...slides.flatMap((axis) => [`axes.${axis.toLowerCase()}.min`, `axes.${axis.toLowerCase()}.max`]),
    ...(speed ? ['spindles.work.power', 'spindles.work.torque'] : ['spindles.work']),
    ...['chuckDiameter', 'toolChange', 'stations', 'stiffness'],
  ];
  return [
    '# Drafted from a LinuxCNC INI file. Confirm each key under "placeholders"; linuxcnc-lathe holds those not given here.',
    'version: 1',
    'extends: linuxcnc-lathe',
    `name: ${JSON.stringify((configuration.text('EMC.MACHINE') ?? 'my-lathe').slice(0, 100))}`,
    'description: Drafted from its LinuxCNC configuration',
    '# The file does not say where the centre line and the jaws lie. Measure "min" and "max" from them, X as a radius.',
    'axes:',
    ...slides.map((axis) => `  ${axis.toLowerCase()}: ${slideOf(axis, configuration)}`),
    ...(hasC ? [`  c: ${rotaryOf(configuration)}`] : []),
    ...(speed ? ['spindles:', `  work: { maxSpeed: ${speed} }`] : []),
    ...((configuration.number('TRAJ.SPINDLES') ?? 1) > 1
      ? ['# If the second spindle drives a tool, add "tool" under "spindles", with its maxSpeed, power and torque.']
      : []),
    'controls:',
    '  linuxcnc:',
    '    retract: machine',
    `    units: ${configuration.scale === 1 ? 'mm' : 'inch'}`,
    ...(hasC
      ? [`    rollover: ${wrapped}`, '    # Add the "codes" workAxisOn and workAxisOff, if C must be engaged.']
      : []),
    `placeholders: [${open.join(', ')}]`,
    '',
  ].join('\n');
}

function slideOf(axis: string, configuration: Configuration): string {
  const [low, high, velocity, acceleration] = ['MIN_LIMIT', 'MAX_LIMIT', 'MAX_VELOCITY', 'MAX_ACCELERATION'].map(
    (key) => configuration.ofAxis(axis, key) * configuration.scale,
  );
  const overall = (configuration.number('TRAJ.MAX_LINEAR_VELOCITY') ?? Infinity) * configuration.scale;
  const zero = zeroOf(axis, low, high);
  const end = high - INSIDE_LIMIT;
  const values = {
    min: low - zero,
    max: end - zero,
    // Y's reference point is the centre line.
    machinePosition: axis === 'Y' ? zero : end,
    rapid: 60 * Math.min(velocity, overall),
    maxFeed: 60 * Math.min(velocity, overall),
    acceleration,
  };
  return flowOf(values);
}

/** A guess at the machine coordinate of the centre line, or for Z of the jaws. */
function zeroOf(axis: string, low: number, high: number): number {
  if (axis === 'Z') return low;
  const isInside = low < 0 && high > -low / 2;
  if (isInside) return 0;
  return axis === 'X' ? low + PAST_CENTER : (low + high) / 2;
}

function rotaryOf(configuration: Configuration): string {
  const [velocity, acceleration] = ['MAX_VELOCITY', 'MAX_ACCELERATION'].map((key) => configuration.ofAxis('C', key));
  return flowOf({ maxSpeed: (60 * velocity) / 360, acceleration });
}

function flowOf(values: Record<string, number>): string {
  const pairs = Object.entries(values).map(([key, value]) => `${key}: ${round(value, 2)}`);
  return `{ ${pairs.join(', ')} }`;
}
