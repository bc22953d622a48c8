// Brings a program to a gateway, in chunks that the broker lets through.
import { refuse } from '../../core/diagnostic.ts';
import { hashOf } from '../prepare.ts';
import { COMMAND_LIFE } from './protocol.ts';
import type { Requests } from './requests.ts';

/** Bytes of text in a chunk. The first fits a packet of 128 KiB; a broker that allows less drops it without a word. */
const CHUNK_SIZES = [64 * 1024, 8 * 1024, 1024];
/** In ms, for the gateway's check of the whole program. */
export const CHECK_TIME = 60_000;

/** The milliseconds that the last chunk took, or nothing if one went unanswered. */
async function sendChunks(requests: Requests, text: string, size: number): Promise<number | undefined> {
  const bytes = Buffer.from(text);
  const [hash, count] = [hashOf(text), Math.ceil(bytes.length / size)];
  let asked = 0;
  for (let index = 0; index < count; index++) {
    const data = bytes.subarray(index * size, (index + 1) * size).toString('base64');
    // A program of one chunk is checked in no time.
    const patience = count > 1 && index + 1 === count ? CHECK_TIME : COMMAND_LIFE;
    asked = performance.now();
    const reply = await requests.send({ action: 'upload', hash, index, count, data }, patience);
    if (!reply) return undefined;
    requests.accepted(reply);
  }
  return performance.now() - asked;
}

/** Gives the milliseconds that the gateway's check took. */
export async function upload(requests: Requests, text: string): Promise<number> {
  for (const size of CHUNK_SIZES) {
    const took = await sendChunks(requests, text, size);
    if (took !== undefined) return took;
    await requests.insist(() => ({ action: 'ping' }));
  }
  return refuse(
    'broker',
    `The gateway answers, but the program does not reach it, not even in chunks of ${CHUNK_SIZES.at(-1)} bytes.`,
    "Raise the broker's limit on the size of a message.",
  );
}
