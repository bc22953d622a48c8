// What an operation leaves of the work, and how its tool moves, for a picture.
import type { Gauge } from '../measurement.ts';

const TOLERANCE = 0.005;

export const outline: Gauge = {
  level: 'profile',
  read: ({ stages, segments }) => stages && { drawing: { left: stages.rigid.outlines(TOLERANCE), segments } },
};
