// The sender against the virtual Grbl and a pseudo-terminal, and many gateways on one broker.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SerialPort } from 'serialport';
import { loadMachine, stream } from '../dist/src/index.js';
import { secondsPerByte } from '../dist/src/stream/link.js';
import { LocalStation } from '../dist/src/stream/local.js';
import { Gateway } from '../dist/src/stream/mqtt/gateway.js';
import { prepare } from '../dist/src/stream/prepare.js';
import { openSerial } from '../dist/src/stream/serial.js';
import { VirtualGrbl } from '../dist/src/stream/virtual/grbl/grbl.js';
import { buildFor, openVirtual, wireTo } from '../dist/src/stream/virtual/wire.js';
import { folder, median, report } from './tools.js';

const machine = loadMachine('grbl-lathe');
const sourceOf = (lines) => ({
  text: `G21G18\nS1000M3\n${Array.from({ length: lines }, (_, i) => `G1X${10 + (i % 2) / 100}Z-${((i % 4e5) / 1000).toFixed(3)}F3000\n`).join('')}M30\n`,
});
const programOf = (lines) => prepare(sourceOf(lines), { machine, post: 'grbl' });
const { control } = programOf(1);
const quickGrbl = (firmware = 'grbl') => new VirtualGrbl(buildFor(machine, { ...control, firmware }), 1e6);
const stationAt = (link) => LocalStation.open(machine, control, async () => link);

async function send(link, program, options = {}) {
  const station = await stationAt(link);
  const { outcome } = await (await station.start(program, { counting: true, ...options })).finished;
  await station.close();
  if (outcome !== 'done') throw new Error(`The run ended as ${outcome}.`);
}

async function lineUse() {
  const program = programOf(3000);
  const device = quickGrbl();
  const times = [];
  device.onBlock = () => times.push(performance.now());
  await send(wireTo(device, secondsPerByte(control)), program);
  report(
    'a 115200-baud line kept busy, counting',
    (100_000 * program.text.length * secondsPerByte(program.control)) / (times.at(-1) - times[0]),
    '%',
    '>= 95',
  );
}

async function holdDelay() {
  const [near, far] = ['near', 'far'].map((name) => join(folder, name));
  const socat = spawn('socat', [`pty,raw,echo=0,link=${near}`, `pty,raw,echo=0,link=${far}`]);
  while (!existsSync(far)) await sleep(10);
  const port = new SerialPort({ path: far, baudRate: 115_200 });
  await once(port, 'open');
  const device = quickGrbl();
  let heard;
  device.send = (text) => port.write(text);
  port.on('data', (bytes) => {
    if (bytes.includes(0x21)) heard?.(performance.now());
    for (const byte of bytes) device.receive(byte);
    device.advance(1);
  });
  const ticking = setInterval(() => device.advance(1), 2);
  const program = programOf(300_000);
  const station = await stationAt(await openSerial(near, control));
  const streaming = new Promise((resolve) => (device.onBlock = resolve));
  const { finished } = await station.start(program, { counting: true });
  await streaming;
  const delays = [];
  for (let hold = 0; hold < 40; hold++) {
    const asked = performance.now();
    const arrived = new Promise((resolve) => (heard = resolve));
    await station.perform({ action: 'hold' });
    delays.push((await arrived) - asked);
    await station.perform({ action: 'resume' });
    await sleep(30);
  }
  await station.close();
  if ((await finished).outcome !== 'aborted') throw new Error('The run did not last through the holds.');
  clearInterval(ticking);
  port.close();
  socat.kill();
  report(
    `a hold reaches the far end of the port, worst of 40 (median ${median(delays).toFixed(1)})`,
    Math.max(...delays),
    'ms',
    '< 20',
  );
}

async function manyGateways() {
  const broker = spawn('/usr/sbin/mosquitto', ['-p', '18831']);
  await sleep(500);
  const names = Array.from({ length: 50 }, (_, i) => `lathe-${i}`);
  const url = 'mqtt://127.0.0.1:18831';
  const gateways = await Promise.all(
    names.map((name) =>
      Gateway.start({
        name,
        broker: url,
        machine,
        control,
        folder: join(folder, name),
        remoteStart: true,
        openLink: async () => openVirtual(machine, control, 1),
        log: () => {},
      }),
    ),
  );
  const results = await Promise.all(
    names.map((name) => stream(sourceOf(500), { machine, to: `${url}/${name}`, confirm: () => true })),
  );
  await Promise.all(gateways.map((gateway) => gateway.close()));
  broker.kill();
  report(
    'gateways that finish at once on one Mosquitto',
    results.filter(({ stream: run }) => run?.outcome === 'done').length,
    'of 50',
    '>= 50',
  );
}

async function memory() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const heap = () => (collect(), process.memoryUsage().heapUsed / 2 ** 20);
  for (const lines of [20_000, 200_000]) {
    const program = programOf(lines);
    const link = wireTo(quickGrbl('grblHAL'), 1e-8);
    const before = heap();
    let most = before;
    await send(link, program, { onProgress: () => (most = Math.max(most, heap())) });
    report(
      `heap beyond the text (${(program.text.length / 2 ** 20).toFixed(1)} MB) while sending ${lines} lines`,
      most - before,
      'MB',
    );
  }
}

export default async function () {
  for (const bench of [lineUse, holdDelay, manyGateways, memory]) await bench();
}
