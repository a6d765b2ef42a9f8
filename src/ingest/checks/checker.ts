import { countBefore, type Day, lastOnOrBefore } from '../../core/calendar/day.js';
import { tradingDays } from '../../core/calendar/trading-days.js';
import { shortNumber } from '../../core/format/format-text.js';
import type { BalanceSheet, InputData, Institution } from '../../core/inputs/input-data.js';
import {
  capCurrency,
  ownCurrency,
  priceUnits,
  type UnitsPerBase,
  unitsPerBase,
} from '../../core/money/base-currency.js';
import type { Stop } from '../../settings/sections/ingest.js';
import type { Settings } from '../../settings/settings.js';
import type { Findings } from '../common/findings.js';

/** One institution's part of the data. */
export interface Firm extends Institution {
  /** Its rows of the prices are from `start` up to `end`. */
  start: number;
  end: number;
  /** By period end. */
  sheets: BalanceSheet[];
  /** Share counts from outside its price rows, by date. */
  counts: { date: Day[]; shares: number[] };
}

/** What a check works with. */
export interface Checker {
  data: InputData;
  firms: Firm[];
  settings: Settings;
  findings: Findings;
  perBase: UnitsPerBase;
  /** The trading days. */
  days: Int32Array;
  /** The date of the newest price of any institution. */
  lastDay: Day;
  /** The price rows at which a spike begins or ends, whose moves need no second explanation. */
  explained: Set<number>;
  /** Warns of a fault that lasts from one date to another. */
  warnOver(
    kind: string,
    reason: string,
    institution: string | null,
    date: Day,
    lastDate: Day,
  ): void;
  /** Stops the run, unless `ingest.accept` has the kind. */
  stop(kind: Stop, reason: string, institution?: string | null, date?: Day | null): void;
}

function firmsOf({ institutions, prices, balanceSheets, shareCounts }: InputData): Firm[] {
  const sheets = new Map(institutions.map(({ id }): [string, BalanceSheet[]] => [id, []]));

  const counts = new Map(
    institutions.map(({ id }): [string, { date: Day; shares: number }[]] => [id, []]),
  );

  for (const count of shareCounts) counts.get(count.institution)?.push(count);
  for (const sheet of balanceSheets) {
    sheets.get(sheet.institution)?.push(sheet);
    if (sheet.shares) {
      counts.get(sheet.institution)?.push({ date: sheet.periodEnd, shares: sheet.shares });
    }
  }

  return institutions.map((institution, i) => {
    const own = (counts.get(institution.id) ?? []).sort((a, b) => a.date - b.date);
    return {
      ...institution,
      start: countBefore(prices.institution, i),
      end: lastOnOrBefore(prices.institution, i) + 1,
      sheets: (sheets.get(institution.id) ?? []).sort((a, b) => a.periodEnd - b.periodEnd),
      counts: { date: own.map(({ date }) => date), shares: own.map(({ shares }) => shares) },
    };
  });
}

export function checkerOf(
  given: Pick<Checker, 'data' | 'settings' | 'findings' | 'stop'>,
): Checker {
  const { data, findings } = given;
  const firms = firmsOf(data);
  const lastDay = firms.reduce(
    (last, { start, end }) => (end > start ? Math.max(last, data.prices.date[end - 1]) : last),
    Number.NEGATIVE_INFINITY,
  );

  const warnOver: Checker['warnOver'] = (kind, reason, institution, date, lastDate) => {
    findings.issues.push({ kind, severity: 'warning', institution, date, lastDate, reason });
  };

  const known = { firms, perBase: unitsPerBase(data), days: tradingDays(data.prices), lastDay };
  return { ...given, ...known, explained: new Set(), warnOver };
}

/** The firm's last price row on or before a day, or -1. */
export function rowOn({ prices }: InputData, { start, end }: Firm, day: Day): number {
  const index = lastOnOrBefore(prices.date.subarray(start, end), day);
  return index < 0 ? -1 : start + index;
}

/** The market cap on a price row, or NaN. */
export function capOn({ prices }: InputData, firm: Firm, row: number): number {
  const { counts } = firm;
  if (prices.marketCap[row] > 0) return prices.marketCap[row];
  return (
    (prices.price[row] / priceUnits(firm)) *
    (prices.shares[row] || counts.shares[lastOnOrBefore(counts.date, prices.date[row])])
  );
}

/** The market cap on a price row in the currency of the firm's balance sheets, or NaN. */
export function capBesideSheets({ data, perBase }: Checker, firm: Firm, row: number): number {
  const day = data.prices.date[row];
  return (
    capOn(data, firm, row) * (perBase(ownCurrency(firm), day) / perBase(capCurrency(firm), day))
  );
}

/** How many times larger or smaller a ratio makes something. */
export function sizeOf(ratio: number): number {
  return Math.max(ratio, 1 / ratio);
}

/** Three significant digits. */
export function rough(value: number): number {
  return shortNumber(value, 3);
}
