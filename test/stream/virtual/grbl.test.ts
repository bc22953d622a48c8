// The virtual controller against bytes recorded from the real firmwares.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { VirtualGrbl } from '../../../src/stream/virtual/grbl/grbl.ts';

const unescaped = (text) =>
  text.replace(/\\x(..)|\\(.)/g, (_, hex, letter) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : { r: '\r', n: '\n' }[letter],
  );

// The firmware accelerates, and reports its optional fields when it pleases: of a status, the state is compared.
const essence = (text) => text.replace(/<([^|]*)\|[^>]*>/g, '<$1>').replace('[MSG:]\r\n', '');

// The simulated processor of Grbl 1.1 ran slower than the clock that timed it, as its positions show.
it.each([
  ['grbl-1.1h', 'grbl', 0.6],
  ['grblhal', 'grblHAL', 1],
])('answers as %s did', (name, firmware, speed) => {
  const device = new VirtualGrbl({ firmware, settings: { 110: 3000, 112: 3000 } }, speed);
  let [output, section, clock, answers] = ['', '', undefined, 0];
  device.send = (text) => (output += text);
  for (const line of readFileSync(`test/fixtures/${name}.txt`, 'utf8').split('\n')) {
    if (line.startsWith('## ')) [section, clock] = [line, undefined];
    const [, time, way, bytes] = /^ *([\d.]+) ([<>]) b['"](.*)['"]$/.exec(line) ?? [];
    if (!way) continue;
    device.advance(Number(time) - (clock ?? Number(time)));
    clock = Number(time);
    if (way === '>') for (const character of unescaped(bytes)) device.receive(character.charCodeAt(0));
    else {
      expect(essence(output), `${section}: ${line}`).toBe(essence(unescaped(bytes)));
      const place = /error mid-stream/.test(section) && /MPos:([\d.]+)/.exec(bytes);
      if (place) expect(device.position[0]).toBe(Number(place[1]));
      output = '';
      answers++;
    }
  }
  expect(answers).toBeGreaterThan(30);
});
