// The watch list's objects as rows of its tables, and back.
import type { Day } from '../../core/calendar/day.js';
import type { Row } from '../../core/table.js';
import type { Reason } from '../../models/watch/reasons.js';
import type {
  FirmEvent,
  SystemState,
  WatchEntry,
  WatchEvent,
  WatchState,
} from '../../models/watch/watch-day.js';
import type { FirmFigures } from '../../models/watch/watched-firm.js';
import type { StoredValue } from '../connection/convert-values.js';

type StoredRow = Record<string, StoredValue>;

/** The column of each numeric member. */
type Columns = Record<string, string>;

const FIGURE_COLUMNS = {
  pd: 'pd',
  pdWeekAgo: 'pd_week_ago',
  dayReturn: 'day_return',
  weekReturn: 'week_return',
  returnFromHigh: 'return_from_high',
} satisfies Record<Exclude<keyof FirmFigures, 'institution'>, string>;

const ENTRY_COLUMNS = {
  ...FIGURE_COLUMNS,
  since: 'since',
  value: 'value',
  worst: 'worst',
  worstDate: 'worst_date',
  calmDays: 'calm_days',
  returnSinceCrash: 'return_since_crash',
};

const SYSTEM_COLUMNS = {
  date: 'date',
  covered: 'covered',
  medianPd: 'median_pd',
  medianWeekReturn: 'median_week_return',
  meanPd: 'mean_pd',
  meanPdWeekAgo: 'mean_pd_week_ago',
  daysSinceJump: 'days_since_jump',
} satisfies Record<keyof SystemState, string>;

function toColumns<Names extends Columns>(
  values: Record<keyof Names, number>,
  names: Names,
): StoredRow {
  const row: StoredRow = {};
  for (const member in names) row[names[member]] = values[member];
  return row;
}

/** The members that `names` lists, with NaN for NULL. */
export function fromColumns<Names extends Columns>(
  row: Row,
  names: Names,
): Record<keyof Names, number> {
  const values = {} as Record<keyof Names, number>;
  for (const member in names) values[member] = Number(row[names[member]] ?? Number.NaN);
  return values;
}

export function systemRow(system: SystemState): StoredRow {
  return toColumns(system, SYSTEM_COLUMNS);
}

export function systemOf(row: Row): SystemState {
  return fromColumns(row, SYSTEM_COLUMNS);
}

/** A row for each of a day's spells, the paused ones too. */
export function entryRows(
  { system, entries, paused }: WatchState,
  gapOf: (institution: string) => number,
): StoredRow[] {
  return [...entries, ...paused].map((entry, at) => ({
    date: system.date,
    institution: entry.institution,
    reason: entry.reason,
    ...toColumns(entry, ENTRY_COLUMNS),
    equity_gap: gapOf(entry.institution),
    paused: at >= entries.length,
  }));
}

export function entryOf(row: Row): WatchEntry {
  const { institution, reason } = row as { institution: string; reason: Reason };
  return { institution, reason, ...fromColumns(row, ENTRY_COLUMNS) };
}

/** Every row has every column, as the rows of one table must. */
export function eventRow(date: Day, event: WatchEvent): StoredRow {
  const firm = event.kind === 'system-jump' ? undefined : event;
  const noFigures = fromColumns({}, FIGURE_COLUMNS);

  return {
    date,
    kind: event.kind,
    institution: firm?.institution,
    reasons: firm && JSON.stringify(firm.reasons),
    since: firm?.since,
    cause: firm?.cause,
    run_exposure: firm?.runExposure,
    hidden_losses: firm?.hiddenLosses,
    leaders: 'leaders' in event ? JSON.stringify(event.leaders) : null,
    ...toColumns(firm ?? noFigures, FIGURE_COLUMNS),
  };
}

export function eventOf(row: Row): WatchEvent {
  if (row.kind === 'system-jump') return { kind: row.kind, leaders: JSON.parse(`${row.leaders}`) };

  const { kind, institution, since, cause } = row as unknown as FirmEvent;
  const reasons = JSON.parse(`${row.reasons}`);
  const figures = fromColumns(row, FIGURE_COLUMNS);
  const ratios = {
    ...(typeof row.run_exposure === 'number' && { runExposure: row.run_exposure }),
    ...(typeof row.hidden_losses === 'number' && { hiddenLosses: row.hidden_losses }),
  };

  return { kind, institution, reasons, since, ...(cause && { cause }), ...figures, ...ratios };
}
