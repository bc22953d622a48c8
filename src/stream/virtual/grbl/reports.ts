// What the virtual Grbl says of itself.
import type { Board, Point3 } from './board.ts';
import type { GrblParser } from './parser.ts';

export interface Condition {
  state: string;
  position: Point3;
  /** Free planner blocks and free bytes. */
  free: [number, number];
  feed: number;
  spindleSpeed: number;
  overrides: number[];
}

const WHOLE_SETTINGS = [0, 1, 2, 3, 4, 5, 6, 10, 13, 20, 21, 22, 23, 26, 30, 31, 32];
/** The offset and the overrides come in every so many reports, and after a change. */
const EVERY = { idle: { offset: 10, overrides: 10 }, busy: { offset: 30, overrides: 20 } };

export class Reports {
  private due = { offset: 0, overrides: 0 };
  private told = { offset: '', overrides: '', diameter: 8 };

  constructor(
    private readonly board: Board,
    private readonly parser: GrblParser,
  ) {}

  greeting(): string {
    const { firmware, compatible } = this.board.build;
    this.due = { offset: 0, overrides: 0 };
    if (firmware === 'FluidNC') return "Grbl 4.0 [FluidNC v4.0.1 (esp32-wifi) '$' for help]";
    if (firmware === 'grbl') return "Grbl 1.1h ['$' for help]";
    return compatible ? "Grbl 1.1f ['$' for help]" : "GrblHAL 1.1f ['$' or '$HELP' for help]";
  }

  identity(extended: boolean): string[] {
    const { firmware, compatible } = this.board.build;
    if (firmware === 'grbl') return ['[VER:1.1h.20190830:]', '[OPT:V,15,128]'];
    if (firmware === 'FluidNC') return ['[VER:4.0 FluidNC v4.0.1 (esp32-wifi) :]', '[OPT:PHS]', '[MSG:Machine: Lathe]'];
    if (compatible && !extended) return ['[VER:1.1f.20260817:]', '[OPT:VNML+,100,1024]'];
    const options = `[NEWOPT:ENUMS,RT+${this.board.isLathe ? ',LATHE' : ''},TC]`;
    return ['[VER:1.1f.20260817:]', '[OPT:VNML+,100,1024,3,0]', '[AXS:3:XYZ]', options, '[FIRMWARE:grblHAL]'];
  }

  settings(): string[] {
    return Object.entries(this.board.settings).map(
      ([number, value]) => `$${number}=${value.toFixed(WHOLE_SETTINGS.includes(Number(number)) ? 0 : 3)}`,
    );
  }

  modes(): string {
    const { motion, zero, diameter, plane, units, distance, feedMode, surface, ...rest } = this.parser.modes;
    const inLathe = (code: number): number[] => (this.board.isLathe ? [code] : []);
    const g = [motion, zero, ...inLathe(diameter), plane, units, distance, feedMode, ...inLathe(surface)];
    const codes = [...g, ...(this.board.hal ? [40, 49, 98, 50] : [])].map((code) => `G${code}`).join(' ');
    const speed = `S${rest.speed}${this.board.hal ? '.' : ''}`;
    return `[GC:${codes} M${rest.spindle} M${rest.coolant} T${rest.tool} F${this.rate(rest.feed)} ${speed}]`;
  }

  places(): string[] {
    const { shift, toolLength } = this.parser;
    const length = this.point([0, 0, toolLength]);
    return [
      ...Object.entries({ ...this.board.places, G92: shift }).map(([name, place]) => `[${name}:${this.point(place)}]`),
      `[TLO:${this.board.hal ? length : length.split(',')[2]}]`,
      `[PRB:${this.point([0, 0, 0])}:0]`,
    ];
  }

  status({ state, position, free, feed, spindleSpeed, overrides }: Condition): string {
    const mask = this.board.settings[10];
    const { offset, modes } = this.parser;
    const inWork = position.map((value, axis) => value - offset[axis]);
    const fields = [
      state,
      mask & 1 ? `MPos:${this.point(position)}` : `WPos:${this.point(inWork)}`,
      ...(mask & 2 ? [`Bf:${free.join()}`] : []),
      `FS:${this.rate(feed)},${Math.round(spindleSpeed)}`,
      ...this.occasional(state === 'Idle' || state === 'Alarm', overrides.join()),
      ...(modes.diameter === this.told.diameter ? [] : [`D:${modes.diameter === 7 ? 1 : 0}`]),
    ];
    this.told.diameter = modes.diameter;
    return `<${fields.join('|')}>`;
  }

  /** One report never holds both. */
  private occasional(isIdle: boolean, overrides: string): string[] {
    const { due, told } = this;
    const every = isIdle ? EVERY.idle : EVERY.busy;
    const offset = this.point(this.parser.offset);
    due.overrides--;
    if (due.offset-- <= 0 || offset !== told.offset) {
      [due.offset, told.offset] = [every.offset - 1, offset];
      return [`WCO:${offset}`];
    }
    if (due.overrides >= 0 && overrides === told.overrides) return [];
    [due.overrides, told.overrides] = [every.overrides - 1, overrides];
    return [`Ov:${overrides}`];
  }

  private point(values: number[]): string {
    const inches = this.board.settings[13] === 1;
    const shown = values.map((value, axis) => (axis === 0 && this.parser.modes.diameter === 7 ? 2 * value : value));
    return shown.map((value) => (inches ? (value / 25.4).toFixed(4) : value.toFixed(3))).join();
  }

  private rate(perMinute: number): string {
    return this.board.settings[13] === 1 ? (perMinute / 25.4).toFixed(1) : perMinute.toFixed(0);
  }
}
