// What an operation is to leave. The planner works towards it, and the judge holds the dry run against it.
import type { Finish } from '../cutters/feed-marks.ts';
import type { Span } from '../geometry/path.ts';
import type { Hand, ThreadSize } from '../threads/size.ts';

/** It is all that the dry run learns of an operation. */
export interface WantedSurface {
  /** Runs towards the chuck, and outwards on a face. */
  profile: Span[];
  /** 1 outside, −1 inside. */
  side: number;
  /** The profile follows from the part or the stock, so it is no slip if some of it lies in the air. */
  derived?: boolean;
  /** How a surface is made that has no feed marks to measure. */
  made?: 'rough' | 'plunge' | 'parting' | 'thread';
  thread?: WantedThread;
  finish?: Finish;
  /** The distance between feed marks, where one was asked for. */
  feed?: number;
  /** Its marks must be closed rings, and no thread. */
  lead?: 'zero';
  /** The profile lies about this axis, and not the spindle's. */
  pin?: PinAxis;
  polygon?: { faces: number; angle: number };
  /** The largest resultant force in N and deflection in mm. */
  limits?: { force?: number; deflection?: number };
}

/** Its angle is that from +X towards +Y, with the work at C0. */
export interface PinAxis {
  eccentricity: number;
  angle: number;
}

/** Its limits hold at the start of the profile, which is the line of its crests. */
export interface WantedThread {
  size: ThreadSize;
  hand: Hand;
  starts: number;
}
