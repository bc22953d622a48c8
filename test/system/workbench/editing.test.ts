// Editing a job in real Chromium.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { loadJob, post } from '../../../src/index.ts';
import { exampleData, expectWithin } from '../../helpers.ts';
import { eventually, openPage } from '../browser.ts';
import { button, download, expectLegible, JOB, markedLine, pick, ra, serve, settled, tab, verdict } from './page.ts';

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

  const marked = () => markedLine(page);
  await eventually(marked).toMatch(/^G1 Z/);
  await page.getByLabel('Time', { exact: true }).fill('1000');
  await eventually(marked).toBe('G0 Z20');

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
    await page.getByRole('button', { name: `${i + 1} ${type} · T${i + 1}` }).waitFor();
  }
  await eventually(() => page.getByLabel('Operation', { exact: true }).locator('option').count()).toBe(7);
  await page.getByText('Ready: no errors, no warnings').waitFor();

  await pick(page, 3);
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
  await page.getByLabel('Diagnostics').getByText('has no code "catcherOn"').waitFor();
  await button(page, "Back to the profile's");
  await eventually(program).toContain('G54');
});

async function fill(group, values) {
  for (const [key, value] of Object.entries(values)) {
    const input = group.locator(`[id$=".${key}"]`).first();
    if ((await input.count()) === 0) await group.getByRole('button', { name: 'More' }).click();
    if (['tool', 'side'].includes(key)) await input.selectOption(String(value));
    else await input.fill(String(value));
  }
}

async function enterPoints(page, side, points) {
  await page
    .getByRole('group', { name: 'Part' })
    .getByRole('button', { name: `Give the ${side} by points` })
    .click();
  const table = page.getByRole('group', { name: `Points of the ${side}` });
  for (const [i, { diameter, z, ...corner }] of points.entries()) {
    if (i > 1) await table.getByRole('button', { name: 'Add a point' }).click();
    await table.getByLabel(`diameter of point ${i + 1}`).fill(String(diameter));
    await table.getByLabel(`z of point ${i + 1}`).fill(String(z));
    for (const [kind, size] of Object.entries(corner)) {
      await table.getByLabel(`Corner at point ${i + 1}`).selectOption(kind);
      await table.getByLabel(`${kind} of point ${i + 1}`).fill(String(size));
    }
  }
}

it('builds the bushing from an empty job by the form alone, and undoes a removal', async () => {
  const { url, folder } = await serve();
  const page = await openPage(url);
  const group = (name) => page.getByRole('group', { name, exact: true });
  const { name, machine, stock, part, tools, operations } = exampleData('bushing');
  await button(page, 'New');
  await page.getByText('The job has no program yet').waitFor();
  await expectLegible(page, 'new');
  await group('Job').getByLabel('Name').fill(name);
  await group('Job').getByLabel('Machine').fill(machine);
  await fill(group('Stock'), stock);
  for (const side of ['outside', 'inside']) await enterPoints(page, side, part[side]);
  await fill(page.getByRole('group', { name: 'Part' }), { tolerance: part.tolerance });
  await page.locator('.diameters').getByText('Ø32').waitFor();
  await expectLegible(page, 'points');
  for (const { type, number, holder = {}, ...values } of tools) {
    await page.getByLabel('Add a tool').selectOption(type);
    const ofHolder = Object.entries(holder).map(([key, value]) => [`holder.${key}`, value]);
    await fill(group(`tool ${number}`), { ...values, ...Object.fromEntries(ofHolder) });
  }
  for (const [i, { type, ...values }] of operations.entries()) {
    await page.getByLabel('Add an operation').selectOption(type);
    await fill(group(`operation ${i + 1}`), values);
  }
  await eventually(() => verdict(page)).toBe('Ready: no errors, no warnings');
  await settled(page);
  const { file, text } = post(loadJob('examples/bushing.yaml')).program;
  expect(await download(page, file)).toBe(text);

  await button(page, 'Remove operation 5');
  await page.getByLabel('Diagnostics').getByText('Stock stays on the part').waitFor();
  await button(page, 'Show place 1');
  await expectLegible(page, 'left-over');
  await button(page, 'Undo');
  await eventually(() => verdict(page)).toBe('Ready: no errors, no warnings');
  await settled(page);
  expect(await download(page, file)).toBe(text);

  page.once('dialog', (dialog) => dialog.accept('bushing.yaml'));
  await button(page, 'Save');
  await page.getByText('Saved bushing.yaml').waitFor();
  expect(post(loadJob(join(folder, 'bushing.yaml'))).program.text).toBe(text);
});

it('copies and reorders operations, tools and points, and takes back every kind of edit', async () => {
  const given = readFileSync('examples/stub-shaft.yaml', 'utf8');
  const { url, file } = await serve(given);
  const page = await openPage(url);
  const saved = async () => {
    await page.keyboard.press('Control+s');
    await page.getByText('Saved job.yaml').waitFor();
    await eventually(() => page.locator('header').textContent()).not.toContain('(changed)');
    return readFileSync(file, 'utf8');
  };
  await button(page, 'Move operation 5 up');
  await button(page, 'Copy operation 1');
  await button(page, 'Copy tool 4');
  await button(page, 'Move tool 6 down');
  await page.getByLabel('z of point 2', { exact: true }).focus();
  await button(page, 'Copy point 2');
  await button(page, 'Move point 3 down');
  const { operations, tools, part } = parse(await saved());
  expect(operations.map(({ name, type }) => name ?? type).join()).toBe(
    'face,face,Rough,Finish,Circlip,Thread relief,thread,part-off',
  );
  expect(tools.slice(3)).toMatchObject([{ number: 4 }, { number: 5 }, { number: 6, width: 1.3 }]);
  expect(part.outside.slice(1, 4).map(({ diameter }) => diameter)).toEqual([19.85, 17.7, 19.85]);
  for (let edit = 0; edit < 6; edit++) await button(page, 'Undo');
  expect(await saved()).toBe(given);

  const length = page.locator('[id="stock.length"]');
  await length.focus();
  await page.keyboard.press('End');
  await page.keyboard.insertText('.5');
  await page.keyboard.press('Control+z');
  await eventually(() => length.inputValue()).toBe('85');
  await page.keyboard.press('Control+y');
  await eventually(() => length.inputValue()).toBe('85.5');
  await tab(page, 'YAML');
  await page.getByLabel('Job as YAML').press('x');
  await page.getByLabel('Control', { exact: true }).selectOption('fanuc');
  await page.getByRole('textbox', { name: 'Program' }).press('x');
  await page.getByText('(your own)').waitFor();
  for (let edit = 0; edit < 4; edit++) await page.keyboard.press('Control+z');
  await page.getByRole('heading', { name: 'stub_shaft.mpf', exact: true }).waitFor();
  expect(await page.getByRole('button', { name: 'Undo' }).isDisabled()).toBe(true);
  expect(await saved()).toBe(given);
});
