// What the planners of a draft's operations work with.
import type { Feature } from '../../drawing/reading.ts';
import type { CuttingData } from './cutting-data.ts';
import type { Reachable } from './reachable.ts';
import type { Turret } from './turret.ts';

/** A diameter of the part that is to have a finish, and the process that is to give it. */
export interface Seat {
  side: 'outside' | 'inside';
  diameter: number;
  from: number;
  to: number;
  /** µm. */
  Ra: number;
  process: string;
  /** Why this process, for the job's comment. */
  note?: string;
}

/** The choices that a dry run may show to be wrong. */
export interface Tactics {
  /** The share of the usual load to take. */
  effort: number;
  /** In rad/s. */
  topSpeed: number;
  compensates: boolean;
  /** A blade cuts all of each recess, and no insert goes down into it. */
  bladeOnly: boolean;
  seats: Seat[];
}

export interface Bench {
  part: Reachable;
  /** The bar's diameter. */
  bar: number;
  /** The spindle's, in Nm. */
  torque: number;
  isSupported: boolean;
  /** Those that the machine can cut. */
  polygons: Feature[];
  tactics: Tactics;
  turret: Turret;
  data: CuttingData;
}
