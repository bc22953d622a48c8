// A client's commands to a gateway, and their replies.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MqttClient } from 'mqtt';
import { Refusal, refuse } from '../../core/diagnostic.ts';
import { COMMAND_LIFE, type CommandReply } from './protocol.ts';

/** In ms. */
const AGAIN_AFTER = 700;

export class Requests {
  isClosed = false;
  private readonly waiting = new Map<string, (reply?: CommandReply) => void>();
  private last?: { reply: CommandReply; at: number };

  constructor(
    private readonly client: MqttClient,
    private readonly topic: string,
    private readonly name: string,
  ) {}

  /** Of the last reply. */
  get token(): string | undefined {
    return this.last?.reply.token;
  }

  /** By the gateway's clock, which the last reply has told. */
  deadlineIn(milliseconds: number): number | undefined {
    return this.last && Math.round(this.last.reply.time + performance.now() - this.last.at + milliseconds);
  }

  take(reply: CommandReply): void {
    this.waiting.get(reply.id)?.(reply);
  }

  /** The connection or the gateway is gone, so no reply will come. */
  giveUp(): void {
    for (const answer of this.waiting.values()) answer();
  }

  /** At QoS 0, and only while connected: a command is never queued or delivered late by this client. */
  send(fields: object, patience = COMMAND_LIFE, id: string = randomUUID()): Promise<CommandReply | undefined> {
    if (!this.client.connected) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const answer = (reply?: CommandReply): void => {
        clearTimeout(timer);
        this.waiting.delete(id);
        if (reply) this.last = { reply, at: performance.now() };
        resolve(reply);
      };
      const timer = setTimeout(answer, patience);
      this.waiting.set(id, answer);
      this.client.publish(this.topic, JSON.stringify({ ...fields, id }), { qos: 0 }, (fault) => fault && answer());
    });
  }

  async ask(fields: object, patience?: number): Promise<CommandReply> {
    return this.accepted(await this.send(fields, patience));
  }

  accepted(reply?: CommandReply): CommandReply {
    if (!reply)
      refuse(
        'no-gateway',
        `The gateway ${this.name} does not answer.`,
        'Check that it runs, its name, and the access rules of the broker.',
      );
    if (!reply.ok) throw new Refusal(reply.diagnostics);
    return reply;
  }

  /** For a command that must not be lost. It is sent until it is answered, under one id. */
  async insist(fieldsNow: () => object, patience = COMMAND_LIFE): Promise<CommandReply> {
    const [id, end] = [randomUUID(), performance.now() + patience];
    let reply: CommandReply | undefined;
    while (!reply && performance.now() < end && !this.isClosed) {
      reply = await this.send(fieldsNow(), AGAIN_AFTER, id);
      if (!reply) await sleep(AGAIN_AFTER / 10);
    }
    return this.accepted(reply);
  }
}
