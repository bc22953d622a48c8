// Running a machine from the page.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { eventually, openPage } from '../browser.ts';
import { button, expectLegible, serve, settled, tab } from './page.ts';

it('streams to the virtual controller, holds and finishes', async () => {
  const page = await openPage((await serve()).url);
  await settled(page);
  await tab(page, 'Machine');
  await button(page, 'Check and prepare');
  await button(page, 'Start');
  const z = async () => Number((await page.locator('.digits span').nth(1).textContent()).slice(2));
  await eventually(z).toBeLessThan(-1);
  await tab(page, 'Part');
  for (const name of ['Hold', 'Abort']) {
    const { y, width, height } = await page.getByRole('button', { name, exact: true }).boundingBox();
    expect([y < 20, width >= 150, height >= 48], name).toEqual([true, true, true]);
  }
  await button(page, 'Hold');
  await expectLegible(page, 'running');
  await tab(page, 'Machine');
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
  await expectLegible(page, 'by-hand');
  for (const way of ['X+', 'X+']) await button(page, way);
  await eventually(digits).toContain('X 30.000');
  await button(page, 'Resume');
  await page.getByText('Done: the motion has ended.').waitFor();
});
