// Seeded programs and faults, and what must hold whatever goes wrong.
import { expect } from 'vitest';
import { randomFrom, type } from './helpers.ts';

export const ZERO = 'G10L2P1X-40Z-60\n';
/** What the sender allows at 250 steps a millimetre. */
const TOLERANCE = 0.03;

/** A few roughing passes and a finishing one. No two blocks are alike, so that a repeated one shows. */
export function turningProgram(seed) {
  const random = randomFrom(seed);
  const about = (value) => (value + random(900) / 1000).toFixed(3);
  const passes = [13, 12, 11].flatMap((x) => [
    `G0X${about(x)}`,
    `G1Z-${about(x - 6)}F${about(400)}`,
    `G1X${about(x + 1)}`,
    `G0Z${about(x - 10)}`,
  ]);
  const finish = [
    `S${1500 + random(900)}`,
    'G0X8',
    'G1Z0F300.5',
    'G3X9.5Z-1.5I0K-1.5',
    `G1Z-${about(4)}`,
    'G4P0.2',
    `G1X${about(15)}`,
  ];
  return ['G21G18G54', 'G0X20Z5', `S${600 + random(800)}M3`, ...passes, ...finish, 'G0X22.5Z10.5', 'M5', 'M30'];
}

/** Spoils the byte that comes after `count` others. */
function spoiler(count, replacement) {
  return (text) => {
    const at = count;
    count -= text.length;
    return at >= 0 && at < text.length ? text.slice(0, at) + replacement + text.slice(at + 1) : text;
  };
}

function spoilAnswers({ device }, spoil) {
  const { send } = device;
  device.send = (text) => send(spoil(text));
}

const anyByte = (random) => String.fromCharCode(random(256));
/** A flipped bit leaves most digits digits, which is the worst case. */
const anyDigit = (random) => String(random(10));

/** Each acts on a lathe with `device`, `link`, and `spoil` for what goes out. */
export const FAULTS = {
  'dropped byte': (lathe, random) => (lathe.spoil = spoiler(random(60), '')),
  'changed byte': (lathe, random) => (lathe.spoil = spoiler(random(60), anyByte(random))),
  'changed digit': (lathe, random) => (lathe.spoil = spoiler(random(60), anyDigit(random))),
  'dropped byte of an answer': (lathe, random) => spoilAnswers(lathe, spoiler(random(200), '')),
  'changed byte of an answer': (lathe, random) => spoilAnswers(lathe, spoiler(random(200), anyByte(random))),
  'lost ok': (lathe) => {
    let isLost = false;
    spoilAnswers(lathe, (text) => (!isLost && text.endsWith('ok\r\n') ? ((isLost = true), '') : text));
  },
  silence: (lathe) => spoilAnswers(lathe, () => ''),
  reset: ({ device }) => type(device, '\x18'),
  restart: ({ device }) => device.restart(),
  'limit switch': ({ device }) => device.trip(),
  'closed port': ({ link }) => void link.close(),
};

/** `written` is what the sender wrote, before any fault. Gives the kind of ending. */
export function judge({ device, accepted, written }, blocks, { outcome, diagnostics }) {
  // eslint-disable-next-line no-control-regex -- the real-time bytes
  const lines = written.replace(/[?!~\x18\x80-\xff]/g, '').split('\n');
  const sent = lines.filter((line) => /^[GMS]/.test(line) && line !== 'G4P0.01');
  expect(sent, 'no line is sent twice, or out of order').toEqual(blocks.slice(0, sent.length));
  const known = accepted.filter((text) => blocks.includes(text));
  expect(known, 'no line runs twice').toEqual(blocks.filter((text) => known.includes(text)));
  if (sent.length === 0) expect(device.position, 'nothing moves unasked').toEqual([0, 0, 0]);
  if (outcome === 'failed') expect(diagnostics.map(({ severity }) => severity)).toContain('error');
  if (outcome !== 'done')
    return outcome === 'failed' ? diagnostics.find(({ severity }) => severity === 'error').code : outcome;
  expect([sent.length, device.state], 'no false "done"').toEqual([blocks.length, 'Idle']);
  expect(Math.hypot(...device.position.map((value, axis) => value - [-17.5, 0, -49.5][axis]))).toBeLessThanOrEqual(
    TOLERANCE,
  );
  const changed = blocks.findIndex((text, i) => text !== accepted[i]);
  return changed < 0
    ? 'done'
    : `done, with ${blocks[changed]} run as ${accepted.length < blocks.length ? 'nothing' : accepted[changed]}`;
}

/** Nothing is left in it: not even its own start button moves it, and the spindle stands. */
export function expectStopped(device) {
  const place = [...device.position];
  type(device, '~');
  device.advance(60);
  expect([device.position, device.spindleSpeed], 'nothing moves after a stop').toEqual([place, 0]);
}

/** Counts endings, and prints them in the long mode. */
export function tally(title) {
  const counts = {};
  const unseen = [];
  return {
    add(kind, ending) {
      if (ending.startsWith('done,')) unseen.push(ending);
      const key = `${kind}: ${ending.split(' with ')[0].replace('done,', 'done, with a changed line')}`;
      counts[key] = (counts[key] ?? 0) + 1;
    },
    report() {
      if (process.env.FUZZ)
        console.log(
          [
            title,
            ...Object.entries(counts)
              .map((each) => each.join(' '))
              .sort(),
            ...unseen,
          ].join('\n'),
        );
      return Object.keys(counts).join('\n');
    },
  };
}
