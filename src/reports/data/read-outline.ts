import { allFinished } from '../../core/all-finished.js';
import type { Day } from '../../core/calendar/day.js';
import type { Settings } from '../../settings/settings.js';
import type { Database } from '../../store/connection/database.js';
import { readSql } from '../../store/sql/sql-file.js';
import { chooseDays, lastDay } from './choose-days.js';
import { packedLength } from './packed-network.js';
import { readHistories } from './read-histories.js';
import type { Universes } from './read-records.js';
import { readWatchHistory, usualListLength } from './read-watch.js';
import type { Institution, Results } from './report-data.js';

/** The histories up to a day, and the days to be shown in detail. All else is read for those. */
export interface Outline extends Pick<Results, 'histories' | 'watch' | 'days' | 'thinned'> {
  date: Day;
  universes: Universes;
  /** All that are stored, even those that came after the day. */
  institutions: Institution[];
}

export type Detail = 'month-ends' | 'one day';

/** The page rescores a network many times to explain it, which would be slow for a larger one. */
const LARGEST_NETWORK = 120;

/** Room for the histories and the records, in characters. With the rest, that is under 6 MB. */
const ROOM = 4_400_000;
const LEAST_ROOM_FOR_RECORDS = 1_500_000;

/** What each thing takes in the page. Base64 adds a third. */
const SIZES = {
  scoredDay: 50,
  record: 1250,
  firm: 172,
  member: 130,
  gap: 22,
  listed: 520,
  spell: 110,
  link: 5.4,
  topLinks: 6000,
};

/** How many dates' records fit beside the histories. */
function mostDates(
  { histories, watch }: Pick<Results, 'histories' | 'watch'>,
  scored: Int32Array,
  { largest, largestWhole }: Universes,
): number {
  const bases = Object.values(histories);
  const scoredDays = bases.reduce((total, { date }) => total + date.length, 0);
  const taken = SIZES.scoredDay * scoredDays + SIZES.spell * watch.spells.length;
  const room = Math.max(LEAST_ROOM_FOR_RECORDS, ROOM - taken);

  const isWhole = largest <= largestWhole;
  const links = isWhole ? SIZES.link * packedLength(largest) : SIZES.topLinks * bases.length;
  const members = largest * (SIZES.firm + SIZES.gap + SIZES.member * bases.length);
  return room / (SIZES.record + members + links + SIZES.listed * usualListLength(watch, scored));
}

/** The largest n for which `links.top` takes in all n (n - 1) links, if the page can use them. */
function largestWhole({ links }: Settings): number {
  return Math.min(LARGEST_NETWORK, Math.floor(0.5 + Math.sqrt(0.25 + links.top)));
}

export async function readOutline(
  db: Database,
  date: Day,
  stored: Settings,
  detail: Detail,
): Promise<Outline> {
  const [{ histories, largest }, watch, institutions] = await allFinished([
    readHistories(db, date, stored),
    readWatchHistory(db, date),
    db.rows<Institution>(readSql('report-institutions')),
  ]);
  const universes = { largest, largestWhole: largestWhole(stored) };

  // Every scored day has the merton basis.
  const scored = histories.merton?.date ?? Int32Array.of(date);
  const { days, thinned } =
    detail === 'one day'
      ? { days: [lastDay(scored)], thinned: false }
      : chooseDays(scored, mostDates({ histories, watch }, scored, universes));

  return { date, histories, watch, days, thinned, universes, institutions };
}
