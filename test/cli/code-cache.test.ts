import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../helpers.ts';

it('gives the same program from bytecode, from bytecode that does not fit, and from source', () => {
  const folder = scratch();
  for (const part of ['dist/bin', 'machines', 'package.json']) cpSync(part, join(folder, part), { recursive: true });
  const command = [join(folder, 'dist/bin/main.js'), 'post', 'examples/skiving.yaml'];
  const post = (...flags) =>
    execFileSync(process.execPath, [...flags, ...command], { encoding: 'utf8', stdio: 'pipe' });
  const caches = readdirSync(folder, { recursive: true }).flatMap((file) =>
    file.endsWith('.cache') ? join(folder, file) : [],
  );
  const program = post();
  expect([program, caches.length > 0]).toEqual([expect.stringContaining('M30'), true]);

  // V8 takes other flags as it takes another version.
  expect(post('--no-opt')).toBe(program);
  for (const cache of caches) writeFileSync(cache, 'no bytecode');
  expect(post()).toBe(program);
  for (const cache of caches) rmSync(cache);
  expect(post()).toBe(program);
});
