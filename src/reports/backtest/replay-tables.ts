import { type Day, dayToDate, formatDay } from '../../core/calendar/day.js';
import { listed } from '../../core/format/format-text.js';
import { counted, grouped } from '../../core/format/readable-numbers.js';
import {
  type FlatRow,
  orNull,
  type Table,
  tableOf,
  withoutEmptyColumns,
} from '../../core/table.js';
import { ALERT_KINDS } from '../../core/warnings/alert.js';
import type { AlertReplay } from '../../models/backtest/alert-replay.js';
import { SYNTHETIC_NOTICE } from '../briefing/words.js';
import { alignedText } from '../format-table.js';
import { paragraphs } from '../paragraphs.js';

export const REPLAY_TABLES = ['years', 'events', 'lists', 'alerts'] as const;

export type ReplayTable = (typeof REPLAY_TABLES)[number];

const DAYS_A_YEAR = 365.25;

const KINDS = ALERT_KINDS.filter((kind) => kind !== 'run-failed');

const dateText = (day: Day | null = null): string | null => (day === null ? null : formatDay(day));
const yearOf = (day: Day): number => dayToDate(day).getFullYear();

function yearRows({ from, to, alerts }: AlertReplay): FlatRow[] {
  const years = Array.from({ length: yearOf(to) - yearOf(from) + 1 }, (_, n) => yearOf(from) + n);

  return years.map((year) => {
    const own = alerts.filter(({ date }) => yearOf(date) === year);
    const byKind = KINDS.map((kind) => [
      kind.replaceAll('-', '_'),
      own.filter((alert) => alert.kind === kind).length,
    ]);

    return { year, alerts: own.length, ...Object.fromEntries(byKind) };
  });
}

/** A replay's rows, for files and scripts. */
export function replayTables(replay: AlertReplay): Record<ReplayTable, FlatRow[]> {
  return {
    years: yearRows(replay),
    events: replay.events.map((event) => ({
      institution: event.institution,
      date: formatDay(event.date),
      days_of_warning: event.daysOfWarning,
      listed_from: dateText(event.listedFrom),
      reasons: event.reasons.join(', ') || null,
      last_listed: dateText(event.lastListed),
      last_alert: dateText(event.lastAlert?.date),
      last_alert_kind: event.lastAlert?.kind ?? null,
    })),
    lists: replay.lists.map((record) => ({
      list: record.list,
      spells: record.spells,
      listed_days: record.listedDays,
      halved: orNull(record.halved),
      others_halved: orNull(record.othersHalved),
    })),
    alerts: replay.alerts.map(({ date, kind, institution = null, message }) => {
      return { date: formatDay(date), kind, institution, message };
    }),
  };
}

function rateSentence({ from, to, alerts }: AlertReplay): string {
  const years = (to - from + 1) / DAYS_A_YEAR;
  const nights = new Set(alerts.map(({ date }) => date)).size;

  return (
    `${counted(alerts.length, 'alert')} on ${counted(nights, 'night')} from ${formatDay(from)} ` +
    `to ${formatDay(to)}: ${grouped(alerts.length / years, 1)} a year.`
  );
}

function withoutZeroColumns(rows: FlatRow[]): Table {
  const { columns } = tableOf(rows);
  const isShown = (name: string): boolean =>
    name === 'alerts' || rows.some((row) => row[name] !== 0);
  return { columns: columns.filter(isShown), rows };
}

function eventSection({ events }: AlertReplay, rows: FlatRow[]): string {
  if (events.length === 0) return 'For the warning before each failure or rescue, give --events.\n';

  const missed = events.filter(({ listedFrom }) => listedFrom === null);
  const names = listed(missed.map(({ institution }) => institution));
  const title =
    `The firm was on the watch list on the eve of ${events.length - missed.length} of ` +
    `${counted(events.length, 'event')}.${missed.length > 0 ? ` It missed ${names}.` : ''}`;

  return paragraphs([title]) + alignedText(withoutEmptyColumns(tableOf(rows)));
}

const LISTS_TITLE =
  "How often a firm's shares halved within a year of a day on each list, and of any other day. " +
  'The last year counts as far as it goes. The list fall-alone uses nothing but share prices.';

/** The replay, for people to read. */
export function replaySummary(replay: AlertReplay): string {
  const { years, events, lists } = replayTables(replay);

  return [
    ...(replay.synthetic ? [SYNTHETIC_NOTICE] : []),
    paragraphs([rateSentence(replay)]) + alignedText(withoutZeroColumns(years)),
    eventSection(replay, events),
    paragraphs([LISTS_TITLE]) +
      alignedText(tableOf(lists), { halved: 'share', others_halved: 'share' }),
  ].join('\n');
}
