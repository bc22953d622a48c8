// Connecting to a broker. Secrets come from the environment or from files, and appear in no message.
import { Socket } from 'node:net';
import type { IClientOptions, MqttClient } from 'mqtt';
import { messageOf, refuse } from '../../core/diagnostic.ts';
import { readBytes } from '../../node/files.ts';
import { topicsOf } from './protocol.ts';

export interface Target {
  broker: string;
  name: string;
}

/** In ms. */
export const RECONNECT = 500;
const WRONG_VERSION = [1, 132];

export function parseBroker(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || !['mqtt:', 'mqtts:'].includes(url.protocol))
    refuse(
      'bad-address',
      'The address is not one of a broker.',
      'Write mqtt://host:port or mqtts://host:port. A controller on the network is tcp://host:port.',
    );
  if (url.username || url.password) {
    refuse(
      'bad-address',
      'The address holds credentials, where every user of this computer can read them.',
      'Set TURNSYNC_MQTT_USERNAME and TURNSYNC_MQTT_PASSWORD_FILE instead.',
    );
  }
  return url;
}

export function parseTarget(text: string): Target {
  const url = parseBroker(text);
  const name = url.pathname.slice(1);
  topicsOf(name);
  return { broker: `${url.protocol}//${url.host}`, name };
}

function secrets(): IClientOptions {
  const { env } = process;
  const file = (name: string): Buffer | undefined => {
    const path = env[`TURNSYNC_MQTT_${name}_FILE`];
    return path ? Buffer.from(readBytes(path)) : undefined;
  };
  const password =
    file('PASSWORD')
      ?.toString()
      .replace(/\r?\n$/, '') ?? env.TURNSYNC_MQTT_PASSWORD;
  return { username: env.TURNSYNC_MQTT_USERNAME, password, ca: file('CA'), cert: file('CERT'), key: file('KEY') };
}

/**
 * MQTT 5 where the broker has it, since only that shows a live message's retain flag. The session is clean
 * and nothing is queued or resubscribed behind the caller's back, so no old command comes back.
 */
export async function connect(
  broker: string,
  identity: Pick<IClientOptions, 'clientId' | 'will'> = {},
): Promise<MqttClient> {
  const mqtt = await import('mqtt');
  const options: IClientOptions = {
    ...secrets(),
    ...identity,
    clean: true,
    keepalive: 10,
    queueQoSZero: false,
    resubscribe: false,
    connectTimeout: 5000,
    reconnectPeriod: RECONNECT,
    reconnectOnConnackError: true,
  };
  const attempt = (protocolVersion: 4 | 5): Promise<MqttClient> =>
    new Promise((resolve, reject) => {
      const client = mqtt.connect(broker, { ...options, protocolVersion });
      const fail = (thrown: unknown = new Error('the connection was closed')): void => {
        client.end(true);
        reject(thrown instanceof Error ? thrown : new Error('the connection was closed'));
      };
      client.on('error', () => undefined);
      // Otherwise a hold could wait for the broker to acknowledge an earlier packet.
      client.on('connect', () => client.stream instanceof Socket && client.stream.setNoDelay());
      client.once('error', fail).once('close', fail);
      client.once('connect', () => resolve(client.off('error', fail).off('close', fail)));
    });
  try {
    return await attempt(5).catch((thrown: Error & { code?: unknown }) =>
      thrown.code === undefined || WRONG_VERSION.includes(Number(thrown.code)) ? attempt(4) : Promise.reject(thrown),
    );
  } catch (thrown) {
    return refuse(
      'broker',
      `The broker at ${broker} cannot be used: ${messageOf(thrown) || 'it does not answer'}.`,
      'Check the address, the credentials and the certificates.',
    );
  }
}
