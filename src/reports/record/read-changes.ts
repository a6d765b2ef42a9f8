import { type Day, formatDay } from '../../core/calendar/day.js';
import { groupBy } from '../../core/group-by.js';
import type { Money } from '../../core/money/money.js';
import { BASIS_DEFINITIONS } from '../../models/bases/bases.js';
import type { Database } from '../../store/connection/database.js';
import { type HeadlineRow, readHeadlines, readInputChanges } from '../../store/runs/headlines.js';
import { type LastRun, readLastRun } from '../../store/runs/runs.js';
import { readSql } from '../../store/sql/sql-file.js';
import type { Institution } from '../data/report-data.js';
import type { Presentation } from '../presentation.js';
import { changeCauses } from './change-causes.js';
import { headlineChanges } from './headline-changes.js';

/** An earlier version of a date's headline that differs from the present one. */
interface Version {
  run: LastRun;
  /** Any of its rows, for the date and basis. */
  row: HeadlineRow;
  changes: string[];
}

/** The runs that some rows were kept under, oldest first. */
async function runsOf(db: Database, rows: HeadlineRow[]): Promise<LastRun[]> {
  const ids = [...new Set(rows.flatMap(({ runId }) => runId ?? []))].sort((a, b) => a - b);

  const runs: (LastRun | null)[] = [];
  for (const id of ids) runs.push(await readLastRun(db, id));
  return runs.filter((run) => run !== null);
}

/**
 * The versions of one date that differ from the present: the first that was reported, or else the
 * first of all, and the last one if it is another.
 */
function versionsOf(
  rows: HeadlineRow[],
  runs: LastRun[],
  money: Money,
  nameOf: (id: string) => string,
): Version[] {
  const byRun = groupBy(rows, ({ runId }) => runId);

  const differing = runs.flatMap((run) => {
    const kept = byRun.get(run.runId);
    if (!kept) return [];

    const { base = money.base, unit = money.unit } = run.settings.currency ?? {};
    const present = (byRun.get(null) ?? []).filter(({ basis }) => basis === kept[0].basis);
    const changes = headlineChanges(
      { rows: kept, money: { base, unit } },
      { rows: present, money },
      nameOf,
    );
    return changes.length > 0 ? { run, row: kept[0], changes } : [];
  });
  if (differing.length === 0) return [];

  const first = differing.find(({ row }) => row.reported) ?? differing[0];
  const last = differing[differing.length - 1];
  return String(first.changes) === String(last.changes) ? [first] : [first, last];
}

function leadOf({ run, row }: Version): string {
  const what = `figures for ${formatDay(row.date)}, on ${BASIS_DEFINITIONS[row.basis].label}`;
  return row.reported
    ? `Run ${run.runId} reported other ${what}.`
    : `After run ${run.runId} the database held other ${what}.`;
}

/**
 * For each of some dates whose headline has changed since an earlier run, a paragraph or two with
 * the old figures, the new ones and the cause.
 */
export async function readChanges(
  db: Database,
  dates: Day[],
  { money, stored, run: now }: Pick<Presentation, 'money' | 'stored' | 'run'>,
): Promise<Record<Day, string[]>> {
  const rows = now ? await readHeadlines(db, dates, now.runId) : [];
  if (!now || rows.length === 0) return {};

  const runs = await runsOf(db, rows);
  const institutions = await db.rows<Institution>(readSql('report-institutions'));
  const names = new Map(institutions.map(({ id, name }) => [id, name]));

  const changed = [...groupBy(rows, ({ date }) => date)]
    .map(([date, own]) => ({
      date,
      versions: versionsOf(own, runs, money, (id) => names.get(id) ?? id),
    }))
    .filter(({ versions }) => versions.length > 0);
  if (changed.length === 0) return {};

  const inputs = await readInputChanges(db, runs[0].runId, stored.merton.publicationLagDays);
  const paragraph = (version: Version): string =>
    [
      leadOf(version),
      ...version.changes,
      changeCauses(version.run, now, version.row.date, inputs),
    ].join(' ');

  return Object.fromEntries(changed.map(({ date, versions }) => [date, versions.map(paragraph)]));
}
