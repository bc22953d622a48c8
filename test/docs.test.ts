// Runs what the docs show. A block marked "manual" needs hardware, a network or a person.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { LIMITS } from '../src/core/limits.ts';
import { RULES } from '../src/rules/judge.ts';
import { COMMAND, example, scratch } from './helpers.ts';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocksOf = (page) => [...readFileSync(page, 'utf8').matchAll(/^```(sh|js|yaml|csv)\n([^]*?)^```/gm)];

it.each(PAGES.filter((page) => blocksOf(page).length > 0))('the commands and snippets of %s run', (page) => {
  const folder = scratch({ turnsync: `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n` });
  chmodSync(join(folder, 'turnsync'), 0o755);
  cpSync('examples', join(folder, 'examples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/turnsync'));
  const options = { cwd: folder, env: { ...process.env, PATH: folder + delimiter + process.env.PATH }, stdio: 'pipe' };
  for (const [, language, text] of blocksOf(page)) {
    // A file's first line names it.
    const file = /^# (\S+)\n/.exec(text)?.[1];
    if (language === 'sh') expect(() => execFileSync('sh', ['-ec', text], options), text).not.toThrow();
    else if (language === 'js')
      expect(() => execFileSync(process.execPath, ['--input-type=module', '-e', text], options), text).not.toThrow();
    else writeFileSync(join(folder, file), text);
  }
});

it.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) =>
    join(dirname(page), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

it('docs/limits.md states every limit', () => {
  const text = readFileSync('docs/limits.md', 'utf8');
  const stated = (value) =>
    text.includes(value % 2 ** 20 === 0 ? `${value / 2 ** 20} MiB` : value.toLocaleString('en'));
  expect(Object.entries(LIMITS).filter(([, value]) => !stated(value))).toEqual([]);
});

/** The codes of diagnostics in the files under these folders, as a pattern for the functions that make them finds them. */
function codesIn(folders, makers) {
  const files = folders.flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)));
  const pattern = new RegExp(`\\b(?:${makers})\\(\\s*'([a-z]+(?:-[a-z]+)*)',`, 'g');
  const texts = files.filter((file) => /\.tsx?$/.test(file)).map((file) => readFileSync(file, 'utf8'));
  return [...new Set(texts.flatMap((text) => [...text.matchAll(pattern)].map(([, code]) => code)))];
}

it('docs/rules.md has every code, and no other', () => {
  const makers = 'refuse|error|warning|info|advice|Fault|doubt|fault|fail|lose|warn|out\\.note';
  const made = new Set([...RULES.map(({ code }) => code), ...codesIn(['src', 'postprocessors'], makers)]);
  const firstCells = readFileSync('docs/rules.md', 'utf8').match(/^\| `[^|]*/gm);
  const listed = new Set(firstCells.flatMap((cell) => cell.match(/[a-z][a-z\d-]*/g)));
  expect([...listed].sort()).toEqual([...made].sort());
});

it('a job can accept every warning that it may draw', () => {
  const folders = ['interpret', 'job', 'pipeline', 'post', 'processes'].map((folder) => `src/${folder}`);
  const accept = codesIn([...folders, 'postprocessors'], 'warning|doubt|warn');
  expect(example('skiving', { accept }).accept.length).toBeGreaterThan(15);
});
