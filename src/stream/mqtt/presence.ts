// A gateway's hold on its name. The broker lets only one client have an id, and each gateway's id is made of its name.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { IPublishPacket, MqttClient } from 'mqtt';
import { type Diagnostic, error, Refusal } from '../../core/diagnostic.ts';
import { connect, RECONNECT } from './connection.ts';
import { type GatewayState, readPayload, replySchema, stateSchema, topicsOf } from './protocol.ts';

/** In ms: long enough for a gateway that was pushed off to come back. */
const PROBATION = 3 * RECONNECT;
/** The first sighting of an older gateway is of the one that this has followed, and a restarted broker may restore that once more. */
const SIGHTINGS_TO_YIELD = 3;

export function nameTaken(name: string): Diagnostic {
  return error(
    'name-taken',
    `Another gateway serves as ${name} on this broker.`,
    'End that one, or give this one another --name.',
  );
}

/** Asks without disturbing. Access rules may keep the question from being heard. */
async function isAnswered(broker: string, name: string): Promise<boolean> {
  const [client, topics, id] = [await connect(broker), topicsOf(name), randomUUID()];
  try {
    const answered = new Promise<boolean>((resolve) =>
      client.on('message', (_, payload) => readPayload(replySchema, payload)?.id === id && resolve(true)),
    );
    void client.subscribeAsync(topics.reply).then(
      () => client.publish(topics.command, JSON.stringify({ id, action: 'ping' })),
      () => undefined,
    );
    return await Promise.race([answered, sleep(RECONNECT, false)]);
  } finally {
    client.end(true);
  }
}

/** Connects as the gateway of that name, unless there is one. Nobody else can be on a broker that `isOwn`. */
export async function claimName(broker: string, name: string, since: number, isOwn: boolean): Promise<MqttClient> {
  if (!isOwn && (await isAnswered(broker, name))) throw new Refusal([nameTaken(name)]);
  const payload = Buffer.from(JSON.stringify({ version: 1, online: false } satisfies GatewayState));
  // The will's text is fixed, so whose it is goes beside it. That needs MQTT 5.
  const properties = { userProperties: { since: String(since) } };
  const will = { topic: topicsOf(name).state, payload, qos: 1 as const, retain: true, properties };
  const client = await connect(broker, { clientId: `turnsync-gateway-${name}`, will });
  const pushedOff = new Promise<boolean>((resolve) => client.once('close', () => resolve(true)));
  if (isOwn || !(await Promise.race([pushedOff, sleep(PROBATION, false)]))) return client;
  client.end(true);
  // A broker that has gone away is told as that.
  (await connect(broker)).end(true);
  throw new Refusal([nameTaken(name)]);
}

/** Reads the state topic, which holds the gateway's own word unless a will or a rival has replaced it. */
export class RivalWatch {
  private sightings = 0;

  constructor(private readonly since: number) {}

  /** A gateway that was cut off while another took its name comes back to a rival. The younger one yields. */
  judge(payload: Buffer, { retain: isRetained, properties }: IPublishPacket): 'own' | 'replaced' | 'outranked' {
    const { online, since = Number(properties?.userProperties?.since) } = readPayload(stateSchema, payload) ?? {};
    if (isRetained) this.sightings = since < this.since ? this.sightings + 1 : 0;
    if (this.sightings >= SIGHTINGS_TO_YIELD) return 'outranked';
    return online || isRetained ? 'own' : 'replaced';
  }
}
