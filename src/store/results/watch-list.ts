import { allFinished } from '../../core/all-finished.js';
import { type Day, formatDay } from '../../core/calendar/day.js';
import { groupBy } from '../../core/group-by.js';
import { InputError } from '../../core/input-error.js';
import type { Row } from '../../core/table.js';
import { BASIS_DEFINITIONS, type Basis } from '../../models/bases/bases.js';
import { MODELS } from '../../models/scores/models.js';
import { figuresOf } from '../../models/watch/firm-events.js';
import { watchState } from '../../models/watch/step-watch.js';
import { gravestFirst, type SystemState, type WatchState } from '../../models/watch/watch-day.js';
import {
  byGravity,
  type DatedEvent,
  type ListedFirm,
  type ListedSpell,
  type WatchList,
} from '../../models/watch/watch-list.js';
import type { Database } from '../connection/database.js';
import { fromBound } from '../sql/date-parameters.js';
import { readSql } from '../sql/sql-file.js';
import { entryOf, eventOf, fromColumns, systemOf } from './watch-rows.js';

const STAKE_COLUMNS = {
  since: 'since',
  pdWhenListed: 'pd_when_listed',
  equityGap: 'equity_gap',
  size: 'size',
  sizeRank: 'size_rank',
  sizeShare: 'size_share',
  rank: 'rank',
  share: 'share',
};

function range(from: Day, to: Day): { from: string; to: string } {
  return { from: fromBound(from), to: formatDay(to) };
}

/** The system's state on each stored day of a range, which may start at minus infinity. */
export async function readWatchDays(db: Database, from: Day, to: Day): Promise<SystemState[]> {
  return (await db.rows(readSql('watch-days'), range(from, to))).map(systemOf);
}

/** Throws an InputError that says what to do if no list is stored for a day. */
export async function requireWatchList(db: Database, date: Day): Promise<void> {
  if ((await readWatchDays(db, date, date)).length > 0) return;

  throw new InputError(
    `no watch list is stored for ${formatDay(date)}: run \`sysrisk run\`, ` +
      'with the calibrated basis among pd.bases',
  );
}

/** What the day after `date` starts from, if that is stored. */
export async function readWatchState(db: Database, date: Day): Promise<WatchState | undefined> {
  const [system] = await readWatchDays(db, date, date);
  const rows = await db.rows(readSql('watch-state'), { date: formatDay(date) });

  return system && watchState(system, rows.map(entryOf).sort(byGravity));
}

/** The events of a range of days, by date and then the gravest first. */
export async function readWatchEvents(db: Database, from: Day, to: Day): Promise<DatedEvent[]> {
  const rows = await db.rows(readSql('watch-events'), range(from, to));

  return rows
    .map((row) => ({ event: eventOf(row), system: systemOf(row) }))
    .sort((a, b) => a.system.date - b.system.date || gravestFirst(a.event, b.event));
}

/** Every spell on the list up to a day, in order of their first days. */
export function readWatchSpells(db: Database, to: Day): Promise<ListedSpell[]> {
  return db.rows<ListedSpell>(readSql('watch-spells'), { to: formatDay(to) });
}

function listedFirm(rows: Row[]): ListedFirm {
  const entries = rows.map(entryOf).sort(byGravity);
  const oldest = rows.reduce((a, b) => (Number(b.since) < Number(a.since) ? b : a));

  return {
    ...figuresOf(entries[0]),
    ...fromColumns(oldest, STAKE_COLUMNS),
    name: `${oldest.name}`,
    reasons: entries.map(({ reason, since, value, worst, worstDate, calmDays }) => {
      return { reason, since, value, worst, worstDate, calmDays };
    }),
  };
}

function byPd(a: ListedFirm, b: ListedFirm): number {
  return (b.pd || 0) - (a.pd || 0) || (a.institution < b.institution ? -1 : 1);
}

/**
 * The lists of some ascending trading days, each with its day's events. A day with no stored list
 * is left out.
 *
 * @param basis the one whose ranking says how much each firm matters
 */
export async function readWatchLists(
  db: Database,
  dates: Day[],
  basis: Basis = 'calibrated',
): Promise<WatchList[]> {
  const ranking = { key: BASIS_DEFINITIONS[basis].key, model: MODELS[0] };
  const [days, rows] = await allFinished([
    db.rows(readSql('watch-list-days'), { dates }),
    db.rows(readSql('watch-list'), { dates, ...ranking }),
  ]);

  const rowsOn = groupBy(rows, (row) => row.date);

  return [...groupBy(days, (row) => row.date)].map(([date, own]) => {
    const byFirm = groupBy(rowsOn.get(date) ?? [], (row) => row.institution);
    const events = own.filter(({ kind }) => kind !== null).map(eventOf);

    return {
      system: systemOf(own[0]),
      firms: [...byFirm.values()].map(listedFirm).sort(byPd),
      events: events.sort(gravestFirst),
    };
  });
}

/** The same for one day. Null if no list is stored for it. */
export async function readWatchList(
  db: Database,
  date: Day,
  basis?: Basis,
): Promise<WatchList | null> {
  return (await readWatchLists(db, [date], basis))[0] ?? null;
}
