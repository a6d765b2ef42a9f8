import { allFinished } from '../../core/all-finished.js';
import type { Day } from '../../core/calendar/day.js';
import { groupBy } from '../../core/group-by.js';
import type { Listing } from '../../models/stress/weak-firms.js';
import { WEEK } from '../../models/watch/watched-firm.js';
import type { Settings } from '../../settings/settings.js';
import type { Database } from '../../store/connection/database.js';
import { readSql } from '../../store/sql/sql-file.js';
import type { Outline } from './read-outline.js';
import { type DatedColumns, packRows, stretchesOf } from './stretches.js';
import type { WhatIfData } from './what-if-data.js';

/** They take 64 characters each in the page. */
const MOST_FIRM_DAYS = 7000;

/** The figures for what-ifs on the latest of `days`, as many as the page has room for. */
export async function readWhatIfData(
  db: Database,
  { days, institutions }: Outline,
  { watch, measures }: Settings,
): Promise<WhatIfData> {
  const wanted = { dates: days.map(({ date }) => date), most: MOST_FIRM_DAYS };
  const chosen = await db.rows<{ date: Day; hasList: boolean }>(
    readSql('report-what-if-dates'),
    wanted,
  );
  const { capitalRatios } = measures;
  if (chosen.length === 0) return { watch, capitalRatios, institutions: [], days: {} };

  const dates = chosen.map(({ date }) => date);
  const [firms, listings] = await allFinished([
    db.columns<DatedColumns>(readSql('report-what-if-firms'), { dates, week: WEEK }),
    db.rows<Listing & { date: Day }>(readSql('report-what-if-listed'), { dates }),
  ]);

  const listingsOn = groupBy(listings, ({ date }) => date);
  const listedOn = (day: Day): Listing[] | null =>
    chosen.some(({ date, hasList }) => date === day && hasList)
      ? (listingsOn.get(day) ?? []).map(({ institution, reason }) => ({ institution, reason }))
      : null;

  // A report says nothing of a firm that came after its date.
  const keys = new Set(firms[2]);
  const ids = new Set(listings.map(({ institution }) => institution));

  return {
    watch,
    capitalRatios,
    institutions: institutions
      .filter(({ key, id }) => keys.has(key) || ids.has(id))
      .map(({ key, id, name }) => ({ key, id, name })),
    days: Object.fromEntries(
      [...stretchesOf(firms)].map((rows) => [
        rows.date,
        { firms: packRows(firms, rows, Float32Array), listed: listedOn(rows.date) },
      ]),
    ),
  };
}
