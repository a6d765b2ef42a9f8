// What each run reported, and what later runs changed. See docs/audit.md.
import type { Day } from '../../core/calendar/day.js';
import type { Basis } from '../../models/bases/bases.js';
import type { Database } from '../connection/database.js';
import { findScoredDate } from '../results/scored-date.js';
import { readSql } from '../sql/sql-file.js';
import { type LastRun, readLastRun } from './runs.js';

/** A figure, a rank or an entry of the watch list. With no run, it is the present one. */
export interface HeadlineRow {
  runId: number | null;
  /** Whether the date is the one that the run reported on. */
  reported: boolean | null;
  date: Day;
  basis: Basis;
  part: 'figure' | 'ranking' | 'watchlist';
  /** Of the figure, or the reason for being on the list. */
  name: string;
  institution: string;
  rank: number;
  /** In the ranking, the share. */
  value: number;
}

/** An input that a run added to, restated or removed from. */
export interface InputChange {
  runId: number;
  input: string;
  /** The institution, or the key of a series. */
  owner: string | null;
  /** The first day that it bears on. */
  from: Day;
}

async function keep(db: Database, run: LastRun, dates: Day[], reported: boolean): Promise<void> {
  if (dates.length === 0) return;

  const headline = run.settings.pd?.headline ?? 'calibrated';
  await db.run(readSql('keep-headlines'), { run: run.runId, dates, headline, reported });
}

async function keepReported(db: Database, run: LastRun): Promise<void> {
  const { date } = await findScoredDate(db, run.until ?? undefined);
  await keep(db, run, date === null ? [] : [date], true);
}

/**
 * Before a run replaces the results of some dates, keeps their headlines under the last run. If that
 * was a release's that kept no record, its report is still there to be kept too.
 */
export async function keepHeadlinesBefore(db: Database, dates: Day[]): Promise<void> {
  const last = await readLastRun(db);
  if (!last) return;

  // Once a run that died has kept it, the latest results may no longer be that report's.
  if (last.program === null && !(await hasHeadlines(db))) await keepReported(db, last);
  await keep(db, last, dates, false);
}

async function hasHeadlines(db: Database): Promise<boolean> {
  return (await db.rows('SELECT 1 FROM stored_headlines LIMIT 1')).length > 0;
}

async function dropUnchanged(db: Database, run: number): Promise<void> {
  const kept = await db.rows(readSql('any-redone-headline'), { run });
  if (kept.length > 0) await db.run(readSql('drop-unchanged-headlines'), { run });
}

/** Keeps the headline of the run just stored, and of the earlier ones only those that it changed. */
export async function keepHeadlinesAfter(db: Database, runId: number): Promise<void> {
  const before = await readLastRun(db, runId - 1);
  if (before) await dropUnchanged(db, before.runId);

  const run = await readLastRun(db, runId);
  if (run) await keepReported(db, run);
}

/** Every version of some dates' headlines from before a run, with the present one last. */
export async function readHeadlines(
  db: Database,
  dates: Day[],
  runId: number,
): Promise<HeadlineRow[]> {
  const wanted = { dates, run: runId };
  const kept = await db.rows<HeadlineRow>(readSql('kept-headlines'), wanted);
  if (kept.length === 0) return [];

  return [...kept, ...(await db.rows<HeadlineRow>(readSql('present-headlines'), wanted))];
}

/** `lagDays` is the time from a period's end to its report, where no publication date is given. */
export function readInputChanges(
  db: Database,
  afterRun: number,
  lagDays: number,
): Promise<InputChange[]> {
  return db.rows<InputChange>(readSql('input-changes'), { run: afterRun, lag: lagDays });
}
