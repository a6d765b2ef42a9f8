import { allFinished } from '../../core/all-finished.js';
import { type Day, formatDay } from '../../core/calendar/day.js';
import { VERSION } from '../../core/files/package-files.js';
import { groupWarnings } from '../../core/warnings/open-warning.js';
import { readOpenWarnings } from '../../store/alerts/open-warnings.js';
import type { Database } from '../../store/connection/database.js';
import { readGsibScores } from '../../store/results/gsib-scores.js';
import { readSql } from '../../store/sql/sql-file.js';
import type { Presentation } from '../presentation.js';
import { readChanges } from '../record/read-changes.js';
import { readFunding } from './read-funding.js';
import { readOutline } from './read-outline.js';
import { readDetails } from './read-results.js';
import { readTrends } from './read-trends.js';
import { readWhatIfData } from './read-what-if-data.js';
import type { IssueCount, ReportData } from './report-data.js';
import { shownSettings } from './shown-settings.js';

/** What the page shows of the history up to a scored day. */
export async function readReportData(
  db: Database,
  date: Day,
  presentation: Presentation,
): Promise<ReportData> {
  const [outline, open, issues, gsibScores] = await allFinished([
    readOutline(db, date, presentation.stored, 'month-ends'),
    readOpenWarnings(db, date),
    db.rows<IssueCount>(readSql('report-issues'), { date: formatDay(date) }),
    readGsibScores(db, date),
  ]);

  const warned = open.flatMap(({ institution }) => institution ?? []);
  const dates = outline.days.map((day) => day.date);
  const [results, trends, whatIfs, changes] = await allFinished([
    readDetails(db, outline, presentation, warned),
    readTrends(db, outline),
    readWhatIfData(db, outline, presentation.stored),
    readChanges(db, dates, presentation),
  ]);

  const warnings = groupWarnings(open).map((group) => ({
    ...group,
    institutions: open.flatMap(
      ({ kind, institution }) => (kind === group.kind && institution) || [],
    ),
  }));

  return {
    ...results,
    version: VERSION,
    stamp: presentation.stamp,
    changes,
    gsibScores,
    issues,
    warnings,
    funding: await readFunding(db, date, results.institutions),
    settings: shownSettings(presentation.stored),
    trends,
    whatIfs,
  };
}
