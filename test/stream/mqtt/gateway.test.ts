// The gateway, on its own built-in broker.
import { randomUUID } from 'node:crypto';
import mqtt from 'mqtt';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadMachine, stream } from '../../../src/index.ts';
import { embedBroker } from '../../../src/stream/mqtt/broker.ts';
import { Gateway } from '../../../src/stream/mqtt/gateway.ts';
import { hashOf } from '../../../src/stream/prepare.ts';
import { wireTo } from '../../../src/stream/virtual/wire.ts';
import { errorsOf, scratch } from '../../helpers.ts';
import { blocksOf, GRBL, LATHE, sourceOf, watchedGrbl } from '../helpers.ts';

async function serve(changes = {}) {
  const broker = await embedBroker(0);
  const { device, accepted } = watchedGrbl({ speed: 20 });
  const openLink = async () => wireTo(device, 1e-5);
  const gateway = await Gateway.start({
    name: 'lathe',
    broker: broker.url,
    machine: LATHE,
    control: GRBL,
    folder: scratch(),
    remoteStart: true,
    openLink,
    log: () => {},
    ...changes,
  });
  const client = await mqtt.connectAsync(broker.url);
  onTestFinished(async () => {
    await client.endAsync(true);
    await gateway.close();
    await broker.close();
  });
  const replies = new Map();
  await client.subscribeAsync('turnsync/v1/lathe/reply');
  client.on('message', (_, payload) => replies.set(JSON.parse(payload).id, JSON.parse(payload)));
  const ask = async (command) => {
    const id = command.id ?? randomUUID();
    replies.delete(id);
    client.publish('turnsync/v1/lathe/command', JSON.stringify({ id, ...command }));
    return vi.waitUntil(() => replies.get(id), { timeout: 20_000, interval: 5 });
  };
  const guard = async () => ({ token: (await ask({ action: 'ping' })).token, deadline: Date.now() + 20_000 });
  const upload = ({ text }, hash = hashOf(text)) =>
    ask({ action: 'upload', hash, index: 0, count: 1, data: Buffer.from(text).toString('base64') });
  const send = (source, options = {}) =>
    stream(source, { machine: LATHE, to: `${broker.url}/lathe`, confirm: () => true, ...options });
  return { device, accepted, ask, guard, upload, send };
}

it('runs a program that comes in several chunks', async () => {
  const { accepted, send } = await serve();
  const source = sourceOf([...blocksOf(30).slice(0, -1), ...new Array(4000).fill(`(${'é'.repeat(30)})`), 'M30']);
  expect((await send(source)).stream.outcome).toBe('done');
  expect(accepted).toEqual(blocksOf(30));
});

it('starts nothing until remote start is enabled, but always takes a hold', async () => {
  const { accepted, send, ask } = await serve({ remoteStart: false });
  expect(errorsOf(await send(sourceOf(blocksOf(9))))[0].code).toBe('remote-start-off');
  expect((await ask({ action: 'hold' })).ok).toBe(true);
  expect(accepted).toEqual([]);
});

it('checks against its own machine, and against the hash', async () => {
  const small = loadMachine('grbl-lathe');
  small.axes.x.max = 10.5;
  const { accepted, send, upload } = await serve({ machine: small });
  expect(errorsOf(await send(sourceOf(blocksOf(9))))[0]).toMatchObject({
    code: 'over-travel',
    file: 'test.nc',
    line: 4,
  });
  expect((await upload(sourceOf(['G21', 'G0X1']), hashOf('other'))).diagnostics[0].code).toBe('wrong-hash');
  expect(accepted).toEqual([]);
});

it('acts on no command with an old token or a bad deadline, and on no resume from before a hold', async () => {
  const { device, accepted, ask, guard, upload } = await serve();
  const source = sourceOf(['G21', 'S100M3', 'G1Z-400F60', 'M30']);
  await upload(source);
  const start = { action: 'start', hash: hashOf(source.text) };
  for (const spoiled of [{ token: 'old' }, { deadline: Date.now() - 1 }, { deadline: Date.now() + 3_600_000 }]) {
    expect((await ask({ ...start, ...(await guard()), ...spoiled })).diagnostics[0].code).toBe('stale-command');
  }
  expect(accepted).toEqual([]);
  expect((await ask({ ...start, ...(await guard()) })).ok).toBe(true);
  await vi.waitUntil(() => device.state === 'Run', 20_000);
  const early = await guard();
  await ask({ action: 'hold' });
  expect((await ask({ action: 'resume', ...early })).ok).toBe(false);
  await vi.waitUntil(() => device.state === 'Hold:0', 20_000);
  await vi.waitUntil(async () => (await ask({ action: 'resume', ...(await guard()) })).ok, 20_000);
  await vi.waitUntil(() => device.state === 'Run', 20_000);
});
