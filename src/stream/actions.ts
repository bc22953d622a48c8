// What an operator can ask of a machine, from the command line, the workbench or a gateway's client.
import * as z from 'zod';
import type { Diagnostic } from '../core/diagnostic.ts';
import { WORK_OFFSETS } from '../machine/post-options.ts';
import type { Result } from '../pipeline/result.ts';

const OVERRIDES = ['feed+', 'feed-', 'feed=', 'rapid-', 'rapid=', 'spindle+', 'spindle-', 'spindle='] as const;
export type Override = (typeof OVERRIDES)[number];

/** A jog is sent in pieces of `seconds` at most, each asked for anew, so that it ends by itself when nobody asks. */
export const JOG = { seconds: 1, longest: 100, usualFeed: 600, slowestFeed: 1 };

/** In mm, X as a radius. */
const length = z.number().min(-1e5).max(1e5).optional();

export const actionSchema = z.discriminatedUnion('action', [
  z.object({ action: z.enum(['status', 'home', 'unlock', 'reset', 'hold', 'resume', 'abort']) }),
  z.object({ action: z.literal('override'), change: z.enum(OVERRIDES) }),
  z.object({ action: z.literal('jog'), x: length, z: length, feed: z.number().min(JOG.slowestFeed).optional() }),
  z.object({
    action: z.literal('zero'),
    x: length,
    diameter: length,
    z: length,
    offset: z.enum(WORK_OFFSETS).optional(),
    all: z.boolean().optional(),
  }),
  z.object({ action: z.literal('send'), line: z.string().max(255) }),
]);

export type Action = z.output<typeof actionSchema>;
export type Jog = Extract<Action, { action: 'jog' }>;
export type Zero = Extract<Action, { action: 'zero' }>;

const place = z.object({ x: z.number(), y: z.number(), z: z.number() });

/** Lengths are in mm, with X as a radius. What the controller has not told is absent. */
export const statusSchema = z.object({
  state: z.string(),
  alarm: z.string().optional(),
  firmware: z.string().optional(),
  position: place.optional(),
  machinePosition: place.optional(),
  positionLost: z.string().optional(),
  offset: z.string().optional(),
  offsets: z.record(z.string(), place).optional(),
  feed: z.number().optional(),
  spindleSpeed: z.number().optional(),
  overrides: z.array(z.number()).optional(),
});

export type MachineStatus = z.output<typeof statusSchema>;

export interface Answer {
  /** A control on drip feed has none. */
  status?: MachineStatus;
  /** What the controller said to `send`. */
  said?: string[];
  diagnostics: Diagnostic[];
}

export interface ControlResult extends Result {
  control?: Omit<Answer, 'diagnostics'>;
}

export function isQuestion(line: string): boolean {
  return /^\$(|\$|#|G|I\+?|N)$/i.test(line.trim());
}

/** It only stops the machine. */
export function stops({ action }: Action): boolean {
  return action === 'hold' || action === 'abort' || action === 'reset';
}

/** It changes nothing. */
export function onlyAsks(action: Action): boolean {
  return action.action === 'status' || (action.action === 'send' && isQuestion(action.line));
}

/** It may move a slide or the spindle, and so needs the confirmation that a start needs. */
export function mayMove(action: Action): boolean {
  return ['home', 'jog', 'send', 'resume'].includes(action.action) && !onlyAsks(action);
}
