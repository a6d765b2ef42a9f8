import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { formatDay, parseDay } from '../../src/core/calendar/day.js';
import { syntheticMarkets } from '../../src/demo/synthetic-markets.js';
import { splitChange } from '../../src/models/scores/split-change.js';
import { decodeData } from '../../src/reports/data/decode-data.js';
import { readExplanation } from '../../src/reports/explain/read-explanation.js';
import { exportTable } from '../../src/reports/export-table.js';
import { writeReports } from '../../src/reports/write-reports.js';
import { loadStoredDay } from '../../src/store/results/stored-day.js';
import { expectClose } from '../helpers/close.js';
import { scratch } from '../helpers/scratch.js';
import { smallSystem, smallWorkspace, withPrices } from '../helpers/small-system.js';
import { awkwardWorkspace, FORMULA, MARKUP } from './awkward-system.js';
import {
  CHROMIUM,
  expectShown,
  overlappingText,
  readFigure,
  readTable,
  startBrowser,
} from './browser.js';

/** Half a unit in the third significant figure. */
const THREE_FIGURES = 0.005;
const LATEST = '2018-05-18';
const OFF = { attribution: { dates: 'none' }, measures: { dates: 'none' } };

const DOLLARS = { base: 'USD', unit: 'millions' };
const IN_BASIS_POINTS = 10_000;

const workspace = await awkwardWorkspace();

async function reportOn(date) {
  const out = scratch();
  await workspace.read((db) => writeReports(db, parseDay(date), { out, currency: DOLLARS }));
  return out;
}

test('the report of an earlier date holds nothing after it', async () => {
  const out = await reportOn('2017-09-12');
  const json = /id="data"[^>]*>(.*?)<\/script>/.exec(
    readFileSync(join(out, 'report.html'), 'utf8'),
  )[1];

  const { histories, records, exposureOrigins } = decodeData(json);
  const last = (dates) => formatDay(Math.max(...dates));
  const { merton, calibrated } = histories;

  expect([merton.date, calibrated.date, Object.keys(records)].map(last)).toEqual(
    Array(3).fill('2017-09-12'),
  );
  expect([merton.tail.date, calibrated.tail.date, Object.keys(exposureOrigins)].map(last)).toEqual(
    Array(3).fill('2017-08-31'),
  );

  const texts = ['scores', 'rankings', 'links', 'sifis'].map((name) =>
    readFileSync(join(out, `${name}.csv`), 'utf8'),
  );

  expect(
    [json, ...texts]
      .join()
      .match(/20\d\d-\d\d-\d\d/g)
      .sort()
      .at(-1),
  ).toBe('2017-09-12');
});

describe.skipIf(!CHROMIUM)('in Chromium', () => {
  let browser: Browser;
  let page: Page;
  const problems = [];
  const open = async (folder, hash = '') => {
    await page.goto('about:blank');
    await page.goto(pathToFileURL(join(folder, 'report.html')).href + hash);
  };

  const text = (selector) => page.textContent(selector);
  const count = (selector) => page.locator(selector).count();
  const column = (rows, name) => rows.map((row) => row[name]);

  beforeAll(async () => {
    browser = await startBrowser();
    page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
    page.on('console', (message) => problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.stack));

    page.on(
      'request',
      (request) => /^file:.*report\.html(#|$)/.test(request.url()) || problems.push(request.url()),
    );

    await open(workspace.out);
  });

  afterAll(() => browser.close());
  afterEach(async () => {
    expect(problems.splice(0)).toEqual([]);
    expect(await page.innerHTML('main')).not.toMatch(/NaN|undefined|Infinity/);
  });

  async function expectDatabaseFigures(date, basis, model) {
    const on = `basis = '${basis}' AND model = '${model}'`;
    const where = `date = '${date}' AND ${on}`;

    const [{ score, percentile }] = await workspace.query(
      `SELECT score, 100 * percent_rank() OVER (ORDER BY score) AS percentile FROM basis_scores
       WHERE date <= '${date}' AND ${on} QUALIFY date = '${date}'`,
    );

    for (const tile of [`#score-${model}`, '#headline-level']) {
      expectShown([await text(`${tile} strong`)], [IN_BASIS_POINTS * score]);
      expect(readFigure(await text(`${tile} span`))).toBe(Math.round(percentile));
    }

    const members = await workspace.query(
      `FROM basis_contributions JOIN pds USING (date, basis, institution)
       JOIN institutions USING (institution) WHERE ${where} ORDER BY rank`,
    );

    const shares = members.map((row) => 100 * row.share);
    for (const holder of ['#leaders', '#ranking']) {
      const ranking = await readTable(page, holder);
      expect(column(ranking, 'Institution')).toEqual(
        members.map((row) => `${row.name}|${row.institution}`),
      );

      expectShown(column(ranking, 'Share|of risk'), shares);
      expectShown(
        column(ranking, 'PD'),
        members.map(({ pd }) => 100 * pd),
      );
    }

    const groups = await readTable(page, '#groups');
    const totals = groups.map(({ Group }) =>
      shares.reduce((sum, share, i) => sum + (members[i].group === Group ? share : 0), 0),
    );
    expectShown(column(groups, 'Risk'), totals);

    const once = model === 'C' ? 'AND rank % 2 = 1' : '';
    const links = await workspace.query(
      `FROM basis_links WHERE ${where} ${once} ORDER BY rank LIMIT 10`,
    );
    const shown = await readTable(page, '#top-links');

    const ends = shown.map((row) =>
      [row.Source ?? row.Between, row.Target ?? row.and].map((cell) => cell.split('|')[1]),
    );

    expect(ends).toEqual(links.map(({ source, target }) => [source, target]));
    expectShown(
      column(shown, 'Risk|bp'),
      links.map(({ risk }) => IN_BASIS_POINTS * risk),
    );
    expectShown(column(shown, 'Strength'), column(links, 'strength'));
  }

  test('the first page leads with the headline basis, and agrees with the summary', async () => {
    expect(await page.inputValue('#basis')).toBe('calibrated');
    expect(await text('#notes')).toContain('not default frequencies');
    expect(await text('#headline-gap span')).toContain('in the data’s units');
    expect(await page.isVisible('#comparison')).toBe(false);

    const level = await text('#headline-level span');
    expect(workspace.summary).toMatch(new RegExp(`correlation \\(C\\) +[\\d.,]+ +${level}`));

    const { rows } = await workspace.read((db) => exportTable(db, 'sifis'));
    const leaders = await readTable(page, '#leaders');
    expectShown(column(leaders, 'SRISK|data’s units'), column(rows, 'srisk'));
    expect((await readTable(page, '#movers'))[0].Why).toMatch(/^PD .*Mainly /);
  });

  test('names stay text, and assumed exposures are labelled', async () => {
    expect(await text('#institution')).toContain(MARKUP);
    expect(await text('#institution')).toContain(FORMULA);
    expect(await count('#injected')).toBe(0);

    for (const part of [
      '#cautions',
      '#es-clearing',
      '#shortfall-chart',
      '#models',
      '#groups',
      '#comparison',
      '#correlations',
    ]) {
      expect(await text(part)).toContain('assumed');
    }

    expect(await text('#settings .changed:has-text("assumedShare")')).toContain('0.1');
    expect(await text('#settings')).not.toContain(workspace.dir);
  });

  test.each([
    ['calibrated', 'C'],
    ['calibrated', 'R'],
    ['merton', 'D'],
    ['merton', 'G'],
    ['merton', 'R'],
    ['merton', 'C'],
  ])('the %s basis and model %s show the figures of the database', async (basis, model) => {
    await page.selectOption('#basis', basis);
    await page.selectOption('#model', model);
    await expectDatabaseFigures(LATEST, basis, model);
  });

  test('Shapley values, other measures and rank correlations are those of the exports', async () => {
    const read = async (kind, options) =>
      (await workspace.read((db) => exportTable(db, kind, options))).rows;
    const rows = await read('rankings', { model: 'C' });
    await page.click('#others summary');
    await page.click('#compared summary');
    expect(await page.isVisible('#comparison')).toBe(true);

    const [risk] = await workspace.query(
      `FROM system_risk WHERE date = '${LATEST}' AND loss_model = 'clearing'`,
    );
    expectShown([await text('#es-clearing strong')], [100 * risk.value]);

    const models = await readTable(page, '#models');
    const shares = (name) => rows.map((row) => 100 * row[name]);
    expectShown(column(models, 'Tail loss|clearing, assumed exposures'), shares('clearing_share'));
    expectShown(column(await readTable(page, '#bases'), 'Merton PDs'), shares('share'));

    // An error too small to write is left out, rather than rounded up.
    const errors = rows.map((row) => (200 * row.clearing_std_error) / risk.value);
    expect(column(models, 'Error|clearing')).toEqual(
      errors.map((error) => (error < 0.05 ? '' : `±${error.toFixed(1)}`)),
    );

    const ranks = await readTable(page, '#comparison');

    const headings = {
      srisk: 'SRISK',
      mes: 'MES',
      granger_in: 'Granger in',
      shapley: 'Tail loss|fixed loss rate',
    };

    for (const [name, heading] of Object.entries(headings)) {
      expect(column(ranks, heading).map((cell) => Number(cell.replace('=', '')))).toEqual(
        column(rows, `${name}_rank`),
      );
    }

    const [againstC] = await readTable(page, '#correlations');

    const exported = (await read('rank-correlations', { model: 'C' })).map(
      (row) => row.rank_correlation,
    );

    const shown = Object.values(againstC).slice(2);
    expect(shown.map((cell) => cell === '–')).toEqual(exported.map((value) => value === null));

    expectClose(
      shown.filter((cell) => cell !== '–').map(readFigure),
      exported.filter((value) => value !== null),
      0,
      0.00501,
    );
  });

  test('the change is split as the full-precision matrices split it', async () => {
    await page.selectOption('#model', 'D');
    const days = { day: '2018-05-17', month: '2018-04-18', year: '2017-05-18' };
    const load = async (date) =>
      (await workspace.read((db) => loadStoredDay(db, parseDay(date)))).scored;
    const after = await load(LATEST);

    for (const [period, date] of Object.entries(days)) {
      const before = await load(date);
      const expected = [
        ...Object.values(splitChange(before, after).D),
        after.models.D.score - before.models.D.score,
      ];

      const shown = column(await readTable(page, `#change-${period}`), 'Score|bp');
      expectShown(
        shown,
        expected.map((value) => IN_BASIS_POINTS * value),
      );
    }

    expect(await text('#change-year')).toMatch(/Joined: .*Left: /);
  });

  test('the date list and its arrows choose a month-end', async () => {
    await page.selectOption('#date', { label: '29 Dec 2017' });
    await expectDatabaseFigures('2017-12-29', 'merton', 'D');

    // Arrows follow a firm's own PD, whatever its rank does.
    const moves = await workspace.query(
      `SELECT
         max(rank) FILTER (date = '2017-12-29') AS now, max(rank) FILTER (date = '2017-11-30') AS was,
         max(pd) FILTER (date = '2017-12-29') > max(pd) FILTER (date = '2017-11-30') AS worse
       FROM contributions JOIN merton USING (date, institution)
       WHERE model = 'D' GROUP BY institution HAVING now > 0 ORDER BY now`,
    );

    const ranking = await readTable(page, '#ranking');
    expect(ranking.map((row) => row['PD change|in a month'][0] + row['Rank|a month ago'])).toEqual(
      moves.map(({ worse, was }) => `${worse ? '▲' : '▼'}${was}`),
    );

    await page.click('#earlier');
    expect(await text('.dateline b')).toBe('30 November 2017');
    await page.click('#later');
    expect(await text('.dateline b')).toBe('29 December 2017');
  });

  test('the scale changes the axis', async () => {
    const ticks = async () =>
      (
        await page.locator('#score-chart [aria-label="y-axis tick label"] text').allTextContents()
      ).map(readFigure);

    await page.check('#scale-log');
    expect((await ticks()).map((tick) => Math.log10(tick) % 1 === 0)).not.toContain(false);
    await page.check('#scale-unit');
    expect(await ticks()).toEqual([0, 0.2, 0.4, 0.6, 0.8, 1]);
    await page.check('#scale-linear');

    const [{ most }] = await workspace.query('SELECT max(score) AS most FROM scores');
    expectClose((await ticks()).at(-1), IN_BASIS_POINTS * most, 0.4);
  });

  test('a heading sorts the ranking, and again reverses it', async () => {
    const sizes = async () =>
      column(await readTable(page, '#ranking'), 'Share|of assets').map(readFigure);
    const ascending = (await sizes()).sort((a, b) => a - b);
    await page.click('#sort-size');
    expect(await sizes()).toEqual(ascending.toReversed());
    await page.keyboard.press('Enter');
    expect(await sizes()).toEqual(ascending);
    expect(await text('[aria-sort="ascending"]')).toBe('Shareof assets');
  });

  test("a name or the list opens an institution's history", async () => {
    const rows = await workspace.query(
      `FROM contributions JOIN merton USING (date, institution) JOIN institutions USING (institution)
       WHERE date = '2017-12-29' AND model = 'D' ORDER BY rank DESC`,
    );

    const expectHistory = async ({ name, pd, debt, equity, equity_vol, contribution, share }) => {
      expect(await text('#history h3')).toBe(`History of ${name}`);
      const shown = (await page.locator('#history h4 small').allTextContents()).map(readFigure);
      expectClose(
        shown,
        [
          equity,
          100 * equity_vol,
          (debt + equity) / equity,
          100 * pd,
          IN_BASIS_POINTS * contribution,
          100 * share,
        ],
        THREE_FIGURES,
      );
    };

    await page.locator('#ranking').getByRole('button', { name: rows[0].name }).click();
    await expectHistory(rows[0]);
    await page.selectOption('#institution', { label: rows[1].name });
    await expectHistory(rows[1]);
  });

  test('the threshold sets the arrows, and the matrix shows risks or strengths', async () => {
    await page.selectOption('#model', 'G');

    const links = await workspace.query(
      `SELECT s.name || ' → ' || t.name AS pair, risk, strength FROM links
       JOIN institutions s ON s.institution = source JOIN institutions t ON t.institution = target
       WHERE date = '2017-12-29' AND model = 'G' ORDER BY rank`,
    );

    const titles = async (marks) =>
      new Map(
        (await page.locator(`${marks} title`).allTextContents()).map((title) => title.split(': ')),
      );

    // The third stop from the top of the slider leaves three links.
    await page.fill('#threshold', String(links.length - 2));
    expect([...(await titles('#network [aria-label="arrow"]')).keys()].reverse()).toEqual(
      column(links, 'pair').slice(0, 3),
    );

    expectClose(
      readFigure((await text('#threshold-value')).replace('Risk of ', '')),
      IN_BASIS_POINTS * links[2].risk,
      THREE_FIGURES,
    );

    for (const kind of ['strength', 'risk']) {
      await page.check(`#matrix-${kind}`);
      const cells = await titles('#matrix');
      expectClose(
        links.map(({ pair }) => readFigure(cells.get(pair))),
        links.map((link) => link[kind] * (kind === 'risk' ? IN_BASIS_POINTS : 1)),
        THREE_FIGURES,
      );
    }
  });

  test('the address keeps the date, basis, model and institution, and opens on them', async () => {
    const { hash } = new URL(page.url());
    const id = /institution=(\w+)/.exec(hash)[1];
    expect(hash).toBe(`#date=2017-12-29&basis=merton&model=G&institution=${id}`);

    const shown = async () => [await text('.dateline'), await text('#standing')];
    const before = await shown();
    await open(workspace.out, hash);
    expect(await shown()).toEqual(before);

    await page.click('#to-links');
    expect(new URL(page.url()).hash).toBe(hash);

    await page.evaluate(() => location.assign('#date=1999-01-01&basis=<b id=injected>&model=R'));
    await page.waitForSelector('header :text("the date 1999-01-01 and the basis <b id=injected>")');
    expect(await text('.dateline')).toMatch(/^18 May 2018.*calibrated.*joint default/);
  });

  test("an institution's explanation is that of the command, over each period", async () => {
    const [{ institution }] = (await workspace.read((db) => exportTable(db, 'sifis'))).rows;
    await open(workspace.out, `#model=D&institution=${institution}`);

    for (const [period, since] of Object.entries({ day: '2018-05-17', year: '2017-05-18' })) {
      const options = { model: 'D', since: parseDay(since) };
      const { share, change } = await workspace.read((db) =>
        readExplanation(db, institution, options),
      );
      const parts = [share.equalShare, share.size.effect, share.pd.effect, share.links.effect];
      expectShown(
        column(await readTable(page, '#why-share'), 'Share|points'),
        [...parts, share.share].map((part) => 100 * part),
      );

      await page.check(`#period-${period}`);
      const rows = (await readTable(page, '#why-change')).slice(0, -1);
      expectShown(
        column(rows, 'Share|points'),
        change.effects.map((one) => 100 * one.share),
      );
      expectShown(
        column(rows, 'Contribution|bp'),
        change.effects.map((one) => IN_BASIS_POINTS * one.contribution),
      );
    }
  });

  test('a jump to a section leaves its heading below the bar, even one of two rows', async () => {
    await page.setViewportSize({ width: 520, height: 900 });
    const { rows, clearance } = await page.evaluate(() => {
      const box = (selector) => document.querySelector(selector).getBoundingClientRect();
      document.querySelector('#why').scrollIntoView();

      return {
        rows: Math.floor(box('nav > div').height / box('nav select').height),
        clearance: box('#why h2').top - box('nav').bottom,
      };
    });

    expect(rows).toBe(2);
    expect(clearance).toBeGreaterThanOrEqual(0);
  });

  test('no text overlaps or spills at three widths, or in print', async () => {
    const overflow = (selector) =>
      page.$$eval(selector, (all) =>
        Math.max(...all.map((one) => one.scrollWidth - one.clientWidth)),
      );

    await page.click('#others summary');
    await page.click('#compared summary');
    for (const width of [1340, 800, 360]) {
      await page.setViewportSize({ width, height: 900 });
      const main = await page.$eval('main', (one) => one.clientWidth);
      await page.waitForSelector(`#score-chart > svg[width="${main}"]`);

      expect(await overlappingText(page)).toEqual([]);
      expect(await overflow('html')).toBe(0);
    }

    await page.setViewportSize({ width: 703, height: 1000 });
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    expect(await overflow('html, .scroll')).toBe(0);
    expect(await overlappingText(page)).toEqual([]);
    expect(await page.isVisible('nav')).toBe(false);
    await page.emulateMedia({ media: 'screen' });

    // The check can fail.
    await page.addStyleTag({ content: '#models .bar { margin-left: -80px }' });
    await page.setViewportSize({ width: 1340, height: 900 });
    expect(await overlappingText(page)).not.toEqual([]);
  });

  test('a date with no Shapley values says so, and offers the last that has them', async () => {
    await open(await reportOn('2017-09-12'));
    expect(await text('#ranking .absent')).toContain(
      'No Shapley values are stored for 12 Sep 2017',
    );

    expect(await text('#es-fixed-lgd')).toMatch(/on 31\sAug\s2017/);
    await page.click('#ranking .absent button');
    expect(await text('#ranking thead')).toMatch(/Equity gap\$\w+SRISK\$\w+Shareof tail loss/);
    expect(await text('#headline-srisk strong')).toMatch(/^\$[\d.]+[bt]n$/);
    expect(await text('#srisk-chart h3')).toMatch(/^SRISK over time, in \$/);
  });

  test('two institutions on a single day, with all else switched off', async () => {
    const tiny = await smallWorkspace(smallSystem({ days: 70 }));
    await tiny.run({
      ...OFF,
      universe: { top: 2 },
      scores: { dates: 'latest' },
      links: { top: 0 },
    });

    await open(tiny.out);
    expect(await readTable(page, '#ranking')).toHaveLength(2);

    expect((await page.locator('.absent').allTextContents()).join()).toMatch(
      /a month earlier.*No Shapley values.*No comparison measures.*tail loss is not stored.*No links/,
    );

    expect(await text('header')).toContain('Synthetic');
  });

  test('open warnings head the page, and exchange rates are a cause of their own', async () => {
    const system = syntheticMarkets(smallSystem({ days: 110 }));
    const { prices, institutions } = system;
    const spiked = prices.date.findIndex((day) => day === prices.date.at(-1) - 14);
    prices.price[spiked] *= 10;

    const abroad = await smallWorkspace(system);
    await abroad.run({ ...OFF, currency: { base: 'EUR' } });
    const [foreign] = await abroad.query('FROM merton WHERE fx_rate <> 1 ORDER BY date DESC');
    await open(abroad.out, `#institution=${foreign.institution}`);

    const { name } = institutions[prices.institution[spiked]];
    expect(await text('#open-warnings')).toContain(`price spike (${name})`);
    expect(await text('#warning-details')).toContain('ingest.ignore');
    expect(await text('#change-month')).toContain('Exchange rates');
    expect(await text('#why-change')).toMatch(/Exchange rateits currency (up|down)/);
  });

  test('a large universe with only its top links stored', async () => {
    const system = smallSystem({ institutions: 28, days: 110 });
    const stop = system.prices.date.at(-1) - 20;
    const wide = await smallWorkspace(
      withPrices(system, system.institutions[0].id, (day) => day < stop),
    );
    const { summary } = await wide.run({ ...OFF, universe: { top: 40 }, links: { top: 8 } });
    await open(wide.out);

    // A firm left within the month, and none on the last day.
    for (const told of [await text('#findings'), summary.replace(/\s+/g, ' ')]) {
      expect(told).toMatch(/ike for like.*Over a month that is approximate/);
    }

    expect(await text('#changes')).toContain('only the top links');
    expect(column(await readTable(page, '#change-day'), 'Effect')).toEqual(['Change']);
    expect(await count('#matrix rect')).toBe(8);
    expect(await readTable(page, '#ranking')).toHaveLength(25);
    await page.click('#show-all');

    const [{ institutions }] = await wide.query('FROM scores ORDER BY date DESC LIMIT 1');
    expect(await readTable(page, '#ranking')).toHaveLength(institutions);
  });

  test('a share under 0.1% gets no arrow and no earlier rank', async () => {
    const system = smallSystem({ days: 90 });
    const slight = await smallWorkspace(system);

    // Every PD doubles on the last day, and every other one is next to nothing.
    const ends = [system.prices.date[0], Math.max(...system.prices.date)].map(formatDay);
    const lines = system.institutions.flatMap(({ id }, i) =>
      ends.map((date, at) => `${date},${id},${(i % 2 === 0 ? 0.02 : 1e-7) * (at + 1)}`),
    );
    writeFileSync(join(slight.data, 'pds.csv'), `date,institution,pd\n${lines.join('\n')}\n`);

    await slight.run({ ...OFF, pd: { headline: 'supplied' } });
    await open(slight.out);
    const rows = await readTable(page, '#ranking');
    const [first, last] = [rows[0], rows.at(-1)].map((row) =>
      ['Share|of risk', 'PD change|in a month', 'Rank|a month ago'].map((name) => row[name]),
    );

    expect(first.slice(1)).toEqual(['▲ ×2.00', expect.stringMatching(/^\d$/)]);
    expect(last).toEqual(['<0.1%', '–', '–']);
  });
});
