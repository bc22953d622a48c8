import { expect, it } from 'vitest';
import { grblBlocks } from '../../../src/stream/grbl/blocks.ts';
import { prepare } from '../../../src/stream/prepare.ts';
import { codesOf, refusalOf } from '../../helpers.ts';
import { connected, pass, passUntil, settled, useFakeClock } from '../bench.ts';
import { blocksOf, LATHE, preparedOf, randomFrom, sourceOf, type } from '../helpers.ts';

useFakeClock();

it.each([
  ['grbl', false],
  ['grbl', true],
  ['grblHAL', true],
  ['FluidNC', true],
])('is done only when motion has ended (%s, counting %s)', async (firmware, counting) => {
  const blocks = [...blocksOf(200).slice(0, -1), 'G4P25', 'G1Z-20F600'];
  const { device, accepted, run } = await connected({ firmware });
  expect(await run(blocks, { counting })).toMatchObject({ outcome: 'done', acknowledged: blocks.length });
  expect(accepted).toEqual(blocks);
  expect([device.lost, device.state, device.position[2]]).toEqual([0, 'Idle', -20]);
});

it('keeps comments and real-time bytes off the wire', () => {
  const text = '%\r\n(Ø20, Ärger! why? ~)\r\n\r\nG21 g18 ; Öl – (x\r\n/G0 X5 (a (nested) G0 X99)\r\nM30\r\nG0 X1\r\n%';
  const wire = (blockDelete) => {
    const program = prepare({ text }, { machine: LATHE, post: 'grbl', settings: { blockDelete } });
    return [...grblBlocks(program.text, blockDelete)].map((block) => `${block.line} ${block.text}`);
  };
  expect(wire(false)).toEqual(['4 G21G18', '5 G0X5', '6 M30']);
  expect(refusalOf(() => wire(true))[0].code).toBe('empty-program');
});

it.each([false, true])('holds at once on an error, and names its line (counting %s)', async (counting) => {
  const blocks = blocksOf(100);
  const { device, accepted, run } = await connected();
  const program = { ...preparedOf(blocks), text: sourceOf(blocks.with(40, 'G64')).text };
  const { outcome, diagnostics } = await run(program, { counting });
  expect([outcome, device.state]).toEqual(['failed', 'Idle']);
  expect(diagnostics).toEqual([
    expect.objectContaining({ line: 41, message: expect.stringContaining('not supported') }),
  ]);
  expect(device.position[2]).toBeGreaterThan(-0.039);
  if (!counting) expect(accepted).toHaveLength(40);
});

it('holds, resumes, overrides and aborts without losing the position', async () => {
  const { device, start, ask, act } = await connected();
  const { finished } = await start(['G21', 'S100M3', 'G1Z-100F600', 'M30']);
  await passUntil(() => device.position[2] < -9.6);
  void ask('hold');
  await pass(60);
  const [, , held] = device.position;
  expect([device.state, Math.round(held)]).toEqual(['Hold:0', -10]);
  void ask('resume');
  const overridden = ask({ action: 'override', change: 'feed+' });
  await pass(1);
  expect(device.position[2]).toBeCloseTo(held - 11, 1);
  expect(codesOf(await overridden)).toEqual(['override']);
  await act('abort');
  expect(await settled(finished)).toMatchObject({ outcome: 'aborted', line: 3 });
  expect(device.state).toBe('Idle');
});

it('sends a block that writes the EEPROM alone', async () => {
  const lathe = await connected();
  const waiting = [];
  lathe.spoil = (text) => (/^G(10|0X2)/.test(text) && waiting.push(lathe.accepted.at(-1)), text);
  expect((await lathe.run(['G21', 'G0X1', 'G10L20P1X0', 'G0X2', 'M30'], { counting: true })).outcome).toBe('done');
  expect(waiting).toEqual(['G0X1', 'G10L20P1X0']);
});

it('does not run half a line that an earlier sender left', async () => {
  const { accepted, run } = await connected({ before: 'G0X9' });
  expect((await run(blocksOf(5))).outcome).toBe('done');
  expect(accepted).toEqual(blocksOf(5));
});

it('reads answers that come in pieces', async () => {
  const { device, accepted, run } = await connected();
  const [{ send }, random] = [device, randomFrom(1)];
  device.send = (text, at = random(text.length)) => [text.slice(0, at), text.slice(at)].forEach((part) => send(part));
  expect((await run(blocksOf(60), { counting: true })).outcome).toBe('done');
  expect(accepted).toEqual(blocksOf(60));
});

it('takes the false "ok" of a reset in the closing dwell for no end', async () => {
  const { device, start } = await connected();
  const { finished } = await start(['G21', 'S100M3', 'G1Z-100F600']);
  await pass(3);
  type(device, '!');
  await pass(1);
  type(device, '\x18');
  expect(await settled(finished)).toMatchObject({ outcome: 'failed', diagnostics: [{ code: 'controller-reset' }] });
});

it('stops the line that a false "ok" has let into a controller that was reset', async () => {
  const { device, start } = await connected();
  const { finished } = await start(['G21', 'S100M3', 'G4P9', 'G1Z-100F600', 'M30']);
  await pass(3);
  const { send } = device;
  device.send = (text) => (text.includes('Grbl') ? ((device.send = send), setTimeout(send, 20, text)) : send(text));
  type(device, '\x18');
  await settled(finished);
  await pass(20);
  expect(device.position[2]).toSatisfy((z) => z < 0 && z > -0.5);
});
