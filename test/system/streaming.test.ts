// The real serialport on a pseudo-terminal, and a real Mosquitto.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { describe, expect, it, onTestFinished } from 'vitest';
import { post, stream } from '../../src/index.ts';
import { Gateway } from '../../src/stream/mqtt/gateway.ts';
import { VirtualDnc } from '../../src/stream/virtual/dnc.ts';
import { wireTo } from '../../src/stream/virtual/wire.ts';
import { example, scratch } from '../helpers.ts';
import { blocksOf, GRBL, LATHE, randomFrom, sleep, sourceOf, watchedGrbl } from '../stream/helpers.ts';
import { behindPty, launchTurnsync, mosquitto, until } from './services.ts';

const LONG = blocksOf(100_000);
const fileOf = (blocks) => join(scratch({ 'part.nc': sourceOf(blocks).text }), 'part.nc');
const streamArguments = (file, to) => ['stream', file, '--machine', 'grbl-lathe', '--to', to, '--yes', '--json'];
const firstDifference = (found, wanted) => wanted.findIndex((block, i) => block !== found[i]);

async function launchGateway(to, broker, store = scratch(), options = {}) {
  const gateway = launchTurnsync(
    [
      'gateway',
      '--machine',
      'grbl-lathe',
      '--name',
      'lathe',
      '--to',
      to,
      '--broker',
      broker,
      '--store',
      store,
      '--allow-remote-start',
    ],
    options,
  );
  await until(() => gateway.stdout.includes('Serving') || gateway.child.exitCode !== null);
  return gateway;
}

describe('a 100,000-line program arrives exactly once and in order', () => {
  it('through the serial port', async () => {
    const { device, accepted } = watchedGrbl({ speed: 1e5 });
    const run = launchTurnsync([...streamArguments(fileOf(LONG), (await behindPty(device)).path), '--counting']);
    expect(await run.ended, run.stdout).toBe(0);
    expect([accepted.length, firstDifference(accepted, LONG), device.lost]).toEqual([100_000, -1, 0]);
  });

  it('through Mosquitto and a gateway, while the broker is lost for a time', async () => {
    const { device, accepted } = watchedGrbl({ speed: 1e5 });
    const broker = await mosquitto();
    await launchGateway((await behindPty(device)).path, broker.url);
    const run = launchTurnsync([...streamArguments(fileOf(LONG), `${broker.url}/lathe`), '--counting']);
    await until(() => accepted.length > 1000);
    await broker.stop();
    const atLoss = accepted.length;
    await until(() => accepted.length > atLoss + 5000);
    await broker.start();
    expect(await run.ended, run.stdout).toBe(0);
    expect([accepted.length, firstDifference(accepted, LONG), device.lost]).toEqual([100_000, -1, 0]);
  });
});

it('Ctrl-C holds, resets at rest, and leaves a journal', async () => {
  const { device } = watchedGrbl();
  const file = fileOf(['G21', 'S100M3', 'G1Z-400F60', 'M30']);
  const run = launchTurnsync(streamArguments(file, (await behindPty(device)).path));
  const journal = () => readFileSync(`${file}.journal`, 'utf8');
  // The motion starts before its "ok" has crossed the line.
  await until(() => device.state === 'Run' && journal().includes('"acknowledged":3'));
  run.child.kill('SIGINT');
  expect([await run.ended, device.state]).toEqual([1, 'Idle']);
  expect(JSON.parse(journal())).toMatchObject({ outcome: 'aborted', acknowledged: 3 });
});

it('a port that vanishes ends the run as failed', async () => {
  const { device } = watchedGrbl();
  const { path, socat } = await behindPty(device);
  const run = launchTurnsync(streamArguments(fileOf(['G21', 'S100M3', 'G1Z-400F60', 'M30']), path));
  await until(() => device.state === 'Run');
  socat.child.kill();
  expect(await run.ended).toBe(1);
  expect(JSON.parse(run.stdout).stream.outcome).toBe('failed');
});

it('drip feed reaches a control whole, through the real port', async () => {
  const device = new VirtualDnc({ hardware: false, speed: 100 });
  const received = [];
  device.onBlock = (text) => received.push(text);
  const { text } = post(example('skiving'), { post: 'fanuc' }).program;
  // A pseudo-terminal has no parity.
  const machine = readFileSync('machines/turn-mill.yaml', 'utf8').replace('dataBits: 7, parity: even, ', '');
  const folder = scratch({ 'part.nc': text, 'machine.yaml': machine });
  const run = launchTurnsync(
    ['stream', 'part.nc', '--machine', 'machine.yaml', '--to', (await behindPty(device)).path, '--yes'],
    { cwd: folder },
  );
  expect(await run.ended, run.stderr).toBe(0);
  expect(run.stdout).toMatch(/^Sent\./);
  await until(() => received.length >= text.trimEnd().split('\n').length);
  expect(received).toEqual(text.trimEnd().split('\n'));
});

describe('in seeded fault runs no line is repeated, nothing starts unasked and no "done" is false', () => {
  const blocks = blocksOf(40);
  const source = sourceOf(blocks);

  async function serve(broker) {
    const { device, accepted } = watchedGrbl({ speed: 3 });
    const folder = scratch();
    const openLink = async () => wireTo(device, 1e-4);
    const start = () =>
      Gateway.start({
        name: 'lathe',
        broker: broker.url,
        machine: LATHE,
        control: GRBL,
        folder,
        remoteStart: true,
        openLink,
        log: () => {},
      });
    const served = { device, accepted, start, gateway: await start() };
    onTestFinished(() => served.gateway.close());
    return served;
  }
  const send = (broker, options = {}) =>
    stream(source, { machine: LATHE, to: `${broker.url}/lathe`, confirm: () => true, ...options });

  it('with the broker restarted, 20 times', async () => {
    const broker = await mosquitto();
    const { accepted, gateway } = await serve(broker);
    for (let seed = 0; seed < 20; seed++) {
      await until(() => gateway.client.connected);
      await sleep(50);
      const running = send(broker);
      await until(() => accepted.length > randomFrom(seed)(38));
      await broker.stop();
      await broker.start();
      expect((await running).stream.outcome).toBe('done');
      expect(accepted.splice(0)).toEqual(blocks);
    }
  });

  it('with starts repeated, retained and sent late, 30 times', async () => {
    const broker = await mosquitto();
    const { accepted, gateway } = await serve(broker);
    const spy = await mqtt.connectAsync(broker.url);
    onTestFinished(() => spy.endAsync(true));
    const starts = new Set();
    await spy.subscribeAsync('turnsync/v1/lathe/command');
    spy.on('message', (_, payload) => payload.includes('"start"') && starts.add(payload.toString()));
    for (let seed = 0; seed < 30; seed++) {
      const random = randomFrom(seed);
      const replay = () => {
        const start = JSON.parse([...starts][random(starts.size)]);
        // With the present token and a new id, only the retain flag stands between this and a start.
        const fresh = random(2) === 0;
        const command = fresh
          ? { ...start, id: `replay-${seed}-${random(1e6)}`, token: gateway.token, deadline: Date.now() + 5000 }
          : { ...start, id: random(2) ? start.id : `other-${seed}` };
        return spy.publishAsync('turnsync/v1/lathe/command', JSON.stringify(command), {
          qos: 1,
          retain: fresh || random(2) === 0,
        });
      };
      const running = send(broker);
      await until(() => accepted.length > random(38));
      await replay();
      expect((await running).stream.outcome).toBe('done');
      await replay();
      if (random(4) === 0) {
        gateway.client.stream.destroy();
        await until(() => !gateway.client.connected);
        await until(() => gateway.client.connected);
      }
      await sleep(100);
      expect(accepted.splice(0)).toEqual(blocks);
    }
  });

  it('with the client or the gateway killed, 12 times', async () => {
    const broker = await mosquitto();
    const { device, accepted } = watchedGrbl();
    const [{ path }, store, file] = [await behindPty(device), scratch(), fileOf(blocks)];
    let gateway = await launchGateway(path, broker.url, store);
    for (let seed = 0; seed < 12; seed++) {
      const client = launchTurnsync(streamArguments(file, `${broker.url}/lathe`));
      await until(() => accepted.length > 2 + randomFrom(seed)(20));
      if (seed % 2 === 0) {
        client.child.kill('SIGKILL');
        await until(() => JSON.parse(readFileSync(join(store, 'journal.json'), 'utf8')).outcome === 'done');
        expect(accepted.splice(0)).toEqual(blocks);
        continue;
      }
      gateway.child.kill('SIGKILL');
      await gateway.ended;
      gateway = await launchGateway(path, broker.url, store);
      expect(await client.ended).toBe(1);
      expect(JSON.parse(client.stdout).diagnostics.map(({ code }) => code)).toContain('gateway-died');
      await until(() => device.state === 'Idle');
      const ran = accepted.splice(0);
      expect(ran).toEqual(blocks.slice(0, ran.length));
      expect(JSON.parse(readFileSync(join(store, 'journal.json'), 'utf8')).sent).toBeGreaterThanOrEqual(ran.length);
    }
  });
});

it('works over TLS with the documented access rules, and logs no secret', async () => {
  const rules = /```text\n(# mosquitto\.acl[^`]*)```/.exec(readFileSync('docs/gateway.md', 'utf8'))[1];
  const broker = await mosquitto((folder) => {
    const at = (name) => join(folder, name);
    execFileSync(
      'openssl',
      [
        'req',
        '-x509',
        '-newkey',
        'rsa:2048',
        '-nodes',
        '-days',
        '2',
        '-subj',
        '/CN=127.0.0.1',
        '-addext',
        'subjectAltName=IP:127.0.0.1',
        '-keyout',
        at('key'),
        '-out',
        at('cert'),
      ],
      { stdio: 'ignore' },
    );
    writeFileSync(at('acl'), rules.replaceAll('lathe-1', 'lathe'));
    writeFileSync(at('passwords'), '');
    for (const user of ['lathe', 'programmer', 'dashboard'])
      execFileSync('mosquitto_passwd', ['-b', at('passwords'), user, `secret-${user}`]);
    for (const name of ['key', 'passwords']) chmodSync(at(name), 0o644);
    return `certfile ${at('cert')}\nkeyfile ${at('key')}\npassword_file ${at('passwords')}\nacl_file ${at('acl')}`;
  });
  const as = (user, more = {}) => ({
    env: {
      ...process.env,
      TURNSYNC_MQTT_CA_FILE: join(broker.folder, 'cert'),
      TURNSYNC_MQTT_USERNAME: user,
      TURNSYNC_MQTT_PASSWORD: `secret-${user}`,
      ...more,
    },
  });
  const url = `mqtts://127.0.0.1:${broker.port}`;
  const gateway = await launchGateway('virtual', url, scratch(), as('lathe'));
  const clients = [];
  for (const options of [
    as('programmer'),
    as('dashboard'),
    as('programmer', { TURNSYNC_MQTT_PASSWORD: 'secret-wrong' }),
    as('programmer', { TURNSYNC_MQTT_CA_FILE: '' }),
  ]) {
    clients.push(launchTurnsync(streamArguments(fileOf(blocksOf(9)), `${url}/lathe`), options));
    await clients.at(-1).ended;
  }
  expect(
    clients.map(({ stdout }) => JSON.parse(stdout).stream?.outcome ?? JSON.parse(stdout).diagnostics.at(-1).code),
  ).toEqual(['done', 'no-gateway', 'broker', 'broker']);
  expect([gateway, ...clients].map(({ stdout, stderr }) => stdout + stderr).join()).not.toContain('secret-');
});
