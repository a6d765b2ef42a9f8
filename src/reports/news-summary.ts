import { type Day, formatDay } from '../core/calendar/day.js';
import { moneyScale } from '../core/money/money.js';
import { orNull, tableOf } from '../core/table.js';
import { reasonLabels } from '../models/watch/sentences.js';
import { loadedAndRanked, missingFirms } from './briefing/coverage.js';
import { newsOn } from './briefing/news.js';
import type { Results } from './data/report-data.js';
import { ReportIndex } from './data/report-index.js';
import { alignedText, type ColumnKinds } from './format-table.js';
import { paragraphs } from './paragraphs.js';

const MOST_ROWS = 10;

/** The listed firms with the highest PDs; nothing if there are none. */
export function watchSummary({ data }: ReportIndex, date: Day): string {
  const list = data.watchLists[date];
  if (!list || list.length === 0) return '';

  const firms = list.firms.slice(0, MOST_ROWS);
  const largestGap = Math.max(...firms.map(({ equityGap }) => equityGap || 0));
  const { divisor, label } = moneyScale(largestGap, data.money);
  const gap = `gap (${label})`;

  const rows = firms.map((firm) => ({
    institution: firm.institution,
    why: reasonLabels(firm.reasons.map(({ reason }) => reason)),
    since: formatDay(firm.since),
    PD: orNull(firm.pd),
    'shares, week': orNull(firm.weekReturn),
    [gap]: orNull(firm.equityGap / divisor),
    'size rank': orNull(firm.sizeRank),
  }));

  const kinds: ColumnKinds = { PD: 'share', 'shares, week': 'share', [gap]: 'amount' };
  const part = list.length > MOST_ROWS ? `: the first ${MOST_ROWS} of ${list.length}` : '';
  return `Watch list, by calibrated PD${part}\n${alignedText(tableOf(rows), kinds)}`;
}

/** What the run's summary opens with: the last day's news, and who is missing from its ranking. */
export function newsSummary(data: Results): string {
  const results = ReportIndex.of(data);
  const { date } = data.days[data.days.length - 1];
  const missing = missingFirms(results, date);

  return (
    `News of ${formatDay(date)} (${loadedAndRanked(results, date)})\n` +
    paragraphs([
      ...newsOn(results, date).map(({ text }) => text),
      ...(missing === null ? [] : [`Large, but not ranked. ${missing}`]),
    ])
  );
}
