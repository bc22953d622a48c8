import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { loadMachine, post, stream } from '../../src/index.ts';
import { DripFeed } from '../../src/stream/drip-feed.ts';
import { secondsPerByte } from '../../src/stream/link.ts';
import { prepare } from '../../src/stream/prepare.ts';
import { VirtualDnc } from '../../src/stream/virtual/dnc.ts';
import { wireTo } from '../../src/stream/virtual/wire.ts';
import { grblBlocks } from '../../src/stream/grbl/blocks.ts';
import { codesOf, errorsOf, example, exampleData, jobOf, refusalOf, scratch } from '../helpers.ts';
import { settled, useFakeClock } from './bench.ts';
import { LATHE } from './helpers.ts';

useFakeClock();

describe('drip feed', () => {
  const machine = loadMachine('turn-mill');
  const feed = (dialect, hardware = false) => {
    const program = prepare(post(example('contour'), { post: dialect }).program, { machine, post: dialect });
    if (hardware)
      program.control = { ...program.control, serial: { ...program.control.serial, flowControl: 'rts-cts' } };
    const device = new VirtualDnc({ hardware, speed: 0.5 });
    const received = [];
    device.onBlock = (text) => received.push(text);
    return {
      program,
      device,
      received,
      sender: new DripFeed(wireTo(device, secondsPerByte(program.control)), program, {}),
    };
  };

  it('lets at most 10 bytes follow an XOFF at 9600 baud, and reports "sent"', async () => {
    const { program, device, received, sender } = feed('fanuc');
    expect((await settled(sender.finished)).outcome).toBe('sent');
    await vi.advanceTimersByTimeAsync(5000);
    expect(received).toEqual(program.text.trimEnd().split('\n'));
    expect(device.worstOverrun).toBeGreaterThan(0);
    expect(device.worstOverrun).toBeLessThanOrEqual(10);
  });

  it('frames a Sinumerik program, under RTS/CTS', async () => {
    const { received, sender } = feed('sinumerik', true);
    await settled(sender.finished);
    await vi.advanceTimersByTimeAsync(5000);
    expect([received[0], received[1], received.at(-1)]).toEqual(['%_N_SLENDER_SHAFT_MPF', ';$PATH=/_N_MPF_DIR', 'M30']);
  });

  it("ends on the control's alarm, read with its parity bit", async () => {
    const { device, sender } = feed('fanuc');
    await vi.advanceTimersByTimeAsync(500);
    device.send('\x93\x95');
    expect((await settled(sender.finished)).outcome).toBe('failed');
  });
});

describe('before any byte', () => {
  const options = { machine: LATHE, to: join('no', 'such', 'port'), confirm: () => true };
  it.each([
    ['over-travel', 'G21\nG0 X900\nM30', {}],
    ['wrong-dialect', post(example('skiving')).program.text, {}],
    ['not-confirmed', 'G21\nG0 X9\nM30', { confirm: () => false }],
    ['bad-address', 'G21\nG0 X9\nM30', { to: 'mqtt://me:secret@127.0.0.1:1/lathe' }],
    ['bad-name', 'G21\nG0 X9\nM30', { to: 'mqtt://127.0.0.1:1/a/+' }],
  ])('%s stops it', async (code, text, changes) => {
    const result = await stream({ text }, { ...options, ...changes });
    expect(errorsOf(result).map((each) => each.code)).toEqual([code]);
    expect(JSON.stringify(result)).not.toContain('secret');
  });
});

describe('after a break', () => {
  const data = exampleData('skiving', { machine: 'grbl-lathe' });
  const { program } = post(
    jobOf({
      ...data,
      operations: [
        { ...data.operations[0], diameter: 50.1 },
        { ...data.operations[0], to: -40 },
      ],
    }),
  );

  it('the journal tells how far it got, and the next start says so', async () => {
    const journal = join(scratch(), 'run.journal');
    const options = { machine: LATHE, to: 'virtual', journal, speed: 10, confirm: () => true };
    const second = prepare(program, options).operations[1];
    let controls;
    const first = await settled(
      stream(program, {
        ...options,
        onStart: (each) => (controls = each),
        onProgress: ({ acknowledged }) => acknowledged > second && controls.abort(),
      }),
    );
    expect(JSON.parse(readFileSync(journal, 'utf8'))).toMatchObject({
      version: 1,
      outcome: 'aborted',
      operation: 2,
      sent: first.stream.sent,
    });
    const again = await settled(stream(program, { ...options, fromOperation: 2 }));
    expect(codesOf(again)).toEqual(expect.arrayContaining(['broken-run', 'restart']));
    expect(again.stream.outcome).toBe('done');
  });

  it('a restart rebuilds the modes, the tool, the spindle and the approach', () => {
    const blocks = [...grblBlocks(prepare(program, { machine: LATHE, fromOperation: 2 }).text)].map(({ text }) => text);
    expect(blocks.slice(0, 8).join(' ')).toBe('G18G40G54G90G94G21 G49G92.1 M5 M9 T1G54 G0X40.1 G0Z20 S1273M3');
    expect(blocks.filter((text) => text.startsWith('G1Z'))).toHaveLength(1);
  });

  it('an operation that leans on earlier lines cannot be restarted', () => {
    const text = 'G21\nT1\nS500 M3\nG0 X9 Z1\nG1 Z-5 F100\nT2\nG0 X8 Z1\nG1 Z-5 F100\nM30';
    expect(refusalOf(() => prepare({ text }, { machine: LATHE, fromOperation: 2 }))[0]).toMatchObject({
      code: 'bad-restart',
      line: 6,
    });
  });
});
