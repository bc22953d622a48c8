// The topics and messages between clients and a gateway. docs/gateway.md describes them.
import * as z from 'zod';
import { refuse } from '../../core/diagnostic.ts';
import { actionSchema, statusSchema } from '../actions.ts';

/** The most text that a gateway takes in one message. */
const CHUNK_BYTES = 96 * 1024;
/** In ms: how long a client's commands live, and the furthest deadline that a gateway takes. */
export const COMMAND_LIFE = 5000;
export const LONGEST_LIFE = 60_000;

export function topicsOf(name: string): Record<'state' | 'progress' | 'command' | 'reply', string> {
  if (!/^[\w-]{1,64}$/.test(name))
    refuse('bad-name', `${JSON.stringify(name)} cannot name a gateway.`, 'Use up to 64 letters, digits, "-" and "_".');
  const root = `turnsync/v1/${name}`;
  return { state: `${root}/state`, progress: `${root}/progress`, command: `${root}/command`, reply: `${root}/reply` };
}

const id = z.string().regex(/^[\w-]{1,64}$/);
const hash = z.string().regex(/^[0-9a-f]{64}$/);
/** Which of the last two a command needs is the gateway's to say, so that it can answer why. */
export const envelopeSchema = z.object({ id, token: z.string().optional(), deadline: z.number().optional() });

const programSchema = z.discriminatedUnion('action', [
  z.object({ action: z.literal('ping') }),
  z.object({
    action: z.literal('upload'),
    hash,
    index: z.number().int().min(0),
    count: z.number().int().min(1),
    data: z.base64().max(2 * CHUNK_BYTES),
  }),
  z.object({
    action: z.literal('start'),
    hash,
    fromOperation: z.number().int().min(1).optional(),
    counting: z.boolean().optional(),
    startsAtOnce: z.boolean().optional(),
    trustPosition: z.boolean().optional(),
  }),
]);

export const commandSchema = z.intersection(envelopeSchema, z.union([programSchema, actionSchema]));

const diagnostics = z.array(
  z.object({
    severity: z.enum(['error', 'warning', 'info']),
    code: z.string(),
    message: z.string(),
    file: z.string().optional(),
    line: z.number().optional(),
    remedy: z.string().optional(),
  }),
);

/** `time` is the gateway's clock, from which deadlines count. */
export const replySchema = z.object({
  id,
  ok: z.boolean(),
  token: z.string(),
  time: z.number(),
  diagnostics,
  status: statusSchema.optional(),
  said: z.array(z.string()).optional(),
});

export const stateSchema = z.object({
  version: z.literal(1),
  online: z.boolean(),
  /** When this gateway started, in ms since 1970. It tells two of one name apart. */
  since: z.number().optional(),
  machine: z.string().optional(),
  token: z.string().optional(),
  remoteStart: z.boolean().optional(),
  /** The present or the last run; its id is that of its start command. */
  run: z
    .object({
      id,
      hash,
      outcome: z.enum(['running', 'done', 'sent', 'aborted', 'failed']),
      sent: z.number(),
      acknowledged: z.number(),
      line: z.number().optional(),
      diagnostics,
      /** What was said while it ran. */
      notices: diagnostics.optional(),
    })
    .optional(),
});

export const progressSchema = z.object({
  id,
  phase: z.enum(['connecting', 'waiting', 'running', 'held', 'stopping', 'ended']),
  sent: z.number(),
  acknowledged: z.number(),
  lines: z.number(),
  position: z.object({ x: z.number(), y: z.number(), z: z.number() }).optional(),
  secondsLeft: z.number().optional(),
  overrides: z.array(z.number()).optional(),
  line: z.number().optional(),
  pause: z
    .object({ line: z.number(), message: z.string().optional(), tool: z.number().optional(), offset: z.string() })
    .optional(),
});

export type Command = z.output<typeof commandSchema>;
export type CommandReply = z.output<typeof replySchema>;
export type GatewayState = z.output<typeof stateSchema>;

/** Nothing, if the payload is not what the schema describes. */
export function readPayload<T>(schema: z.ZodType<T>, payload: Buffer): T | undefined {
  try {
    return schema.parse(JSON.parse(payload.toString()));
  } catch {
    return undefined;
  }
}
