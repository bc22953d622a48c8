// What the readers of a sheet and of a solid are told, and what both give.
import type { Units } from '../core/units.ts';
import type { Wording } from '../core/wording.ts';
import type { Span } from '../geometry/path.ts';
import type { Choices } from './choices.ts';

export interface Request {
  choices: Choices;
  /** In the job's units, which are also those of a file that names none. */
  say: Wording;
  /** The diameter of the job's stock, which helps to tell a likely reading from an unlikely one. */
  stock?: number;
  /** How the user makes a choice: as a key in a job, or as a flag. */
  setting(key: keyof Choices, value: string | number): string;
}

export interface Doubt {
  message: string;
  remedy: string;
}

/** What the part has, and its outline does not show. */
export interface Feature {
  /** Such as "a cross hole of Ø6 mm". */
  what: string;
  /** Where it lies. Words of a sheet have no place. */
  z?: { min: number; max: number };
  isThread?: boolean;
  polygon?: { faces: number; acrossFlats: number };
}

/** In mm, with Z along the axis and towards the end that is taken to be free. */
export interface Reading {
  /** All round the half-section, counter-clockwise and along the axis too; or an open line. */
  outline: Span[];
  /** The file's Z is meant as the job's. */
  keepsZ: boolean;
  /** Which end is free is a matter of choice, since the file has no left and right. */
  hasNoFront: boolean;
  features: Feature[];
  /** All that the file shows round the outline, for a picture. */
  backdrop: Span[];
  units: Units;
  /** Sentences on how it was read. */
  how: string[];
  doubts: Doubt[];
}

/** Curves become lines and arcs that stay this close, in mm. */
export const CURVE_TOLERANCE = 0.002;
