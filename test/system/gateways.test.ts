// Gateways on a real Mosquitto: their names, the broker's limits, a client that is lost, and seeded faults.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { control, stream } from '../../src/index.ts';
import { Gateway } from '../../src/stream/mqtt/gateway.ts';
import { wireTo } from '../../src/stream/virtual/wire.ts';
import { codesOf, errorsOf, runs, scratch } from '../helpers.ts';
import { expectStopped, FAULTS, judge, tally, turningProgram, ZERO } from '../stream/faults.ts';
import { blocksOf, GRBL, LATHE, randomFrom, sleep, sourceOf, type, watchedGrbl } from '../stream/helpers.ts';
import { launchTurnsync, mosquitto, until } from './services.ts';

/** A virtual lathe, and a gateway that can be started at it any number of times. */
function latheAt(broker, name = 'lathe', build = {}) {
  const lathe = { ...watchedGrbl({ speed: 3, ...build }), written: '', spoil: (text) => text, log: [] };
  const folder = scratch();
  let speak = () => {};
  // The line outlasts a gateway, so that faults and the controller's clock do.
  const line = wireTo(lathe.device, 1e-4, 10);
  line.listener = { data: (bytes) => speak(bytes), closed: () => {} };
  const openLink = async () => {
    const link = {
      isOpen: true,
      readyAt: 0,
      drain: line.drain,
      write(bytes) {
        const text = link.isOpen ? Buffer.from(bytes).toString('latin1') : '';
        lathe.written += text;
        line.write(Buffer.from(lathe.spoil(text), 'latin1'));
      },
      close: async () => void ((link.isOpen = false), link.listener?.closed()),
    };
    speak = (bytes) => link.isOpen && link.listener?.data(bytes);
    return (lathe.link = link);
  };
  const options = { name, broker, machine: LATHE, control: GRBL, folder, remoteStart: true, openLink };
  lathe.serve = async () =>
    (lathe.gateway = await Gateway.start({ ...options, log: (notice) => lathe.log.push(notice.code) }));
  /** As a killed process: it writes nothing more to the port, the broker or its journal. */
  lathe.kill = () => {
    lathe.link.isOpen = false;
    lathe.gateway.station.desk.close();
    lathe.gateway.client.end(true);
  };
  lathe.retire = async () => {
    await lathe.gateway?.close();
    lathe.gateway = undefined;
    await line.close();
  };
  onTestFinished(lathe.retire);
  return lathe;
}

const send = (to, blocks, options = {}) =>
  stream(sourceOf(blocks), { machine: LATHE, to, confirm: () => true, ...options });

describe('one name is one gateway', () => {
  async function refusalOfSecond(url) {
    const second = latheAt(url);
    const fault = await second.serve().catch((thrown) => thrown);
    return fault.diagnostics?.[0].code;
  }

  it('a second one is refused, and the first is not disturbed', async () => {
    const { url } = await mosquitto();
    const first = latheAt(url);
    await first.serve();
    expect(await refusalOfSecond(url)).toBe('name-taken');
    expect(first.log).not.toContain('broker-lost');
    expect((await send(`${url}/lathe`, blocksOf(9))).stream.outcome).toBe('done');
  });

  it('of two that start at once, one stays', async () => {
    const { url } = await mosquitto();
    const lathes = [latheAt(url), latheAt(url)];
    const outcomes = await Promise.allSettled(lathes.map((lathe) => lathe.serve()));
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect((await send(`${url}/lathe`, blocksOf(9))).stream.outcome).toBe('done');
    expect(lathes.map(({ accepted }) => accepted.length).sort()).toEqual([0, 9]);
  });

  it('one that took the name while the first was cut off gives it back', async () => {
    const broker = await mosquitto();
    const cable = await relayTo(broker.port);
    const [first, second] = [latheAt(cable.url), latheAt(broker.url)];
    await first.serve();
    cable.cut();
    await second.serve();
    cable.mend();
    expect((await second.gateway.displaced).code).toBe('name-taken');
    await until(() => first.gateway.client.connected);
    expect((await send(`${broker.url}/lathe`, blocksOf(9))).stream.outcome).toBe('done');
    expect([first.accepted.length, second.accepted.length]).toEqual([9, 0]);
  });
});

/** A way to the broker that can be cut, and takes `delay` ms in each direction. */
async function relayTo(port, delay = 0) {
  const sockets = [];
  let isCut = false;
  const server = createServer((near) => {
    if (isCut) return void near.destroy();
    const far = connect(port, '127.0.0.1');
    sockets.push(near, far);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ])
      from
        .on('error', () => {})
        .on('close', () => to.destroy())
        .on('data', (bytes) => setTimeout(() => to.write(bytes), delay));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const cut = () => ((isCut = true), sockets.forEach((socket) => socket.destroy()));
  onTestFinished(() => (cut(), void server.close()));
  return { url: `mqtt://127.0.0.1:${server.address().port}`, cut, mend: () => (isCut = false) };
}

it('an abort right behind another key ends the run, over a round trip of 100 ms', async () => {
  const broker = await mosquitto();
  const lathe = latheAt(broker.url);
  await lathe.serve();
  const { url } = await relayTo(broker.port, 50);
  for (const gap of [0, 40, 80, 120, 150]) {
    let controls;
    const run = send(`${url}/lathe`, ['G21', 'S100M3', 'G1Z-400F60', 'M30'], {
      onStart: (given) => (controls = given),
    });
    await until(() => controls && lathe.device.state === 'Run');
    controls.override('feed+');
    await sleep(gap);
    controls.abort();
    expect([(await run).stream.outcome, lathe.device.spindleSpeed]).toEqual(['aborted', 0]);
  }
});

describe("a broker's limit on size", () => {
  const LONG = [...blocksOf(9).slice(0, -1), ...new Array(5000).fill(`(${'long '.repeat(10)})`), 'M30'];

  it.each(['max_packet_size 131072', 'max_packet_size 16384', 'message_size_limit 16384'])(
    '%s lets a long program through',
    async (limit) => {
      const { url } = await mosquitto(() => `allow_anonymous true\n${limit}`);
      await latheAt(url).serve();
      expect((await send(`${url}/lathe`, LONG)).stream?.outcome).toBe('done');
    },
  );

  it('that no chunk fits is named as the cause', async () => {
    const { url } = await mosquitto(() => 'allow_anonymous true\nmax_packet_size 1000');
    await latheAt(url).serve();
    expect(errorsOf(await send(`${url}/lathe`, LONG))).toMatchObject([
      { code: 'broker', remedy: expect.stringContaining('size') },
    ]);
  });
});

it("the cut goes on when the client's terminal hangs up", async () => {
  const { url } = await mosquitto();
  const lathe = latheAt(url);
  await lathe.serve();
  const file = join(scratch({ 'part.nc': sourceOf(['G21', 'S100M3', 'G1Z-12F60', 'M30']).text }), 'part.nc');
  const client = launchTurnsync(['stream', file, '--machine', 'grbl-lathe', '--to', `${url}/lathe`, '--yes']);
  await until(() => lathe.device.position[2] < -2);
  client.child.kill('SIGHUP');
  await client.ended;
  await until(() => lathe.log.includes('run-ended'));
  expect(lathe.device.position[2]).toBe(-12);
});

const AT_ONCE = 30;
const { numRuns: waves } = runs(1);

it(
  `in ${waves * AT_ONCE} seeded runs with restarts of broker and gateway, no line goes twice, no "done" is false and every answered stop holds`,
  async () => {
    const broker = await mosquitto();
    const kinds = ['no fault', 'gateway restart', 'gateway restart', 'dropped byte', 'changed digit', 'reset'];
    const endings = tally('Through a gateway, whose broker restarts');

    async function stopOnce(lathe, to, action) {
      const { ok } = await control({ action }, { machine: LATHE, to });
      if (!ok) return;
      if (action === 'abort') return expectStopped(lathe.device);
      const place = [...lathe.device.position];
      await sleep(300);
      expect(lathe.device.position, 'a hold that is answered holds').toEqual(place);
    }

    async function faultRun(seed, lathe) {
      const random = randomFrom(seed);
      const [kind, blocks, to] = [kinds[seed % kinds.length], turningProgram(seed), `${broker.url}/lathe-${seed}`];
      const run = send(to, blocks, { counting: random(2) === 0 });
      await until(() => lathe.accepted.length > 0);
      lathe.hasStarted = true;
      await sleep(random(1500));
      if (kind === 'gateway restart') lathe.kill();
      else FAULTS[kind]?.(lathe, random);
      const restarted = kind === 'gateway restart' && until(() => lathe.serve().catch(() => false));
      const stop = [undefined, 'hold', 'abort'][random(3)];
      await restarted;
      if (stop) await stopOnce(lathe, to, stop);
      if (stop === 'hold') await until(async () => (await control({ action: 'abort' }, { machine: LATHE, to })).ok);
      const { stream: ending, diagnostics } = await run;
      endings.add(kind, judge(lathe, blocks, { ...ending, diagnostics }));
      if (restarted)
        expect(codesOf({ diagnostics }).concat(ending.outcome)).toSatisfy(
          (all) => all.includes('gateway-died') || all.includes('done'),
        );
    }

    for (let wave = 0; wave < waves; wave++) {
      const seeds = Array.from({ length: AT_ONCE }, (_, i) => wave * AT_ONCE + i);
      const lathes = seeds.map((seed) => latheAt(broker.url, `lathe-${seed}`, { speed: 1 }));
      for (const { device, accepted } of lathes) {
        type(device, ZERO);
        accepted.length = 0;
      }
      await Promise.all(lathes.map((lathe) => lathe.serve()));
      const all = Promise.all(seeds.map((seed, i) => faultRun(seed, lathes[i])));
      await until(() => lathes.every((lathe) => lathe.hasStarted));
      await sleep(randomFrom(wave)(2500));
      await broker.stop();
      await broker.start();
      await all;
      await Promise.all(lathes.map((lathe) => lathe.retire()));
    }
    expect(endings.report()).toMatch(
      /gateway restart: gateway-died[^]*no fault: done|no fault: done[^]*gateway restart: gateway-died/,
    );
  },
  waves * 120_000,
);
