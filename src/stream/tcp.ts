// A controller on the network: the raw socket of grblHAL or FluidNC, or a serial server.
import { once } from 'node:events';
import { connect } from 'node:net';
import { messageOf, refuse } from '../core/diagnostic.ts';
import type { Link } from './link.ts';

const TELNET_PORT = 23;
/** In ms. */
const CONNECT_TIME = 5000;

export function parseTcp(text: string): { host: string; port: number } {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || url.username || url.password || url.pathname.length > 1 || url.search)
    refuse('bad-address', 'The address is not one of a controller.', 'Write tcp://host or tcp://host:port.');
  return { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || TELNET_PORT) };
}

export async function openTcp(address: string): Promise<Link> {
  // Without noDelay a hold could wait for the answer to an earlier packet.
  const socket = connect({ ...parseTcp(address), noDelay: true });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIME) });
  } catch (thrown) {
    socket.on('error', () => undefined).destroy();
    const why = thrown instanceof Error && thrown.name === 'AbortError' ? 'it does not answer' : messageOf(thrown);
    refuse(
      'port',
      `${address} cannot be reached: ${why || 'it refuses'}.`,
      'Check the address, and that its telnet service is on.',
    );
  }
  const link: Link = {
    write: (bytes) => void (socket.writable && socket.write(bytes)),
    drain: () => new Promise((resolve) => (socket.writable ? socket.write('', () => resolve()) : resolve())),
    close: () => Promise.resolve(void socket.destroy()),
    get isOpen() {
      return socket.writable;
    },
    readyAt: performance.now(),
  };
  socket.on('data', (bytes: Buffer) => link.listener?.data(bytes));
  socket.on('close', () => link.listener?.closed());
  socket.on('error', () => undefined);
  return link;
}
