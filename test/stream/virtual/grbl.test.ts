// The virtual controller against bytes recorded from the real firmwares.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { VirtualGrbl } from '../../../src/stream/virtual/grbl/grbl.ts';
import { type } from '../helpers.ts';

const fixture = (name) => readFileSync(`test/fixtures/grbl/${name}.txt`, 'utf8').split('\n');
const unescaped = (text) =>
  text.replace(/\\x(..)|\\(.)/g, (_, hex, letter) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : { r: '\r', n: '\n' }[letter],
  );

/** What was sent, and all that came until the next. */
function exchangesIn(name) {
  const exchanges = [];
  let [section, clock] = ['', undefined];
  for (const line of fixture(name)) {
    if (line.startsWith('## ')) [section, clock] = [line, undefined];
    const [, time, way, bytes] = /^ *([\d.]+) ([<>]) b['"](.*)['"]$/.exec(line) ?? [];
    if (!way) continue;
    if (way === '>') exchanges.push({ section, sent: unescaped(bytes), answer: '', seconds: 0 });
    else exchanges.at(-1).answer += unescaped(bytes);
    (exchanges.at(way === '>' ? -2 : -1) ?? {}).seconds += Number(time) - (clock ?? Number(time));
    clock = Number(time);
  }
  return exchanges;
}

/** The firmware accelerates, and reports its optional fields when it pleases. */
const states = (text) => text.replace(/<([^|]*)\|[^>]*>/g, '<$1>').replace('[MSG:]\r\n', '');
/** These recordings ask only at rest, so the position and the speeds must agree too. FluidNC logs as it pleases. */
const figures = (text) =>
  text
    .replace(/<([^|]*\|[^|]*)(?:\|Bf[^|]*)?(\|FS[^|>]*)[^>]*>/g, '<$1$2>')
    .replace(/\r|\[MSG:(ERR|INFO|Pgm).*\r?\n/g, '')
    .replace(/v4\.\S+ \(.*?\)/, 'v4');

// The simulated processor of Grbl 1.1 ran slower than the clock that timed it, as its positions show.
it.each([
  ['grbl-1.1h-streaming', 'grbl', 0.6, states, { 110: 3000, 112: 3000 }],
  ['grblhal-streaming', 'grblHAL', 1, states, { 110: 3000, 112: 3000 }],
  ['grbl-1.1h-by-hand', 'grbl', 1, figures, {}],
  ['grblhal-by-hand', 'grblHAL', 1, figures, {}],
  ['fluidnc-by-hand', 'FluidNC', 1, figures, { 30: 2500 }],
])('answers as in %s', (name, firmware, speed, essence, settings) => {
  const device = new VirtualGrbl({ firmware, settings }, speed);
  const exchanges = exchangesIn(name);
  for (const { section, sent, answer, seconds } of exchanges) {
    let output = '';
    device.send = (text) => (output += text);
    type(device, sent);
    device.advance(seconds);
    expect(essence(output), `${section}: ${sent}`).toBe(essence(answer));
    const place = /error mid-stream/.test(section) && /MPos:([\d.]+)/.exec(answer);
    if (place) expect(device.position[0]).toBe(Number(place[1]));
  }
  expect(exchanges.length).toBeGreaterThan(12);
});

it('takes and refuses blocks as Grbl 1.1h did', () => {
  const differing = fixture('grbl-1.1h-blocks').filter((row) => {
    const [block, answer] = row.split(': ');
    const device = new VirtualGrbl({ firmware: 'grbl' });
    type(device, 'G21 G18 G90 G94 G54 G92.1\nG1 X0 Z0 F100 S500 M3\n');
    let output = '';
    device.send = (text) => (output += text);
    type(device, `${block}\n`);
    return answer !== undefined && output.includes('error') !== answer.includes('error');
  });
  expect(differing).toEqual([]);
});
