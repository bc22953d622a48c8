// The forecast and the watch against runs of the real Grbl 1.1h, which accelerates and counts in steps.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { grblBlocks } from '../../../src/stream/grbl/blocks.ts';
import { identityIn, notationOf, offsetsIn, settingsIn } from '../../../src/stream/grbl/facts.ts';
import { Forecast } from '../../../src/stream/grbl/forecast.ts';
import { Gauge } from '../../../src/stream/grbl/gauge.ts';
import { modesIn } from '../../../src/stream/grbl/modes.ts';
import { PathWatch } from '../../../src/stream/grbl/path-watch.ts';
import { parseReply } from '../../../src/stream/grbl/protocol.ts';

/** `meant` gives the line that the sender wrote, from the one that arrived. Gives the first fault, and how many reports in motion fitted. */
function watched(name, meant = (line) => line) {
  const [gauge, said] = [new Gauge(), []];
  let facts, forecast, watch, lastReport;
  let fitted = 0;
  for (const row of readFileSync(`test/fixtures/grbl/grbl-1.1h-${name}.wire`, 'utf8').split('\n')) {
    const [, way, text] = /^ *[\d.]+ ([<>]) (?!RT)(.*)/.exec(row) ?? [];
    const reply = way === '<' ? parseReply(text) : undefined;
    if (reply?.kind === 'message') said.push(text);
    if (text?.startsWith('[PRB')) {
      const known = { settings: settingsIn(said), modes: modesIn(said.findLast((line) => line.startsWith('[GC'))) };
      facts = { ...known, identity: identityIn(said), offsets: offsetsIn(said, notationOf(known)) };
      gauge.learn(facts);
      if (lastReport) gauge.read(lastReport);
    } else if (way === '>' && text.startsWith('$')) watch = undefined;
    else if (way === '>') {
      if (!watch)
        [forecast, watch] = [new Forecast(facts, gauge.reading.machine), new PathWatch(facts, gauge.reading.machine)];
      watch.add(forecast.take([...grblBlocks(meant(text))][0]));
    } else if (reply?.kind === 'report') {
      const reading = gauge.read((lastReport = reply));
      const fault = watch?.see(reading);
      if (fault) return { fault, z: reading.work.z };
      if (watch && reply.state === 'Run' && !watch.isInDoubt) fitted++;
    }
  }
  return { fitted, z: gauge.reading.work.z };
}

it('every report of two tools, a touch-off and a hold fits', () => {
  expect(watched('two-tools')).toEqual({
    fitted: expect.toSatisfy((count) => count > 60),
    z: expect.closeTo(18.748, 3),
  });
});

it.each([
  ['an end point', 'X7.5F', 'X7.7F', 'off-path'],
  ['a zero point', 'T2G55', 'T2G54', 'off-path'],
  ['a feed', 'F427.4', 'F327.4', 'off-speed'],
  ['a speed', 'S2137', 'S1937', 'off-speed'],
])('and would not, had %s been meant otherwise', (_, arrived, meant, code) => {
  expect(watched('two-tools', (line) => line.replace(arrived, meant)).fault?.code).toBe(code);
});

it('a lost decimal point is seen within 0.2 mm', () => {
  expect(watched('lost-point', (line) => line.replace('Z-15', 'Z-1.5'))).toMatchObject({
    fault: { code: 'off-path' },
    z: expect.closeTo(-1.616, 3),
  });
});

it('a stop for a soft limit stays on the path', () => {
  expect(watched('soft-limit', (line) => line.replace('Z-255', 'Z-25.5'))).toEqual({
    fitted: 0,
    z: expect.closeTo(-1.232, 3),
  });
});
