// What the page shows of a job.
import { expect, it } from 'vitest';
import { expectWithin } from '../../helpers.ts';
import { eventually, openPage } from '../browser.ts';
import {
  button,
  download,
  drop,
  expectLegible,
  markedLine,
  openExample,
  pick,
  ra,
  serve,
  settled,
  tab,
} from './page.ts';

it('adopts a point of the map, compares a measured profile, adds an operation and downloads', async () => {
  const page = await openPage((await serve()).url);
  await settled(page);
  await tab(page, 'Process map');
  await page.locator('[data-point="210"]').click();
  const [, feed, estimate] = /Feed ([\d.]+) mm\/rev,.*Ra ([\d.]+)/.exec(
    await page.locator('[role=tabpanel] [role=status]').textContent(),
  );
  await eventually(() => page.getByLabel('Feed', { exact: true }).inputValue()).toBe(feed);
  await eventually(async () => Math.abs((await ra(page)) / estimate - 1)).toBeLessThan(0.02);
  await settled(page);

  expect(await download(page, 'report.html')).toContain('Skived shaft');
  expect(await download(page, 'skived_shaft.nc')).toContain('M30');
  expect((await download(page, 'part.stl')).length % 50).toBe(34);
  await drop(page, 'trace.csv', await download(page, 'profile-1.csv'));
  await page.getByText(/^Correlation (1|0\.999)/).waitFor();

  await page.getByLabel('Add an operation').selectOption('contour');
  await eventually(() => ra(page)).toBeCloseTo(1.61, 1);
});

/** Where a point of the work lies in the window, by the rulers that a user would read. */
async function pixelOf(page, z, diameter) {
  const ticksOf = (anchor) =>
    page.locator(`.rulers text[text-anchor=${anchor}]`).evaluateAll((texts) =>
      texts.map((text) => ({
        value: Number(text.textContent),
        x: text.x.baseVal[0].value,
        y: text.y.baseVal[0].value - 4,
      })),
    );
  const [[first, second], [upper]] = [await ticksOf('middle'), (await ticksOf('end')).slice(-1)];
  const scale = (second.x - first.x) / (second.value - first.value);
  const box = await page.locator('.scene .section').boundingBox();
  return [box.x + first.x + scale * (z - first.value), box.y + upper.y - (scale * (diameter - upper.value)) / 2];
}

it('zooms to a chamfer, measures it, and finds its line by a click', async () => {
  const page = await openExample('bushing');
  const reading = () => page.getByLabel('Reading').textContent();
  await pick(page, 2);
  await page.mouse.move(...(await pixelOf(page, -0.5, 31)));
  for (let turn = 0; turn < 6; turn++) {
    const before = await pixelOf(page, 0, 30);
    await page.mouse.wheel(0, -200);
    await eventually(() => pixelOf(page, 0, 30)).not.toEqual(before);
  }
  const [[left, top], [right, bottom]] = [await pixelOf(page, -1, 32), await pixelOf(page, 0, 30)];
  expect(right - left).toBeGreaterThan(80);

  await button(page, 'Measure');
  await page.mouse.click(left + 3, top - 2);
  await page.mouse.click(right - 2, bottom + 3);
  await eventually(reading).toBe('Length 1.414 mm · ΔZ 1.000 · ΔØ 2.000 · 45° to the axis');
  await expectLegible(page, 'chamfer');
  await button(page, 'Measure');

  // The programmed point of a nose of R0.8 runs 0.8 × (2 − √2) inside a 45° chamfer, along Z.
  await page.mouse.click(...(await pixelOf(page, -0.5 - 0.469, 31)));
  await eventually(() => markedLine(page)).toMatch(/^G1 X31\.531 Z-1\.234/);
  const [, diameter, z] = /Ø([\d.]+) Z (\S+)/.exec(await reading());
  expect([Number(diameter), Number(z)]).toEqual([expect.closeTo(31, 1), expect.closeTo(-0.969, 1)]);

  await page.mouse.move(right, bottom);
  await page.mouse.down();
  await page.mouse.move(right - 100, bottom + 50, { steps: 3 });
  await page.mouse.up();
  await eventually(() => pixelOf(page, 0, 30)).toEqual([
    expect.closeTo(right - 100, 0),
    expect.closeTo(bottom + 50, 0),
  ]);
});

it('shares one selection between the form, the playhead, the figures and the program', async () => {
  const page = await openExample('stub-shaft');
  const picked = () => page.getByLabel('Operation', { exact: true }).inputValue();
  const opened = () => page.locator('.item.current .title').allTextContents();
  const diameters = () => page.locator('.diameters text').allTextContents();
  await eventually(diameters).toEqual(['Ø32']);
  await page.getByRole('button', { name: '3 Finish · T2' }).first().click();
  await eventually(picked).toBe('2');
  expectWithin(await ra(page), 1.6, 0.03);
  await eventually(diameters).toEqual(['Ø32', 'Ø30', 'Ø25', 'Ø19.85']);
  expect(await page.getByLabel('Reading').textContent()).toContain('T2');

  await page.getByLabel('Time', { exact: true }).fill('950');
  await eventually(opened).toEqual(['7 part-off · T3 ', 'T3 groove 3 wide ']);
  await page
    .getByRole('region', { name: 'Program' })
    .locator('.cm-scroller')
    .evaluate((each) => (each.scrollTop = 0));
  await page.locator('.cm-line', { hasText: /^G1/ }).first().click();
  await eventually(picked).toBe('0');
  await eventually(diameters).toEqual(['Ø32']);
});

it('cuts the work away in 3D, so that the bore is seen', async () => {
  const page = await openExample('bushing');
  await pick(page, 4);
  await tab(page, '3D');
  // The cut face is unlit, so it has one exact colour.
  const cutFace = async () =>
    page.evaluate(
      async (png) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(png)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        return new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer).filter(
          (pixel) => pixel === 0xffa0c9e6,
        ).length;
      },
      [...(await page.locator('.scene canvas').screenshot())],
    );
  await eventually(cutFace).toBeGreaterThan(10_000);
  await expectLegible(page, 'cut-away');
  await page.getByLabel('Cut away').uncheck();
  await eventually(cutFace).toBeLessThan(500);
});

it('maps a finishing pass over its feed and its nose, with a line where Ra is as wanted', async () => {
  const page = await openExample('stub-shaft');
  await pick(page, 2);
  await tab(page, 'Process map');
  await eventually(() => page.getByLabel('Across').locator('option').allTextContents()).toEqual([
    'Feed, mm/rev',
    'Nose radius, mm',
    'Depth of cut, mm',
    'Cutting speed, m/min',
  ]);
  await page.locator('.map .wanted').waitFor();
  // The job's feed is derived from that Ra, so the job lies on the line: no further from it than half a cell.
  const away = await page
    .locator('.map svg')
    .first()
    .evaluate((map) => {
      const [line, job] = [map.querySelector('.wanted'), map.querySelector('circle')];
      const points = Array.from({ length: line.getTotalLength() }, (_, way) => line.getPointAtLength(way));
      return Math.min(...points.map(({ x, y }) => Math.hypot(x - job.cx.baseVal.value, y - job.cy.baseVal.value)));
    });
  expect(away).toBeLessThan(7);
});

it.each([
  ['stub-shaft', 2],
  ['tangential-a', 0],
  ['polygon-hexagon', 0],
  ['crank-pin', 0],
])('shows every view of %s without cut or covered text', async (name, operation) => {
  const page = await openExample(name);
  const signs = {
    Part: '.rulers',
    '3D': '.scene canvas',
    Surface: 'table',
    Magnified: 'figure',
    Forces: 'table',
    'Process map': '.map',
    Measured: 'button',
    Machine: 'select',
  };
  await pick(page, operation);
  for (const [view, sign] of Object.entries(signs)) {
    await tab(page, view);
    await page.getByRole('tabpanel').locator(sign).first().waitFor();
    await expectLegible(page, `${name} ${view}`);
  }
  for (const editor of ['YAML', 'Options']) {
    await tab(page, editor);
    await expectLegible(page, `${name} ${editor}`);
  }
});

it('would see text that is cut or covered', async () => {
  const page = await openExample('skiving');
  await page.getByLabel('Download').evaluate((menu) => (menu.style.width = '60px'));
  await page.locator('h1').evaluate((title) => (title.style.marginRight = '-40px'));
  await expect(expectLegible(page, 'spoilt')).rejects.toThrow(/covers[^]*Download/);
});
