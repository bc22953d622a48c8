// Files that are dropped on the page.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dxf, figure, polyline } from '../../drawing/sheets.ts';
import { eventually, openPage } from '../browser.ts';
import { button, drop, expectLegible, JOB, markedLine, serve, settled, tab, verdict } from './page.ts';

it('reaches the line of a faulty program that is checked against the job, and shows markup as text', async () => {
  const page = await openPage((await serve(JOB.replace('Skived shaft', '"<img src=x onerror=alert(1)>"'))).url);
  await settled(page);
  expect(await page.locator('h1').textContent()).toBe('<img src=x onerror=alert(1)>');
  const text = `(<img src=y>)\nG21 G18\nT1\nS900 M3\nG0 X20 Z30\n${'(filler)\n'.repeat(200)}G0 Z-30\nM30\n`;
  await page
    .getByLabel('Check another…')
    .setInputFiles({ name: 'bad.nc', mimeType: 'text/plain', buffer: Buffer.from(text) });
  await button(page, 'bad.nc:206');
  await eventually(() => page.locator('.cm-line.current').textContent()).toBe('G0 Z-30');
  expect(await page.getByLabel('Diagnostics').textContent()).toContain('through the stock');
  expect(await page.locator('img[src]').count()).toBe(0);
  await tab(page, 'Machine');
  expect(await page.getByText('Check and prepare').isDisabled()).toBe(true);
});

it('drafts a job from a dropped drawing, asks where one is unclear, and reads one that a job names', async () => {
  const { url, folder } = await serve(JOB.replace('grbl-lathe', 'fanuc-lathe'));
  const page = await openPage(url);
  await settled(page);
  const step = readFileSync('examples/flanged-bush.step', 'utf8');
  await drop(page, 'Flanged bush.step', step);
  await page.getByText('Read as Ø44 × 38 mm, with a through bore of Ø20 mm').waitFor();
  await eventually(() => verdict(page)).toMatch(/^Ready/);
  await page.getByRole('heading', { name: 'flanged_bush.nc' }).waitFor();

  await drop(page, 'flange.dxf', dxf([polyline(figure([0, 0], [20, 0], [20, 8], [12, 8], [12, 16], [0, 16]), true)]));
  await page.getByText('x=0 gives Ø40 × 16 mm').first().waitFor();
  const draft = page.getByRole('form', { name: 'Draft' });
  await draft.getByLabel('Axis').fill('x=0');
  await draft.getByLabel('Material').fill('CuZn39Pb2');
  await button(page, 'Draft again');
  await page.getByText('Read as Ø40 × 16 mm').waitFor();
  await eventually(() => verdict(page)).toMatch(/^Ready/);
  await expectLegible(page, 'draft');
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

const FOREIGN = `%
O0042 (SPACER)
G21 G40 G99
G50 S3000
T0101 (CNMG120408)
G96 S180 M3
G0 X84. Z2.
G71 U2. R0.5
G71 P10 Q20 U0.4 W0.1 F0.25
N10 G0 X66.
G1 Z0. F0.12
X70. Z-2.
Z-30.
N20 X82.
G70 P10 Q20
G0 X200. Z150.
G97 S500 M5
M30
%
`;

it('opens a foreign program on its own, with a drafted set-up whose guesses are told', async () => {
  // The open job is a thinner bar on a Grbl, which would refuse this program.
  const page = await openPage((await serve()).url);
  await settled(page);
  await drop(page, 'Spacer.nc', FOREIGN);
  await page.getByRole('heading', { name: 'Spacer', exact: true }).waitFor();
  await page.locator('.diameters').getByText('Ø70').waitFor();
  await settled(page);
  expect(await verdict(page)).toContain('no errors');
  expect(await page.getByLabel('Machine', { exact: true }).inputValue()).toBe('turn-mill');
  await expectLegible(page, 'foreign');

  const guesses = async () => Number(/rests on (\d+) guess/.exec(await page.locator('header').textContent())[1]);
  const drafted = await guesses();
  await button(page, 'Confirm stock.material');
  await page.locator('[id="stock.length"]').fill('20');
  await eventually(guesses).toBe(drafted - 2);
  await eventually(() => verdict(page)).toMatch(/^Refused/);
  await button(page, 'Show place 1');
  await eventually(() => markedLine(page)).toMatch(/^G7[01]/);
  await eventually(() => page.getByLabel('Reading').textContent()).toMatch(/Z -(29\.9|30)/);
  await expectLegible(page, 'collision');
});

it('opens a program that gives no set-up, and still names its faults', async () => {
  const page = await openPage((await serve()).url);
  await settled(page);
  await drop(page, 'broken.nc', 'G21 G18\nG0 X20 Z5\nG123 X1\nM30\n');
  await page.getByText('No set-up could be drafted').waitFor();
  await page.getByText('Without a set-up').waitFor();
  await page.getByRole('button', { name: 'broken.nc:3' }).first().click();
  await eventually(() => markedLine(page)).toBe('G123 X1');
  await expectLegible(page, 'no-set-up');
});
