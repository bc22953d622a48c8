// The workbench in real Chromium.
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dxf, figure, polyline } from '../drawing/sheets.ts';
import { expectWithin, scratch } from '../helpers.ts';
import { eventually, openPage } from './browser.ts';
import { launchTurnsync, until } from './services.ts';

const JOB = `# Keep this comment.\n${readFileSync('examples/skiving.yaml', 'utf8').replace('turn-mill', 'grbl-lathe # and this one')}`;

async function serve(job = JOB) {
  const outer = scratch({ 'secret.yaml': 'secret' });
  const folder = join(outer, 'jobs');
  mkdirSync(folder);
  writeFileSync(join(folder, 'job.yaml'), job);
  const server = launchTurnsync(['serve', join(folder, 'job.yaml')]);
  const [url] = await until(() => /http\S+/.exec(server.stdout));
  return { url, folder, outer, file: join(folder, 'job.yaml') };
}

const settled = (page) => page.waitForSelector('[data-settled=true]');
const ra = async (page) => Number(await page.getByLabel('Ra, µm').textContent());
const tab = (page, name) => page.getByRole('tab', { name, exact: true }).click();
const button = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

it('edits, scrubs, saves with the comments, and reopens', async () => {
  const { url, file } = await serve();
  const page = await openPage(url);
  await settled(page);
  expectWithin(await ra(page), 0.153, 0.01);
  const feed = page.getByLabel('Feed', { exact: true });
  await feed.fill('1,2');
  await page.locator('form .error', { hasText: 'decimal comma' }).waitFor();
  await feed.fill('1.2');
  await eventually(() => ra(page)).toBeCloseTo(4 * 0.153, 1);
  expectWithin(await ra(page), 4 * 0.153, 0.01);
  await settled(page);

  const marked = () => page.locator('.cm-line.current').textContent();
  await eventually(marked).toMatch(/^G1 Z/);
  await page.getByLabel('Time').fill('1000');
  await eventually(marked).toBe('G0 Z20');
  expect(await page.locator('.scene canvas').count()).toBe(1);

  await button(page, 'Save');
  await eventually(() => readFileSync(file, 'utf8')).toBe(JOB.replace('feed: 0.6', 'feed: 1.2'));
  await page.getByText('Saved job.yaml').waitFor();
  await page.reload();
  await eventually(() => feed.inputValue()).toBe('1.2');

  writeFileSync(file, `${JOB}# changed elsewhere\n`);
  await page.getByLabel('Wanted Ra').fill('0.4');
  await eventually(() => ra(page)).toBeCloseTo(0.397, 2);
  await button(page, 'Save');
  await page.getByText('has changed on disk').waitFor();
  expect(readFileSync(file, 'utf8')).toContain('changed elsewhere');
});

it('reaches the line of a dropped faulty program, and shows markup as text', async () => {
  const page = await openPage((await serve(JOB.replace('Skived shaft', '"<img src=x onerror=alert(1)>"'))).url);
  await settled(page);
  expect(await page.locator('h1').textContent()).toBe('<img src=x onerror=alert(1)>');
  await drop(
    page,
    'bad.nc',
    `(<img src=y>)\nG21 G18\nT1\nS900 M3\nG0 X20 Z30\n${'(filler)\n'.repeat(200)}G0 Z-30\nM30\n`,
  );
  await button(page, 'bad.nc:206');
  await eventually(() => page.locator('.cm-line.current').textContent()).toBe('G0 Z-30');
  expect(await page.getByLabel('Diagnostics').textContent()).toContain('through the stock');
  expect(await page.locator('img[src]').count()).toBe(0);
  await tab(page, 'Machine');
  expect(await page.getByText('Check and prepare').isDisabled()).toBe(true);
});

it('streams to the virtual controller, holds and finishes', async () => {
  const page = await openPage((await serve()).url);
  await settled(page);
  await tab(page, 'Machine');
  await button(page, 'Check and prepare');
  await button(page, 'Start');
  const z = async () => Number((await page.locator('.digits span').nth(1).textContent()).slice(2));
  await eventually(z).toBeLessThan(-1);
  await button(page, 'Hold');
  await page.getByText('State: held').waitFor();
  await page.waitForTimeout(800);
  const held = await z();
  await page.waitForTimeout(800);
  expect(await z()).toBe(held);
  await button(page, 'Resume');
  await page.getByText('Done: the motion has ended.').waitFor();
  expect(await z()).toBe(20);
});

it('touches off by hand, and changes a tool in a run', async () => {
  const page = await openPage((await serve(readFileSync('test/stream/two-tools.yaml', 'utf8'))).url);
  const digits = () => page.locator('.digits').textContent();
  const touchOff = async () => {
    await page.getByLabel('Diameter here').fill('20');
    await page.getByLabel('Z here').fill('0');
    await button(page, 'Store');
    await eventually(digits).toMatch(/X 10.000Z 0.000/);
  };
  await settled(page);
  await tab(page, 'Machine');
  await page.getByLabel('Virtual speed').selectOption('10');
  await button(page, 'Connect');
  await page.getByText('State: Idle').waitFor();
  expect(await page.getByRole('button', { name: 'X+' }).isDisabled()).toBe(true);
  await button(page, 'Allow moving by hand');
  await button(page, 'Z−');
  await eventually(digits).toContain('Z -1.000');
  await touchOff();
  await button(page, 'Hold');
  await page.getByRole('button', { name: 'Allow moving by hand' }).waitFor();

  await button(page, 'Check and prepare');
  await button(page, 'Start');
  await page.getByText('PUT IN TOOL 2, THEN RESUME. Tool 2 cuts next, in G55.').waitFor();
  await button(page, 'Allow moving by hand');
  await page.getByLabel('Step').selectOption('10 mm');
  for (const way of ['X−', 'Z−', 'Z−']) await button(page, way);
  await touchOff();
  await button(page, 'Resume');
  await page.getByText('[not-clear]').waitFor();
  if (process.env.SHOT) await page.screenshot({ path: process.env.SHOT });
  for (const way of ['X+', 'X+']) await button(page, way);
  await eventually(digits).toContain('X 30.000');
  await button(page, 'Resume');
  await page.getByText('Done: the motion has ended.').waitFor();
});

it('adopts a point of the map, compares a measured profile, adds an operation and downloads', async () => {
  const page = await openPage((await serve()).url);
  await settled(page);
  await tab(page, 'Process map');
  await page.locator('[data-point="210"]').click();
  const [, feed, estimate] = /feed ([\d.]+),.*Ra ([\d.]+)/.exec(
    await page.locator('[role=tabpanel] [role=status]').textContent(),
  );
  await eventually(() => page.getByLabel('Feed', { exact: true }).inputValue()).toBe(feed);
  await eventually(async () => Math.abs((await ra(page)) / estimate - 1)).toBeLessThan(0.02);
  await settled(page);

  const download = async (name) => {
    const [file] = await Promise.all([page.waitForEvent('download'), page.getByLabel('Download').selectOption(name)]);
    return readFileSync(await file.path(), 'latin1');
  };
  expect(await download('report.html')).toContain('Skived shaft');
  expect(await download('skived_shaft.nc')).toContain('M30');
  expect((await download('part.stl')).length % 50).toBe(34);
  await drop(page, 'trace.csv', await download('profile-1.csv'));
  await page.getByText(/^Correlation (1|0\.999)/).waitFor();

  await page.getByLabel('Add an operation').selectOption('contour');
  await page.getByLabel('Operation', { exact: true }).selectOption('1');
  await eventually(() => ra(page)).toBeCloseTo(1.61, 1);
});

it('lets no foreign request write, start or read', async () => {
  const { url, folder, outer } = await serve();
  const { port, hash, origin } = new URL(url);
  const ours = { 'x-turnsync-token': hash.slice(1), origin };
  const call = (method, path, headers, body) =>
    new Promise((resolve) => {
      request({ host: '127.0.0.1', port, method, path, headers }, async (response) =>
        resolve({ status: response.statusCode, ...JSON.parse((await response.toArray()).join('')) }),
      ).end(JSON.stringify(body));
    });
  const program = {
    program: { text: 'G21\nG0 X5\nM30\n', file: 'a.nc' },
    machine: 'grbl-lathe',
    post: 'grbl',
    to: 'virtual',
  };
  const { ticket } = await call('POST', '/api/machine/check', ours, program);
  for (const headers of [
    { origin },
    { ...ours, 'x-turnsync-token': 'a'.repeat(48) },
    { ...ours, origin: 'http://elsewhere.example' },
    { ...ours, origin: 'null' },
    { 'x-turnsync-token': hash.slice(1), host: `elsewhere.example:${port}` },
  ]) {
    expect((await call('PUT', '/api/file', headers, { path: 'new.yaml', text: 'x' })).status).toBe(403);
    expect((await call('POST', '/api/machine/start', headers, { ticket })).status).toBe(403);
    expect((await call('GET', '/api/file?path=job.yaml', headers)).status).toBe(403);
  }
  expect([existsSync(join(folder, 'new.yaml')), (await call('GET', '/api/machine', ours)).stage]).toEqual([
    false,
    'confirming',
  ]);

  symlinkSync(join(outer, 'secret.yaml'), join(folder, 'link.yaml'));
  symlinkSync(join(outer, 'nothing.yaml'), join(folder, 'dangling.yaml'));
  for (const path of ['../secret.yaml', join(outer, 'secret.yaml'), 'link.yaml', 'dangling.yaml', 'run.sh']) {
    expect((await call('GET', `/api/file?path=${encodeURIComponent(path)}`, ours)).refused[0].code).toBe(
      'outside-folder',
    );
    expect((await call('PUT', '/api/file', ours, { path, text: 'x' })).refused[0].code).toBe('outside-folder');
  }
  expect((await call('POST', '/api/machine/start', ours, { ticket })).stage).toBe('streaming');
});

it('turns a bar into a shaped blank with a chamfer by the form, and shows each finished diameter', async () => {
  const { url, file } = await serve();
  const page = await openPage(url);
  await settled(page);
  const stock = page.getByRole('group', { name: 'Stock' });
  await stock.getByText('More').click();
  await stock.getByRole('button', { name: 'Give the outside by points' }).click();
  for (const point of [1, 2]) await stock.getByLabel(`diameter of point ${point}`).fill('50.4');
  await stock.getByLabel('Corner at point 1').selectOption('chamfer');
  await stock.getByLabel('chamfer of point 1').fill('2');
  await settled(page);
  await tab(page, 'Surface');
  // The cut to Ø50 meets the chamfer 0.2 mm under its top.
  await eventually(() => page.locator('td', { hasText: /^-1\.8 to / }).count()).toBe(1);
  await button(page, 'Save');
  await eventually(() => readFileSync(file, 'utf8')).toMatch(/outside:[^]*chamfer: 2/);
});

it('gives the verdict in its three states, takes an accepted warning, and speaks inches', async () => {
  const page = await openPage((await serve(readFileSync('test/rules/sound/inch-stud.yaml', 'utf8'))).url);
  const status = page.locator('header [role=status]');
  await eventually(() => status.textContent()).toBe('Ready: no errors, no warnings');
  await settled(page);
  for (const view of ['Part', 'Surface', 'Magnified', 'Forces']) {
    await tab(page, view);
    expect(await page.getByLabel('Prediction').innerText(), view).not.toMatch(/\bmm\b|µm|m\/min/i);
  }
  expectWithin(Number(await page.getByLabel('Ra, µin').textContent()), 63, 0.02);

  await page.getByLabel('Cutting speed').fill('60');
  await eventually(() => status.textContent()).toBe('Look at these: no errors, 1 warning');
  await page.locator('fieldset', { hasText: 'Machine' }).first().getByText('More').click();
  await page.locator('input[name=accept]').fill('speed-unusual');
  await eventually(() => status.textContent()).toBe('Ready: no errors, no warnings, 1 accepted');
  await page.locator('input[name="stock.length"]').fill('1.76');
  await eventually(() => status.textContent()).toMatch(/^Refused: 1 error/);
});

it('makes a whole part from a bar by the form, and shows and maps its thread', async () => {
  const bar = 'version: 1\nname: Bar\nmachine: turn-mill\nstock: { diameter: 30, length: 70, material: C45 }\n';
  const page = await openPage((await serve(`${bar}tools: []\noperations: []\n`)).url);
  for (const [i, type] of ['face', 'contour', 'groove', 'thread', 'drill', 'tap', 'part-off'].entries()) {
    await settled(page);
    await page.getByLabel('Add an operation').selectOption(type);
    await page.getByText(`Operation ${i + 1}: ${type}`).waitFor();
  }
  await eventually(() => page.getByLabel('Operation', { exact: true }).locator('option').count()).toBe(7);
  await page.getByText('Ready: no errors, no warnings').waitFor();

  await page.getByLabel('Operation', { exact: true }).selectOption('3');
  await tab(page, 'Surface');
  await page.getByRole('group', { name: 'Operation 4' }).getByLabel('Pitch').fill('2');
  await page.getByText('right-hand thread, pitch 2 mm').waitFor();
  await tab(page, 'Process map');
  await page.locator('[data-point="210"]').hover();
  await eventually(() => page.locator('[role=tabpanel] [role=status]').textContent()).toMatch(/: [\d.]+ N, /);
});

it("lists the post's options, and writes the program with those that are picked", async () => {
  const { url } = await serve(readFileSync('examples/stub-shaft.yaml', 'utf8').replace('turn-mill', 'fanuc-lathe'));
  const page = await openPage(url);
  await settled(page);
  await tab(page, 'Options');
  const region = page.getByRole('region', { name: 'Program' });
  // The editor draws only the lines in sight.
  const program = async () => {
    await region.locator('.cm-scroller').evaluate((scroller) => (scroller.scrollTop = 0));
    return region.textContent();
  };
  await page.getByLabel('sequenceNumbers').check();
  await page.getByLabel('workOffset').selectOption('G56');
  await eventually(program).toMatch(/N\d+ G56/);
  await page.getByText('--set sequenceNumbers=true --set workOffset=G56').waitFor();
  await page.getByLabel('partCatcher').check();
  await page.getByText('has no code "catcherOn"').waitFor();
  await button(page, "Back to the profile's");
  await eventually(program).toContain('G54');
});

it('drafts a job from a dropped drawing, asks where one is unclear, and reads one that a job names', async () => {
  const { url, folder } = await serve(JOB.replace('grbl-lathe', 'fanuc-lathe'));
  const page = await openPage(url);
  await settled(page);
  const step = readFileSync('examples/flanged-bush.step', 'utf8');
  await drop(page, 'Flanged bush.step', step);
  await page.getByText('Read as Ø44 × 38 mm, with a through bore of Ø20 mm').waitFor();
  await eventually(() => page.getByRole('status').textContent()).toMatch(/^Ready/);
  await page.getByRole('heading', { name: 'flanged_bush.nc' }).waitFor();

  await drop(page, 'flange.dxf', dxf([polyline(figure([0, 0], [20, 0], [20, 8], [12, 8], [12, 16], [0, 16]), true)]));
  await page.getByText('x=0 gives Ø40 × 16 mm').first().waitFor();
  const draft = page.getByRole('form', { name: 'Draft' });
  await draft.getByLabel('Axis').fill('x=0');
  await draft.getByLabel('Material').fill('CuZn39Pb2');
  await button(page, 'Draft again');
  await page.getByText('Read as Ø40 × 16 mm').waitFor();
  await eventually(() => page.getByRole('status').textContent()).toMatch(/^Ready/);
  await tab(page, 'YAML');
  await page.getByText('material: CuZn39Pb2').waitFor();

  writeFileSync(join(folder, 'bush.step'), step);
  await drop(
    page,
    'named.yaml',
    `${JOB.replace(/stock:.*/, 'stock: { diameter: 48, length: 60, material: C45 }')}part: { drawing: bush.step }\n`,
  );
  await page.getByText('The axis runs along Y of the model').waitFor();
});
