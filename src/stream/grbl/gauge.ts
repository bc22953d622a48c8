// Turns a controller's reports into millimetres and radii. What cannot be known yet is left out.
import { INCH } from '../../core/units.ts';
import { type Facts, measured, type Notation, notationOf } from './facts.ts';
import { originOf } from './forecast.ts';
import type { Report } from './protocol.ts';
import { minus, plus, type Vector } from './vector.ts';

export interface Reading {
  state: string;
  machine?: Vector;
  work?: Vector;
  /** mm/min and 1/min, as commanded. */
  feed?: number;
  speed?: number;
  /** Feed, rapid and spindle, in per cent. */
  overrides?: number[];
}

export class Gauge {
  reading: Reading = { state: '' };
  private notation?: Notation;
  /** Reports carry these two only now and then. */
  private origin?: Vector;
  private overrides?: number[];

  learn(facts: Facts): void {
    this.notation = notationOf(facts);
    this.origin = originOf(facts.offsets, facts.modes.zero);
  }

  /** After a reset, or a command that may have changed a setting. */
  forget(): void {
    this.notation = this.origin = this.overrides = undefined;
    this.reading = { state: '' };
  }

  /** Under G7 grblHAL reports X as a diameter. */
  setDiameter(diameter: boolean): void {
    if (this.notation) this.notation = { ...this.notation, diameter };
  }

  read({ state, fields }: Report): Reading {
    if (fields.has('D')) this.setDiameter(fields.get('D')?.[0] === 1);
    const { notation } = this;
    const vector = (name: string): Vector | undefined => {
      const values = fields.get(name) ?? [];
      return notation && values.length >= 3 ? measured(values, notation) : undefined;
    };
    const origin = (this.origin = vector('WCO') ?? this.origin);
    if (fields.get('Ov')?.length === 3) this.overrides = fields.get('Ov');
    const inWork = vector('WPos');
    const machine = vector('MPos') ?? (inWork && origin && plus(inWork, origin));
    const [feed, speed] = fields.get('FS') ?? fields.get('F') ?? [];
    return (this.reading = {
      state,
      machine,
      work: machine && origin && minus(machine, origin),
      feed: notation && feed !== undefined ? feed * (notation.inches ? INCH : 1) : undefined,
      speed,
      overrides: this.overrides,
    });
  }
}
