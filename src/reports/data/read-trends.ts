import { allFinished } from '../../core/all-finished.js';
import { countBefore, type Day, formatDay } from '../../core/calendar/day.js';
import { BASES, BASIS_DEFINITIONS } from '../../models/bases/bases.js';
import type { Database } from '../../store/connection/database.js';
import { readWatchEvents } from '../../store/results/watch-list.js';
import { readSql } from '../../store/sql/sql-file.js';
import { datesNeeded } from './choose-days.js';
import type { Outline } from './read-outline.js';
import type { Institution } from './report-data.js';
import { TREND_FIELDS, type Trends } from './trends.js';

const MOST_FIRMS = 100;

/** Each takes about 80 characters of the page. */
const MOST_FIRM_DAYS = 10_500;

/** Scored days. */
const RECENT_DAYS = 60;

type FigureRows = [date: Int32Array, key: Int32Array, ...fields: Float64Array[]];
type PdRows = [date: Int32Array, key: Int32Array, basisKey: Int32Array, pd: Float64Array];

/** As many as fit of some groups of days: the earlier groups first, and in each the newest days. */
function daysThatFit(groups: Day[][], most: number): Int32Array {
  const wanted = new Set(groups.flatMap((days) => days.toSorted((a, b) => b - a)));
  return Int32Array.from([...wanted].slice(0, most)).sort();
}

/** Lays out the rows that a query gives as `Trends` holds them. */
function layout(firms: Institution[], dates: Int32Array) {
  const placeOfKey = new Map(firms.map(({ key }, place) => [key, place * dates.length]));
  const placeOfDate = new Map(Array.from(dates, (date, t) => [date, t]));

  return ([date, key]: FigureRows | PdRows, valueAt: (row: number) => number): Float32Array => {
    const values = new Float32Array(firms.length * dates.length).fill(Number.NaN);
    for (let row = 0; row < date.length; row++) {
      const value = valueAt(row);
      const at = (placeOfKey.get(key[row]) ?? 0) + (placeOfDate.get(date[row]) ?? 0);
      if (!Number.isNaN(value)) values[at] = value;
    }

    return values;
  };
}

/**
 * The figures for the page's own charts: on the days that the reader can choose, on each firm's last
 * day and the days of the watch list's events, and on every recent day, as far as there is room.
 */
export async function readTrends(db: Database, { days, histories }: Outline): Promise<Trends> {
  const reportDates = days.map((day) => day.date);
  const date = reportDates[reportDates.length - 1];
  const [found, events] = await allFinished([
    db.rows<Institution & { last: Day }>(readSql('report-trend-firms'), {
      date: formatDay(date),
      most: MOST_FIRMS + 1,
    }),
    readWatchEvents(db, Number.NEGATIVE_INFINITY, date),
  ]);

  const firms = found.slice(0, MOST_FIRMS).map(({ last: _, ...firm }) => firm);
  const ids = new Set(firms.map(({ id }) => id));
  const crashes = events.flatMap(({ event, system }) =>
    event.kind === 'price-crash' && ids.has(event.institution)
      ? { date: system.date, institution: event.institution }
      : [],
  );

  const scored = histories.merton?.date ?? new Int32Array();
  const eves = crashes.flatMap((crash) => scored[countBefore(scored, crash.date) - 1] ?? []);
  const jumps = events.filter(({ event }) => event.kind === 'system-jump');
  const dates = daysThatFit(
    [
      datesNeeded(days),
      found.map(({ last }) => last),
      [...crashes.map((crash) => crash.date), ...jumps.map(({ system }) => system.date)],
      // Without its eve, a crash would be drawn as a slide from the month-end before.
      eves,
      [...scored.slice(-RECENT_DAYS)],
    ],
    MOST_FIRM_DAYS / firms.length,
  );

  const wanted = { dates: [...dates], keys: firms.map(({ key }) => key) };
  const [rows, pds] = await allFinished([
    db.columns<FigureRows>(readSql('report-trends'), { ...wanted, reportDates }),
    db.columns<PdRows>(readSql('report-trend-pds'), wanted),
  ]);

  const laidOut = layout(firms, dates);
  const [, , basisKeys, pd] = pds;
  const figures = TREND_FIELDS.map((field, at) => [
    field,
    laidOut(rows, (row) => rows[at + 2][row]),
  ]);
  const logPds = BASES.filter((basis) => histories[basis]).map((basis) => {
    const { key } = BASIS_DEFINITIONS[basis];
    return [
      basis,
      laidOut(pds, (row) => (basisKeys[row] === key ? Math.log(pd[row]) : Number.NaN)),
    ];
  });

  return {
    firms,
    isPartial: found.length > MOST_FIRMS,
    dates,
    figures: Object.fromEntries(figures),
    logPds: Object.fromEntries(logPds),
    crashes,
  };
}
