import { countBefore, lastOnOrBefore } from '../../core/calendar/day.js';
import { holidaysByInstitution } from '../../core/calendar/exchange-holidays.js';
import { isQuote, tradingDays } from '../../core/calendar/trading-days.js';
import { groupBy } from '../../core/group-by.js';
import type {
  BalanceSheet,
  InputData,
  Institution,
  PriceRows,
} from '../../core/inputs/input-data.js';
import {
  baseCurrency,
  capCurrency,
  ownCurrency,
  priceUnits,
  statedCurrencies,
  unitsPerBase,
} from '../../core/money/base-currency.js';
import { alignEquity, type EquitySeries, Flag } from './align-equity.js';
import { calendarOf, equityOnAllDays } from './calendar.js';
import { type MarketSeries, ownSeries, systemSeries } from './market-series.js';
import type { MertonSettings } from './options.js';
import { disclosed, inForceInTurn } from './point-in-time.js';
import { missing, rollingDeviation } from './rolling.js';
import { shareCountOn } from './share-counts.js';

interface DebtSeries {
  debt: Float64Array;
  /** Book total assets, from the sheet that gave the debt. */
  bookAssets: Float64Array;
}

/**
 * An institution's inputs, one value a trading day; NaN where there is none. It has a rate and a
 * market only where they are not the system's.
 *
 * Amounts are in the base currency at the day's exchange rate, and returns are local. Merton's
 * model does not depend on the unit of money, so an exchange rate moves sizes and never a PD.
 */
export interface InstitutionSeries extends EquitySeries, DebtSeries, Partial<MarketSeries> {
  id: string;
  equityVol: Float64Array;
  /** Units of its own currency for one of the base, unless that is the base. */
  fxRate?: Float64Array;
}

/** The inputs as they were known on each trading day. A "day index" is a position in `days`. */
export interface Panel extends MarketSeries {
  days: Int32Array;
  /** @deprecated It is never set. */
  cut?: number;
  /** In the order of `InputData.institutions`. */
  institutions: InstitutionSeries[];
}

/** The yearly volatility on each day. */
function volatilities(
  returns: Float64Array,
  { volatilityWindow, daysPerYear }: MertonSettings,
): Float64Array {
  const vols = rollingDeviation(returns, volatilityWindow);
  const scale = Math.sqrt(daysPerYear);
  for (let t = 0; t < vols.length; t++) vols[t] *= scale;

  return vols;
}

function rowsOnDays(prices: PriceRows, institution: number, days: Int32Array): Int32Array {
  const rowOn = new Int32Array(days.length).fill(-1);
  const end = lastOnOrBefore(prices.institution, institution) + 1;
  let t = 0;
  for (let row = countBefore(prices.institution, institution); row < end; row++) {
    if (!isQuote(prices, row)) continue;
    while (days[t] < prices.date[row]) t++;

    // A quote that only fills in a holiday has no day.
    if (days[t] === prices.date[row]) rowOn[t] = row;
  }

  return rowOn;
}

function debtOf(sheet: BalanceSheet, settings: MertonSettings): number | null {
  if (settings.debt === 'total-liabilities') return sheet.totalLiabilities;
  if (sheet.shortTermDebt === null || sheet.longTermDebt === null) return null;
  return sheet.shortTermDebt + sheet.longTermDebt / 2;
}

function alignDebt(
  sheets: BalanceSheet[],
  days: Int32Array,
  flags: Uint8Array,
  settings: MertonSettings,
): DebtSeries {
  const inForce = inForceInTurn(
    disclosed(sheets, settings, (sheet) => (debtOf(sheet, settings) === null ? null : sheet)),
  );

  const series = { debt: missing(days.length), bookAssets: missing(days.length) };
  for (const [at, { known, value: sheet }] of inForce.entries()) {
    const start = countBefore(days, known);
    const end = at + 1 < inForce.length ? countBefore(days, inForce[at + 1].known) : days.length;
    const fresh = lastOnOrBefore(days, sheet.periodEnd + settings.maxSheetAgeDays) + 1;

    series.debt.fill(debtOf(sheet, settings) ?? Number.NaN, start, Math.min(end, fresh));
    series.bookAssets.fill(sheet.totalAssets ?? Number.NaN, start, Math.min(end, fresh));
    for (let t = Math.max(start, fresh); t < end; t++) flags[t] |= Flag.sheetTooOld;
  }

  return series;
}

/** The series with its amounts in the base currency. */
function inBase(
  series: InstitutionSeries,
  institution: Institution,
  ratesOf: (currency: string | null) => Float64Array | undefined,
): InstitutionSeries {
  const fxRate = ratesOf(ownCurrency(institution));
  const converted = (amounts: Float64Array, rates: Float64Array | undefined): Float64Array =>
    rates ? amounts.map((amount, t) => amount / rates[t]) : amounts;

  return {
    ...series,
    equity: converted(series.equity, ratesOf(capCurrency(institution))),
    debt: converted(series.debt, fxRate),
    bookAssets: converted(series.bookAssets, fxRate),
    ...(fxRate && { fxRate }),
  };
}

/** For each currency but the base, its units for one of the base on each day. */
function alignExchangeRates(data: InputData, days: Int32Array): Map<string | null, Float64Array> {
  const base = baseCurrency(data);
  const perBase = unitsPerBase(data);
  const foreign = statedCurrencies(data).filter((code) => code !== base);

  return new Map(
    foreign.map((code) => [code, Float64Array.from(days, (day) => perBase(code, day))]),
  );
}

/** Lines the inputs up on the trading days, using on each day only what was known by then. */
export function alignPanel(data: InputData, settings: MertonSettings): Panel {
  const { prices } = data;
  const carryDays = settings.carryForwardDays;
  const days = tradingDays(prices);
  const holidays = holidaysByInstitution(data, days);
  const base = baseCurrency(data);
  const fxRates = alignExchangeRates(data, days);
  const sheetsOf = groupBy(data.balanceSheets, (sheet) => sheet.institution);
  const countsOf = groupBy(data.shareCounts, (count) => count.institution);

  const institutions = data.institutions.map((institution, index): InstitutionSeries => {
    const { id, exitDate } = institution;
    const sheets = sheetsOf.get(id) ?? [];
    const sharesOn = shareCountOn(countsOf.get(id) ?? [], sheets, settings);
    const calendar = calendarOf(days, holidays[index]);
    const rowOn = rowsOnDays(prices, index, calendar.openDays);
    const source = { prices, rowOn, sharesOn, exitDate, priceUnits: priceUnits(institution) };
    const equity = equityOnAllDays(
      alignEquity(source, calendar.openDays, carryDays),
      calendar,
      exitDate,
    );

    const equityVol = volatilities(equity.equityReturn, settings);
    const debt = alignDebt(sheets, days, equity.flags, settings);
    const own = ownSeries(institution, data, calendar, { base, carryDays });
    const series = { id, ...equity, equityVol, ...debt, ...own };
    return inBase(series, institution, (currency) => fxRates.get(currency));
  });

  return { days, institutions, ...systemSeries(data, days, carryDays) };
}
