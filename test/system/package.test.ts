// The package as a user gets it, in an empty folder.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../helpers.ts';
import { eventually, openPage } from './browser.ts';
import { launch, until } from './services.ts';

const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `import { loadJob, run, type Result } from 'turnsync';
const result: Result = run(loadJob('job.yaml')).result;
// @ts-expect-error A roughness is a number.
const wrong: string | undefined = result.operations[0].surface?.Ra;
console.log(wrong);
`;

const SOURCES = {
  'a tarball': () => {
    const folder = scratch();
    run('npm', ['pack', '--pack-destination', folder], '.');
    return join(folder, readdirSync(folder)[0]);
  },
  'a git URL': () => {
    const folder = scratch();
    for (const file of run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], '.')
      .trim()
      .split('\n')
      .filter(existsSync))
      cpSync(file, join(folder, file));
    for (const args of [
      ['init'],
      ['add', '.'],
      ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'test'],
    ])
      run('git', args, folder);
    return `git+file://${folder}`;
  },
};

it.each(Object.keys(SOURCES))('from %s, the command, the typed library and the workbench work', async (source) => {
  const folder = scratch({ 'package.json': '{ "type": "module" }' });
  run('npm', ['install', '--prefer-offline', SOURCES[source]()], folder);
  const command = join(folder, 'node_modules/.bin/turnsync');
  run(command, ['init'], folder);
  expect(run(command, ['run', 'job.yaml'], folder)).toContain('kinematic: within the wanted Ra 0.4');
  expect(readdirSync(join(folder, 'node_modules/turnsync')).filter((name) => /test|bench/.test(name))).toEqual([]);

  writeFileSync(join(folder, 'use.ts'), PROGRAM);
  run(
    process.execPath,
    [resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts'],
    folder,
  );
  expect(Number(run(process.execPath, ['use.js'], folder))).toBeCloseTo(0.4, 1);

  const server = launch(command, ['serve', 'job.yaml'], { cwd: folder });
  const page = await openPage((await until(() => /http\S+/.exec(server.stdout)))[0]);
  await eventually(async () => Number(await page.getByLabel('Ra, µm').textContent())).toBeCloseTo(0.4, 1);
});
