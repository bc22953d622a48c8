// The machine profile: what a machine has, its limits, and how each of its controls is addressed.
import * as z from 'zod';
import { advice, at, type Diagnostic, refuse } from '../core/diagnostic.ts';
import { checkDocument, type Document, documentOf, readDocument } from '../core/document.ts';
import { count, type Quantity, quantity } from '../core/fields.ts';
import { LIMITS } from '../core/limits.ts';
import type { Source } from '../core/text.ts';
import { DEGREE, RPM } from '../core/units.ts';
import { controlSchema, type Dialect, DIALECTS } from './control.ts';
import { extended, valueAt } from './extends.ts';
import { millimetres, positive, size } from './fields.ts';

const speed = (description: string): Quantity => quantity(positive, '1/min', RPM, description);

const linearAxis = z
  .strictObject({
    min: millimetres('Lowest position: X as a radius, Y from the centre line, Z from the chuck jaws'),
    max: millimetres('Highest position; for X and Z also the reference point'),
    machinePosition: millimetres('Machine coordinate of the reference point, X as a radius').default(0),
    rapid: quantity(positive, 'mm/min', 1 / 60, 'Rapid rate'),
    maxFeed: quantity(positive, 'mm/min', 1 / 60, 'Fastest cutting feed'),
    acceleration: quantity(positive, 'mm/s²', 1, 'Acceleration'),
  })
  .refine(({ min, max }) => min < max, { error: '"min" is not below "max".' });

const rotaryAxis = z.strictObject({
  maxSpeed: speed('Top speed as an axis'),
  acceleration: quantity(positive, '°/s²', DEGREE, 'Acceleration'),
});

const spindle = z.strictObject({
  maxSpeed: speed('Top speed'),
  power: quantity(positive, 'kW', 1000, 'Continuous power'),
  torque: quantity(positive, 'N·m', 1, 'Continuous torque, which bounds the power at low speed'),
  delay: quantity(
    z.number().min(0).max(60),
    's',
    1,
    'Wait after a start, where the control does not wait by itself',
  ).default(0),
});

export const machineSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1),
  extends: z.string().min(1).optional().describe('A built-in profile, or the path of one, that this one changes'),
  name: z.string().min(1).max(100),
  description: z.string().default(''),
  control: z.enum(DIALECTS).describe('The control used unless --post names another'),
  axes: z.strictObject({
    x: linearAxis.optional(),
    y: linearAxis.optional(),
    z: linearAxis,
    c: rotaryAxis.optional().describe('The work as an axis'),
    a: rotaryAxis.optional().describe('The tool as an axis'),
  }),
  spindles: z.strictObject({ work: spindle, tool: spindle.optional() }),
  chuckDiameter: size('Diameter that the chuck and its jaws sweep'),
  maxWorkMass: quantity(positive, 'kg', 1, 'Heaviest work that the chuck holds without a centre').optional(),
  toolChange: z.strictObject({
    x: size('Radial distance from the stock at which tools change'),
    z: size('Distance from the free face at which tools change'),
  }),
  stations: count(1, 9999, 'Highest tool number'),
  stiffness: quantity(positive, 'N/µm', 1000, 'Radial stiffness between spindle and tool'),
  planetary: z
    .strictObject({
      ringRadius: size('Pitch radius of the ring gear'),
      planetRadius: size('Pitch radius of the planet'),
    })
    .refine(({ ringRadius, planetRadius }) => planetRadius < ringRadius, {
      error: 'The planet does not fit in the ring.',
    })
    .optional(),
  controls: z.strictObject({
    sinumerik: controlSchema.optional(),
    fanuc: controlSchema.optional(),
    haas: controlSchema.optional(),
    linuxcnc: controlSchema.optional(),
    grbl: controlSchema.optional(),
  }),
  placeholders: z.array(z.string()).default([]).describe('Keys whose values nobody has confirmed on the machine'),
});

export type Machine = z.output<typeof machineSchema>;

const read = new WeakSet<Machine>();

/** Gives the profile that `from` names under "extends". */
export type BaseReader = (nameOrPath: string, from: Source) => Source;

export function parseMachine(source: Source, readBase: BaseReader): Machine {
  return machineOf(withBase(readDocument(source, 'machine profile'), source, readBase, []));
}

type Whole = Omit<z.input<typeof machineSchema>, 'version'> & { version?: 1 };
type Changes<Keys> = Keys extends readonly unknown[] ? Keys : { [Key in keyof Keys]?: Changes<Keys[Key]> | null };

/** The keys of a profile's file. One that extends another gives only what differs. */
export type MachineData = Whole | (Changes<Whole> & { extends: string });

export function machineFrom(data: MachineData, readBase: BaseReader): Machine {
  return machineOf(withBase(documentOf(data, 'machine profile'), { text: '' }, readBase, []));
}

/** `heirs` are the files that extend this one. */
function withBase(document: Document, source: Source, readBase: BaseReader, heirs: Source['file'][]): Document {
  const name = document.data.extends;
  if (typeof name !== 'string' || name === '') return document;
  const place = document.placeOf(['extends']);
  const line = [...heirs, source.file];
  const base = at(place, () => readBase(name, source));
  if (line.includes(base.file) || line.length > LIMITS.nesting)
    refuse('bad-value', `"extends" leads back to ${name}.`, 'Name a profile that does not extend this one.', place);
  const inherited = withBase(readDocument(base, 'machine profile'), base, readBase, line);
  // A fault in the base is told with the base's own lines.
  machineOf(inherited);
  return { ...document, data: extended(inherited.data, document.data) };
}

function machineOf(document: Document): Machine {
  const machine = checkDocument(document, machineSchema);
  if (!machine.controls[machine.control]) {
    refuse(
      'missing-key',
      `"controls" has no entry for ${machine.control}.`,
      `Add "${machine.control}: {}" under "controls".`,
      document.placeOf(['control']),
    );
  }
  machine.placeholders.forEach((path, index) => {
    if (valueAt(machine, path) === undefined) {
      refuse(
        'bad-value',
        `The placeholder "${path}" names no key of this profile.`,
        'Write a path such as axes.y.max.',
        document.placeOf(['placeholders', index]),
      );
    }
  });
  read.add(machine);
  return machine;
}

/** A profile's plain keys look like a machine, but are in other units and have had no check. */
export function requireRead(machine: Machine): Machine {
  if (read.has(machine)) return machine;
  return refuse(
    'bad-value',
    '"machine" is neither a name nor a machine.',
    'Pass its keys through defineMachine first.',
  );
}

/** The unconfirmed values that bear on a program for this control. */
export function placeholdersFor(machine: Machine, dialect: Dialect): string[] {
  return machine.placeholders.filter((path) => !path.startsWith('controls.') || path.split('.')[1] === dialect);
}

export function placeholderNotes(machine: Machine, dialect: Dialect): Diagnostic[] {
  const open = placeholdersFor(machine, dialect);
  if (open.length === 0) return [];
  const message = `The profile ${machine.name} holds placeholder values: ${open.join(', ')}.`;
  const remedy =
    'Extend or copy it (turnsync machines NAME > my-lathe.yaml), confirm each value on the machine, and take it off the "placeholders" list.';
  return [advice('placeholder-values', message, remedy)];
}
