import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { loadStoredDay, readDatabase } from '../../src/index.js';
import { sum } from '../../src/numerics/sum.js';
import { cli, cliOk } from '../helpers/cli.js';
import { releasedDatabase } from '../released/released-database.js';
import { CHROMIUM, startBrowser } from '../reports/browser.js';

const db = releasedDatabase();
const cwd = dirname(db);
const { scored } = await readDatabase(db, (opened) => loadStoredDay(opened));
const stress = (...args) => ['stress', '--db', db, '--set', 'currency.unit=millions', ...args];

const MARKUP = '=<img src=x onerror=alert(1)>';
const SCENARIOS = [
  { name: 'fall', equityPercent: -25 },
  { name: MARKUP, fail: [scored.institutions[0]] },
];

writeFileSync(join(cwd, 'scenarios.json'), JSON.stringify({ scenarios: SCENARIOS }));

test('one shock is told in money, with the totals of its cascade', async () => {
  const flags = ['--fail', scored.institutions[0]];
  const { stdout } = await cliOk(stress(...flags), { cwd });

  expect(stdout).toMatch(/The loss is [\d.]+[bt]n: .* for shareholders and .* for creditors/);
  expect(stdout).toMatch(/1 failure brings down .* on loans to each other/);
  expect(stdout).toMatch(/^Tail loss .*% of debt\) .*% of debt\)/m);
  expect(stdout).not.toMatch(/shortfall/i);
  expect(stdout).toMatch(/^SRISK +\S+ +\S+ +\+/m);
});

test('scenarios are written as a row each, in the format of the ending', async () => {
  const { stdout } = await cliOk(stress('--scenarios', 'scenarios.json', '--output', 'out.json'), {
    cwd,
  });
  const rows = JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'));

  expect(stdout).toBe('');
  expect(rows).toMatchObject([
    { scenario: 'fall', loss: expect.closeTo(0.25 * sum(scored.equity), 4), unit: 'millions' },
    { scenario: MARKUP, failures: 1, synthetic: true },
  ]);
  expect(rows[1].shortfall_after).toBeGreaterThan(rows[1].shortfall_before);
});

test.skipIf(!CHROMIUM)(
  'the page draws the scenarios, fits a phone, and keeps names as text',
  async () => {
    await cliOk(stress('--scenarios', 'scenarios.json', '--output', 'out.html'), { cwd });
    const browser = await startBrowser();

    try {
      const page = await browser.newPage({ viewport: { width: 390, height: 800 } });
      await page.goto(pathToFileURL(join(cwd, 'out.html')).href);

      expect(await page.locator('tbody td:first-child').allTextContents()).toEqual([
        '(no shock)',
        'fall',
        MARKUP,
      ]);
      expect(await page.locator('svg').count()).toBe(3);
      expect(await page.locator('img').count()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        390,
      );
    } finally {
      await browser.close();
    }
  },
);

test.each([
  [['--scenarios', 'scenarios.json', '--output', 'scenarios.json'], /is read by this command/],
  [['--scenarios', 'scenarios.json', '--pd-factor', '2'], /cannot be used with/],
  [['--output', 'out.xlsx'], /must end in .html/],
])('%j is bad usage', async (args, message) => {
  expect(await cli(stress(...args), { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
