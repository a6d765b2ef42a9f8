import { groupBy } from '../core/group-by.js';
import type { InputData, PriceRows, QuarterlyReport } from '../core/inputs/input-data.js';
import { compareIds } from '../core/inputs/input-data.js';
import { filterReports, REPORT_NAMES, type ReportName } from '../core/inputs/input-reports.js';
import type { DataIssue } from '../core/warnings/data-issue.js';
import { changedCurrencies, keptCaps, keptExits, keptLoans } from './kept-figures.js';
import { filterPrices, mergePrices, renumber } from './price-rows.js';
import {
  countRows,
  fromRows,
  type InputRows,
  mapKinds,
  RECORD_KINDS,
  type RecordKind,
  type RecordOf,
  type Records,
  toRows,
} from './records.js';
import { mergeSeries } from './series-rows.js';

/** What must be stored to bring the stored inputs up to date. */
export interface InputChanges {
  /** What the price rows' institution numbers refer to. */
  institutionIds: string[];
  /** New rows, and new versions of stored ones. */
  written: InputRows;
  removed: InputRows;
}

export interface InputUpdate {
  /** The whole history after the changes. */
  data: InputData;
  changes: InputChanges;
  rowsAdded: number;
  /** Stored rows that were restated or removed. */
  rowsChanged: number;
}

function mergeRecords<Kind extends RecordKind>(
  kind: Kind,
  stored: Records,
  incoming: Records,
): RecordOf<Kind>[] {
  if (incoming[kind].length === 0) return stored[kind];

  const { key, values } = RECORD_KINDS[kind];
  const keyOf = (record: RecordOf<Kind>): string => key.map((field) => record[field]).join('\0');
  const merged = new Map<string, RecordOf<Kind>>(
    stored[kind].map((record) => [keyOf(record), record]),
  );

  for (const record of incoming[kind]) {
    const old = merged.get(keyOf(record));
    const restated = values.filter(
      (field) => (record[field] ?? null) !== null && record[field] !== old?.[field],
    );
    if (old && restated.length === 0) continue;

    const next = { ...(old ?? record) };
    for (const field of restated) next[field] = record[field];
    merged.set(keyOf(record), next);
  }

  return [...merged.values()];
}

/**
 * Stored reports with no publication date whose figures now come with one. Left in place, they
 * would go on being known after the assumed lag, whatever the date says.
 */
function supersededReports<Name extends ReportName>(
  name: Name,
  stored: Records,
  incoming: Records,
): RecordOf<Name>[] {
  const undated = stored[name].filter(({ published }) => published === null);
  if (undated.length === 0 || incoming[name].every(({ published }) => published === null))
    return [];

  const { key, values } = RECORD_KINDS[name];
  const periodOf = (report: RecordOf<Name>): string =>
    key.map((field) => (field === 'published' ? '' : report[field])).join('\0');
  const given = groupBy<RecordOf<Name>, string>(incoming[name], periodOf);

  return undated.filter((old) => {
    const ofPeriod = given.get(periodOf(old)) ?? [];
    const repeatsIt = (report: RecordOf<Name>): boolean =>
      values.every((field) => (old[field] ?? null) === null || old[field] === report[field]);

    return ofPeriod.every(({ published }) => published !== null) && ofPeriod.some(repeatsIt);
  });
}

/**
 * Lays a run's inputs over the stored history. They may be the whole history or only new rows: a
 * row or a figure that they lack stays as stored, so a missing or shortened file erases nothing.
 */
export function mergeInputs(
  stored: InputData,
  incoming: InputData,
): InputUpdate & { issues: DataIssue[] } {
  const held = toRows(stored);
  const given = toRows(incoming);
  const superseded = new Set<QuarterlyReport>(
    REPORT_NAMES.flatMap((name) => supersededReports(name, held, given)),
  );

  const old = { ...held, ...filterReports(held, (report) => !superseded.has(report)) };
  const merged = mapKinds((kind) => mergeRecords(kind, old, given));
  const institutionIds = merged.institutions.map(({ id }) => id).sort(compareIds);

  const pricesOf = (data: InputData): PriceRows =>
    renumber(
      data.prices,
      data.institutions.map(({ id }) => id),
      institutionIds,
    );

  const prices = mergePrices(pricesOf(stored), pricesOf(incoming));
  const series = mergeSeries(old.series, given.series);
  const whole = { ...merged, prices: prices.merged, series: series.merged };

  const newRecords = mapKinds((kind) => {
    if (given[kind].length === 0) return [];

    const unchanged = new Set<object>(old[kind]);
    return merged[kind].filter((record) => !unchanged.has(record));
  });

  const written = { ...newRecords, prices: prices.written, series: series.written };
  const removed = {
    ...mapKinds(() => []),
    ...filterReports(held, (report) => superseded.has(report)),
    prices: filterPrices(prices.written, () => false),
    series: [],
  };

  const rowsAdded = countRows(whole) - countRows(old);
  return {
    data: fromRows(whole),
    changes: { institutionIds, written, removed },
    rowsAdded,
    rowsChanged: countRows(written) - rowsAdded + superseded.size,
    issues: [
      ...keptExits(stored, incoming),
      ...changedCurrencies(stored, merged.institutions),
      ...keptLoans(stored, incoming),
      ...keptCaps(prices.withOldCap, institutionIds),
    ],
  };
}
