// The page in Chromium, timed from inside it.
/* global document, window, requestAnimationFrame, MutationObserver */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { COMMAND, contourProgram, folder, jobText, median, report, SHAFT } from './tools.js';

const EDITS = 15;

/** The median ms from typing a value until the frame after `changing` has changed. */
async function editTime(page, field, values, changing) {
  const times = [];
  for (const value of values) {
    await page.waitForSelector('[data-settled=true]');
    await page.waitForTimeout(200);
    const time = await page.evaluate(
      ([field, value, changing]) =>
        new Promise((resolve) => {
          const input = document.getElementById(field);
          const start = performance.now();
          const drawn = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
          new MutationObserver(drawn).observe(document.querySelector(changing), {
            attributes: true,
            characterData: true,
            childList: true,
            subtree: true,
          });
          input.value = value;
          input.dispatchEvent(new Event('input', { bubbles: true }));
        }),
      [field, value, changing],
    );
    times.push(time);
  }
  return median(times);
}

export default async function () {
  writeFileSync(join(folder, 'shaft.json'), jobText(SHAFT));
  writeFileSync(join(folder, 'long.ngc'), contourProgram(100_000));
  const server = spawn(process.execPath, [COMMAND, 'serve'], { cwd: folder });
  const [url] = /http\S+/.exec(await once(server.stdout, 'data'));
  const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.on('dialog', (dialog) => dialog.accept());
  const settled = () => page.waitForSelector('[data-settled=true]', { timeout: 120_000 });
  await page.goto(url);
  await page.getByRole('tab', { name: 'Surface' }).click();

  await page.waitForSelector('figure');
  const feeds = Array.from({ length: EDITS }, (_, i) => (0.5 + i / 25).toFixed(2));
  report(
    'from a new feed to the new Ra and profile',
    await editTime(page, 'operations.0.feed', feeds, 'figure'),
    'ms',
    '< 100',
  );

  await settled();
  const start = performance.now();
  await page.getByRole('tab', { name: 'Process map' }).click();
  await page.waitForSelector('.map');
  report('a 20 × 20 process map, with the start of its worker', (performance.now() - start) / 1000, 's', '< 2');

  await page.getByRole('tab', { name: 'Part', exact: true }).click();
  await page.selectOption('[aria-label=Open]', 'example:stub-shaft');
  await page.selectOption('#operation', '6');
  await page.waitForTimeout(3000);
  const partingFeeds = Array.from({ length: EDITS }, (_, i) => (0.05 + i / 1000).toFixed(3));
  report(
    "from a new feed of the stub shaft's last operation to the view",
    await editTime(page, 'operations.6.feed', partingFeeds, '.clock'),
    'ms',
    '< 200',
  );
  // The turning passes run on past the parting cut, so they change with it.
  const cuts = Array.from({ length: EDITS }, (_, i) => (-65.1 - i / 10).toFixed(1));
  report(
    '  from a new place of that cut, which moves earlier ones',
    await editTime(page, 'operations.6.at', cuts, '.scene .stock'),
    'ms',
  );

  await page.selectOption('[aria-label=Open]', 'file:shaft.json');
  await page.waitForSelector('text=T1 DNMG');
  await page.evaluate(() => {
    let last = performance.now();
    window.longest = 0;
    setInterval(
      () => ((window.longest = Math.max(window.longest, performance.now() - last)), (last = performance.now())),
      5,
    );
  });
  await page.setInputFiles('[aria-label="Check another…"]', join(folder, 'long.ngc'));
  await page.waitForSelector('[aria-label="Peak force, N"]', { timeout: 120_000 });
  await settled();
  await page.waitForTimeout(500);
  report('the longest freeze of the page on 100,000 blocks', await page.evaluate(() => window.longest), 'ms');
  await browser.close();
  server.kill();
}
