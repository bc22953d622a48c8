// The gateway, on its own built-in broker.
import { randomUUID } from 'node:crypto';
import mqtt from 'mqtt';
import { expect, it, onTestFinished, vi } from 'vitest';
import { control, loadMachine, stream } from '../../../src/index.ts';
import { embedBroker } from '../../../src/stream/mqtt/broker.ts';
import { Gateway } from '../../../src/stream/mqtt/gateway.ts';
import { hashOf } from '../../../src/stream/prepare.ts';
import { wireTo } from '../../../src/stream/virtual/wire.ts';
import { codesOf, errorsOf, scratch } from '../../helpers.ts';
import { blocksOf, GRBL, LATHE, sleep, sourceOf, type, watchedGrbl } from '../helpers.ts';

const LONG_CUT = sourceOf(['G21', 'S100M3', 'G1Z-400F60', 'M30']);
const until = (condition) => vi.waitUntil(condition, { timeout: 20_000, interval: 5 });

async function serve({ before = '', ...changes } = {}) {
  const broker = await embedBroker(0);
  const { device, accepted } = watchedGrbl({ speed: 20 });
  type(device, before);
  const openLink = async () => wireTo(device, 1e-5);
  const gateway = await Gateway.start({
    name: 'lathe',
    broker: broker.url,
    isEmbedded: true,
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
  const act = (action) => control(action, { machine: LATHE, to: `${broker.url}/lathe`, confirm: () => true });
  const retained = async (topic) => {
    const reader = await mqtt.connectAsync(broker.url);
    const message = new Promise((resolve) => reader.on('message', (_, payload) => resolve(JSON.parse(payload))));
    await reader.subscribeAsync(`turnsync/v1/lathe/${topic}`);
    return message.finally(() => reader.end(true));
  };
  return { device, accepted, client, ask, guard, upload, send, act, retained };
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
  const source = LONG_CUT;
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

it('a new gateway holds and aborts what the controller still runs, with no token and no remote start', async () => {
  const { device, ask } = await serve({ before: 'S100M3\nG1Z-400F60\n', remoteStart: false });
  expect(await ask({ action: 'hold' })).toMatchObject({ ok: true, status: { state: expect.stringMatching(/^Hold/) } });
  expect(device.state).toMatch(/^Hold/);
  for (const old of [{}, { deadline: Date.now() - 1 }])
    expect(codesOf(await ask({ action: 'abort', ...old }))).toEqual(['stale-command']);
  expect(device.spindleSpeed).toBe(100);
  expect((await ask({ action: 'abort', deadline: Date.now() + 5000 })).ok).toBe(true);
  expect([device.state, device.spindleSpeed]).toEqual(['Idle', 0]);
});

it("an abort that follows other keys at once ends the run, as does a released client's with its spent token", async () => {
  const { device, send, ask, guard } = await serve();
  let controls;
  const first = send(LONG_CUT, { onStart: (given) => (controls = given) });
  await until(() => device.state === 'Run' && controls);
  controls.override('feed+');
  controls.hold();
  controls.abort();
  expect((await first).stream.outcome).toBe('aborted');
  const spent = await guard();
  const second = send(LONG_CUT);
  await until(() => device.state === 'Run');
  expect((await ask({ action: 'abort', ...spent })).ok).toBe(true);
  expect((await second).stream.outcome).toBe('aborted');
});

it('the retained progress ends with the run', async () => {
  const { send, retained } = await serve();
  await send(sourceOf(blocksOf(9)));
  expect(await retained('progress')).toMatchObject({
    phase: 'ended',
    outcome: 'done',
    acknowledged: 9,
    lines: 9,
    secondsLeft: 0,
  });
});

it('a will that comes late is put right, and locks no client out', async () => {
  const { client, send, retained } = await serve();
  await client.publishAsync('turnsync/v1/lathe/state', '{"version":1,"online":false}', { qos: 1, retain: true });
  await until(async () => (await retained('state')).online);
  expect((await send(sourceOf(blocksOf(9)))).stream.outcome).toBe('done');
});

it('passes on what the controller is refused for, and what is set right on it', async () => {
  const { send, act } = await serve({ before: '$30=900\n\x91' });
  expect(errorsOf(await send(sourceOf(blocksOf(9))))).toMatchObject([{ code: 'controller-settings', file: 'test.nc' }]);
  await act({ action: 'send', line: '$30=2500' });
  const notices = [];
  await send(sourceOf(blocksOf(9)), { onNotice: ({ code }) => notices.push(code) });
  expect(notices).toEqual(['firmware', 'override']);
});

it('moves by hand only under the guards of a start, and answers questions without them', async () => {
  const closed = await serve({ remoteStart: false });
  const open = await serve();
  for (const action of [
    { action: 'jog', z: 1 },
    { action: 'home' },
    { action: 'unlock' },
    { action: 'zero', z: 1 },
    { action: 'send', line: 'M3' },
  ]) {
    expect(codesOf(await closed.act(action))).toEqual(['remote-start-off']);
    expect(codesOf(await open.ask({ ...action, deadline: Date.now() + 5000 }))).toEqual(['stale-command']);
  }
  expect(codesOf(await open.ask({ action: 'jog', z: 50, ...(await open.guard()) }))).toEqual(['bad-value']);
  expect(codesOf(await open.ask({ action: 'jog', z: 'far' }))).toEqual(['bad-command']);
  expect([closed.device.position, open.device.position, open.accepted]).toEqual([[0, 0, 0], [0, 0, 0], []]);
  expect((await closed.act({ action: 'send', line: '$$' })).control.said).toContain('$30=2500');
  expect((await open.act({ action: 'jog', z: 25 })).control.status.position.z).toBe(25);
});

it("another client's hold ends a long jog", async () => {
  const { device, act, ask } = await serve();
  const jogging = act({ action: 'jog', z: 100, feed: 60 });
  await until(() => device.position[2] > 3);
  await ask({ action: 'hold' });
  const place = device.position[2];
  expect((await jogging).ok).toBe(false);
  await sleep(300);
  expect(device.position[2]).toBe(place);
});

it('carries a tool change: the message, a touch-off and the way back', async () => {
  const { device, send } = await serve({ before: 'G10L2P1X-40Z-60\n' });
  let [controls, pause] = [];
  const source = sourceOf([
    'G21',
    'T1G54',
    'G0X25Z20',
    'M0 (MSG, Next: the blade)',
    'T2G55',
    'S500M3',
    'G0X12Z0',
    'G1X9F600',
    'M30',
  ]);
  const run = send(source, {
    onStart: (given) => (controls = given),
    onProgress: (progress) => (pause ??= progress.pause),
  });
  expect(await until(() => pause)).toEqual({ line: 4, message: 'Next: the blade', tool: 2, offset: 'G55' });
  for (const action of [
    { action: 'jog', x: -13, z: -18 },
    { action: 'zero', diameter: 20, z: 0 },
    { action: 'jog', z: 21 },
    { action: 'resume' },
  ])
    expect(errorsOf(await controls.perform(action))).toEqual([]);
  expect((await run).stream.outcome).toBe('done');
  expect(device.position).toEqual([-29, 0, -58].map((value) => expect.closeTo(value, 3)));
});
