import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { parseDay } from '../../src/core/calendar/day.js';
import { readEvents } from '../../src/ingest/tables/read-events.js';
import { replayAlerts } from '../../src/monitor/replay-alerts.js';
import { replaySummary, replayTables } from '../../src/reports/backtest/replay-tables.js';
import { readWatchHistory } from '../../src/reports/data/read-watch.js';
import { formatExplanation } from '../../src/reports/explain/format-explanation.js';
import { readExplanation } from '../../src/reports/explain/read-explanation.js';
import { requestExport } from '../../src/reports/export/export-request.js';
import { readExport } from '../../src/reports/export/read-export.js';
import { resolveSettings } from '../../src/settings/settings.js';
import { bankRunTables, DAYS } from '../helpers/bank-run.js';
import { expectClose } from '../helpers/close.js';
import { readCsv } from '../helpers/edit-csv.js';
import { afterFreshRun, memoryDatabase } from '../helpers/memory-run.js';
import { edited, QUICK, writeTables } from '../helpers/nightly-system.js';
import { scratch } from '../helpers/scratch.js';
import { sharedData } from '../helpers/shared-data.js';

/** As `init` has them. */
const NEW_WORKSPACE = { basis: 'calibrated', alerts: { top: 0 } };

const tables = bankRunTables();

function settingsFor(inputs, others = {}) {
  const data = join(scratch(), 'data');
  writeTables(data, inputs);
  return resolveSettings({
    ...QUICK,
    ...NEW_WORKSPACE,
    pd: {},
    universe: { top: 7 },
    data,
    ...others,
  });
}

const upTo = (t) => ({ until: parseDay(DAYS[t]) });
const told = ({ date, kind, institution }) =>
  [DAYS.indexOf(date), kind, institution].join(' ').trim();

describe('a synthetic bank run, night by night', () => {
  let nightly: Awaited<ReturnType<typeof memoryDatabase>>;
  let settings = {};
  const warnings = {};

  beforeAll(async () => {
    nightly = await memoryDatabase();
    settings = settingsFor(tables);

    for (const t of [31, 59, 60, 61, 62, 67, 74]) {
      await nightly.run(settings, upTo(t));
      warnings[t] = await nightly.query('SELECT kind, institution FROM open_warnings');
    }
  });

  afterAll(() => nightly.close());

  test('raises one alert for each event, the gravest first', async () => {
    const alerts = await nightly.query('FROM alerts ORDER BY alert_id');

    expect(alerts.map(told)).toEqual([
      '52 watch-entered WEAK',
      '60 system-jump',
      '60 price-crash RUN',
      '61 distressed-exit RUN',
      '61 price-crash WEAK',
      '66 price-crash WEAK',
      '72 price-crash A',
    ]);
    expect(alerts.filter(({ withdrawn }) => withdrawn)).toEqual([]);
    expect(alerts.find(({ institution }) => institution === 'RUN').message).toMatch(
      /^Shares of RUN Bank \(RUN\) fell 60% in a day.*Check the price.*explain RUN --date/,
    );
  });

  test('doubts neither the crash nor the rebound, and still catches the misquote', () => {
    expect([warnings[60], warnings[67]]).toEqual([[], []]);
    expect(warnings[74]).toEqual([{ kind: 'price-spike', institution: 'A' }]);
  });

  test("has a rebuild's lists and alerts", async () => {
    const watched = (digests) => Object.entries(digests).filter(([name]) => name.includes('watch'));
    const [digests, replay, first] = await afterFreshRun(settings, async (fresh) => [
      await fresh.digests(),
      await replayAlerts(fresh.db, []),
      await fresh.query('FROM alerts'),
    ]);

    expect(watched(await nightly.digests()).sort()).toEqual(watched(digests).sort());
    expect(replayTables(replay).alerts).toEqual(
      await nightly.query('SELECT date, kind, institution, message FROM alerts ORDER BY alert_id'),
    );
    expect(first).toEqual([]);
  });

  test('exports each entry with its moves, its equity gap and its place', async () => {
    const { db, query } = nightly;
    const exported = async (t) =>
      (await readExport(db, await requestExport(db, 'watchlist', { date: parseDay(DAYS[t]) })))
        .rows;
    const priceOn = (t) => tables.prices.findLast(({ date }) => date === DAYS[t]).price;

    const [before] = await exported(59);
    expect(before).toMatchObject({
      name: 'WEAK Bank',
      reason: 'high-pd',
      size_rank: 8,
      rank: null,
    });
    expectClose(before.week_return, priceOn(59) / priceOn(54) - 1, 1e-9);

    // A month-end, for which the view has a gap that was worked out by itself.
    const [after] = await exported(62);
    const [{ gap }] = await query(
      `FROM equity_gaps WHERE institution = 'WEAK' AND date = '${DAYS[62]}'`,
    );
    expect(gap).toBeGreaterThan(0);
    expect(after).toMatchObject({ institution: 'WEAK', equity_gap: gap, rank: expect.any(Number) });
  });

  test('explains a firm outside the universe as a universe of one more would', async () => {
    const explain = (db) => readExplanation(db, 'WEAK', { date: parseDay(DAYS[59]) });
    const outside = await explain(nightly.db);
    const inside = await afterFreshRun(settingsFor(tables, { universe: { top: 8 } }), ({ db }) =>
      explain(db),
    );

    expect([outside.rank, outside.share]).toEqual([inside.rank, inside.share]);
    expect((await formatExplanation(outside, 'table')).replace(/\s+/g, ' ')).toMatch(
      /outside the universe of 7.*on the watch list since.*Share price/,
    );
  });

  test('gives the days of warning before each event, and names a miss', async () => {
    const file = join(scratch(), 'events.csv');
    writeFileSync(file, `ticker,date\nweak,${DAYS[61]}\nRUN,${DAYS[60]}\nRUN,${DAYS[64]}\n`);
    const replay = await replayAlerts(nightly.db, await readEvents(file, settings));
    const [{ since }] = await nightly.query(
      "SELECT min(since) AS since FROM watchlist WHERE institution = 'WEAK'",
    );

    expect(replayTables(replay).events).toMatchObject([
      { listed_from: since, days_of_warning: parseDay(DAYS[61]) - parseDay(since) },
      { listed_from: null, days_of_warning: 0, last_alert: null },
      { listed_from: DAYS[60], days_of_warning: 4, last_alert_kind: 'distressed-exit' },
    ]);
    expect(replaySummary(replay)).toContain('on the eve of 2 of 3 events. It missed RUN.');
  });

  test.each([
    ['WEEK', DAYS[61], /not in the data. Did you mean "WEAK"/],
    ['WEAK', '2030-01-01', /outside the history/],
  ])('refuses an event of %s on %s', async (institution, date, message) => {
    const events = [{ institution, date: parseDay(date) }];
    await expect(replayAlerts(nightly.db, events)).rejects.toThrow(message);
  });
});

test('a price that comes late raises its crash, and its correction withdraws the alert', async () => {
  const db = await memoryDatabase();
  onTestFinished(db.close);

  const withB = (edit) => {
    const prices = edited(tables.prices, (row) =>
      row.institution === 'B' && row.date >= DAYS[55] ? edit(row) : {},
    );
    return settingsFor({ ...tables, prices });
  };
  const crashes = () => db.query("SELECT date, withdrawn FROM alerts WHERE institution = 'B'");

  await db.run(
    withB(() => null),
    upTo(57),
  );
  await db.run(
    withB((row) => ({ price: row.price / 2, market_cap: row.market_cap / 2 })),
    upTo(58),
  );
  expect(await crashes()).toEqual([{ date: DAYS[55], withdrawn: false }]);

  await db.run(
    withB(() => ({})),
    upTo(58),
  );
  expect(await crashes()).toEqual([{ date: DAYS[55], withdrawn: true }]);
});

test('a firm that is halted and then reaches its exit date is one alert and one mark', async () => {
  const institutions = edited(tables.institutions, (row) =>
    row.institution === 'RUN' ? { exit_date: DAYS[62] } : {},
  );
  const [{ marks }, replay] = await afterFreshRun(
    settingsFor({ ...tables, institutions }),
    async ({ db }) => [await readWatchHistory(db, parseDay(DAYS[74])), await replayAlerts(db, [])],
  );
  const isExit = ({ kind }) => kind === 'distressed-exit';

  expect(replayTables(replay).alerts.filter(isExit).map(told)).toEqual(['61 distressed-exit RUN']);
  expect(marks.filter(isExit)).toMatchObject([{ institution: 'RUN', date: parseDay(DAYS[61]) }]);
});

test('a price that is quoted too high is no crash a week later', async () => {
  const prices = edited(tables.prices, (row) =>
    row.institution === 'B' && row.date === DAYS[45] ? { price: 1.4 * row.price } : {},
  );
  const events = await afterFreshRun(settingsFor({ ...tables, prices }), ({ query }) =>
    query("FROM result_watch_events WHERE kind = 'price-crash'"),
  );

  expect(events.map(({ institution }) => institution)).toEqual(['RUN', 'WEAK', 'WEAK', 'A']);
});

test('a firm whose prices come a day late is told as halted only once they stop', async () => {
  const db = await memoryDatabase();
  onTestFinished(db.close);

  // WEAK crashes on day 61, and has its last price on day 62.
  for (const t of [59, 60, 61, 62, 63, 63, 64]) {
    const prices = edited(tables.prices, (row) =>
      row.institution === 'WEAK' && row.date > DAYS[Math.min(t - 1, 62)] ? null : {},
    );
    await db.run(settingsFor({ ...tables, prices }), upTo(t));
  }

  const alerts = await db.query("FROM alerts WHERE institution = 'WEAK' ORDER BY alert_id");
  expect(alerts.map((alert) => [told(alert), alert.run_id, alert.withdrawn])).toEqual([
    ['61 price-crash WEAK', 4, false],
    ['63 distressed-exit WEAK', 7, false],
  ]);
});

const REAL_PANELS = {
  'us-financials': {
    jumps:
      '2007-02-27 2007-11-07 2008-07-15 2008-09-10 2009-01-20 2011-08-08 2015-08-24 2016-06-27 ' +
      '2018-02-05',
    alerts: [
      '2008-09-09 price-crash LEH',
      '2008-09-15 price-crash LEH',
      '2008-09-16 distressed-exit LEH',
    ],
    mostAYear: 6,
    halved: [43, 7],
    spellsByFall: 27,
  },
  'us-2023': {
    jumps: '2018-02-05 2020-02-27 2023-03-13',
    alerts: [
      '2023-03-09 price-crash SIVB',
      '2023-03-10 distressed-exit SIVB',
      '2023-03-10 price-crash SBNY',
      '2023-03-10 price-crash FRC',
      '2023-05-04 price-crash PACW',
    ],
    mostAYear: 15,
    halved: [25, 9],
    spellsByFall: 41,
  },
};

for (const [name, expected] of Object.entries(REAL_PANELS)) {
  const panel = sharedData(`data/${name}`);

  test.skipIf(!panel.present)(
    `${name} has the independent spells and jumps, and few alerts`,
    async () => {
      const { attribution, measures, centrality } = QUICK;
      const quick = { attribution, measures, centrality, scores: { dates: 'month-end' } };
      const settings = resolveSettings({ ...NEW_WORKSPACE, ...quick, data: panel.path });

      const [spells, spikes, replay] = await afterFreshRun(settings, async ({ db, query }) => [
        await query(`SELECT institution, since AS first_day, max(date) AS last_day FROM watchlist
        WHERE reason = 'high-pd' GROUP BY ALL ORDER BY ALL`),
        await query("FROM data_issues WHERE kind = 'price-spike'"),
        await replayAlerts(db, []),
      ]);
      const { alerts, lists } = replayTables(replay);
      const jumps = alerts.filter(({ kind }) => kind === 'system-jump').map(({ date }) => date);

      expect(spells).toEqual(readCsv(`${panel.path}-expected/high-pd-spells.csv`));
      expect(jumps.join(' ')).toBe(expected.jumps);
      expect(spikes).toEqual([]);
      expect(alerts.map((one) => [one.date, one.kind, one.institution].join(' '))).toEqual(
        expect.arrayContaining(expected.alerts),
      );
      expect((365.25 * alerts.length) / (replay.to - replay.from)).toBeLessThan(expected.mostAYear);

      const { halved, others_halved } = lists.find(({ list }) => list === 'high-pd');
      expect([halved, others_halved].map((share) => Math.round(100 * share))).toEqual(
        expected.halved,
      );
      expect(lists.at(-1)).toMatchObject({ list: 'fall-alone', spells: expected.spellsByFall });
    },
  );
}
