// What an operation leaves of the work, and how its tool moves, for a picture.
import type { Gauge } from '../measurement.ts';

/** In mm. A diameter that is read off the picture is then right to its third decimal. */
export const PICTURE_TOLERANCE = 2e-4;

export const outline: Gauge = {
  level: 'profile',
  read: ({ stages, segments }) => stages && { drawing: { left: stages.rigid.outlines(PICTURE_TOLERANCE), segments } },
};
