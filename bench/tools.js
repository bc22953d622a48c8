import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { loadMachine } from '../dist/src/index.js';
import { parseJob } from '../dist/src/job/job.js';

export const COMMAND = resolve('dist/bin/main.js');
export const folder = mkdtempSync(join(tmpdir(), 'turnsync-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function report(what, value, unit, target) {
  const [, sign, limit] = /([<>])=? (.*)/.exec(target ?? '') ?? [];
  const verdict = !target
    ? ''
    : `  (target ${target}: ${(sign === '<' ? value <= Number(limit) : value >= Number(limit)) ? 'met' : 'MISSED'})`;
  console.log(`  ${what.padEnd(58)} ${String(Number(value.toPrecision(3))).padStart(7)} ${unit}${verdict}`);
}

/** The median seconds of `work`, and what it last gave. */
export function timed(work, times = 3) {
  let value;
  const runs = Array.from({ length: times }, () => {
    const start = performance.now();
    value = work();
    return (performance.now() - start) / 1000;
  });
  return { seconds: median(runs), value };
}

const PEAK = `data:text/javascript,process.on('exit',()=>process.stderr.write('peak '+process.resourceUsage().maxRSS))`;

/** A whole Node process, in a bare environment: its median seconds and its peak MB. */
export function node(args, times = 5) {
  const { seconds, value } = timed(
    () => spawnSync(process.execPath, ['--import', PEAK, ...args], { encoding: 'utf8', env: {}, maxBuffer: 1 << 28 }),
    times,
  );
  if (value.status !== 0) throw new Error(value.stderr + value.stdout);
  return { seconds, megabytes: Number(/peak (\d+)/.exec(value.stderr)[1]) / 1024, stdout: value.stdout };
}

/** The median seconds of each command, as whole processes. They take turns, so that a busy moment slows them alike. */
export function inTurns(commands, rounds, options = {}) {
  const times = commands.map(() => []);
  for (let round = 0; round < rounds; round++)
    commands.forEach(([program, ...args], i) => {
      const { seconds, value } = timed(() => spawnSync(program, args, { stdio: 'ignore', env: {}, ...options }), 1);
      if (value.status !== 0) throw new Error(`${program} ${args.join(' ')} failed`);
      times[i].push(seconds);
    });
  return times.map(median);
}

export function jobText(data) {
  return JSON.stringify({ version: 1, name: 'Bench', machine: 'turn-mill', ...data });
}

export function jobOf(data) {
  return parseJob({ text: jobText(data) }, { machine: loadMachine });
}

export const SHAFT = {
  stock: { diameter: 100, length: 220, material: 'C45' },
  tools: [{ number: 1, type: 'insert', code: 'DNMG150608', approachAngle: 93 }],
};

/** A CAM-like program: passes along a wavy shaft, in blocks of 0.1 mm, 2000 to a pass. */
export function contourProgram(blocks) {
  const lines = ['G21 G18 G7 G90', 'T1 M6', 'G97 S900 M3', 'G94 F180'];
  for (let pass = 0; lines.length < blocks; pass++) {
    const diameter = 98 - 0.8 * (pass % 60);
    lines.push('G0 X104 Z2', `G0 X${diameter.toFixed(3)}`);
    for (let i = 0; i < 1997; i++)
      lines.push(`G1 X${(diameter + 1.5 * Math.sin(i / 100)).toFixed(3)} Z${(-i / 10).toFixed(3)}`);
    lines.push('G0 X104');
  }
  return `${lines.join('\n')}\nM30\n`;
}
