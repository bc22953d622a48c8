// Inside, lengths are mm, angles radians and time seconds. These convert at the edges.

export const TURN = 2 * Math.PI;
export const DEGREE = Math.PI / 180;
export const INCH = 25.4;
export const MICRON = 1e-3;
/** One revolution per minute, in rad/s. */
export const RPM = TURN / 60;
/** One m/min, in mm/s. */
export const METRE_PER_MINUTE = 1000 / 60;

export type Units = 'mm' | 'inch';

export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export function round(value: number, decimals = 3): number {
  const scale = POWERS_OF_TEN[decimals];
  return Math.round(value * scale) / scale + 0;
}

/** The angle brought into [0, 2π). */
export function withinTurn(angle: number): number {
  return angle - TURN * Math.floor(angle / TURN);
}

/** The angle brought into [−π, π]. */
export function shortestTurn(angle: number): number {
  return angle - TURN * Math.round(angle / TURN);
}

export function microns(millimetres: number): number {
  return round(millimetres / MICRON, 4);
}

/** Of a file's keys, before they are checked. */
export function unitsOf({ units }: Record<string, unknown>): Units {
  return units === 'inch' ? 'inch' : 'mm';
}
