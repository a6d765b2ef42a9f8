import { formatDay } from '../../core/calendar/day.js';
import { isQuote } from '../../core/calendar/trading-days.js';
import type { InputData, Series } from '../../core/inputs/input-data.js';
import { upperMedian } from '../../numerics/median.js';
import { listed } from '../common/findings.js';
import { weekdayOf } from '../values/parse-date.js';
import { type Checker, capOn, type Firm } from './checker.js';

const REMEDIES: Record<string, string> = {
  prices: 'add prices.csv with date, institution, price and market_cap',
  'market caps or share counts':
    'add a market_cap or shares column to the prices, or a file of either',
  'balance sheets': 'add balance_sheets.csv with period_end, institution and total_liabilities',
  'market index':
    'add market.csv with date and level, or name a series among the prices in ingest.market',
  rates: 'add rates.csv with date and rate; one early row gives a constant rate',
};

const NEEDS_LISTED =
  'spreads or PDs alone give no score, since every basis needs at least two listed institutions ' +
  'with share prices';

function hasCreditQuotes({ spreads, suppliedPds }: InputData): boolean {
  return Boolean(spreads?.size || suppliedPds?.size);
}

/** The kinds of input that a run needs and the data do not have at all. */
export function missingKinds({
  prices,
  shareCounts,
  balanceSheets,
  market,
  markets,
  rates,
  currencyRates,
}: InputData): string[] {
  const given = (values: Float64Array): boolean => values.some((value) => value > 0);
  const sized =
    given(prices.marketCap) ||
    shareCounts.length > 0 ||
    given(prices.shares) ||
    balanceSheets.some(({ shares }) => shares);

  const present = [
    prices.date.some((_, row) => isQuote(prices, row)),
    sized || prices.date.length === 0,
    balanceSheets.length,
    market.date.length || markets?.size,
    rates.date.length || currencyRates?.size,
  ];

  return Object.keys(REMEDIES).filter((_, i) => !present[i]);
}

function hasDebt({ sheets }: Firm, { settings }: Checker): boolean {
  const total = settings.merton.debt === 'total-liabilities';
  return sheets.some(
    (sheet) =>
      (total ? sheet.totalLiabilities : (sheet.shortTermDebt ?? sheet.longTermDebt)) !== null,
  );
}

function checkInstitutions(checker: Checker): void {
  const { data, firms, findings, settings, stop } = checker;
  const debt =
    settings.merton.debt === 'total-liabilities'
      ? 'total_liabilities'
      : 'short_term_debt and long_term_debt';

  const priced = firms.filter(({ start, end }) => end > start);
  const indebted = firms.filter((firm) => hasDebt(firm, checker));

  const names = (some: Firm[]): string =>
    listed(
      some.map(({ id }) => id),
      6,
    );

  if (indebted.length === 0) stop('missing-input', `no balance sheet has ${debt}`);
  else if (!priced.some((firm) => hasDebt(firm, checker))) {
    const sides = `prices are for ${names(priced)}, and balance sheets for ${names(indebted)}`;
    stop('no-overlap', `no institution has both: ${sides}; ingest.aliases joins different names`);
  } else {
    if (priced.length === 1 && hasCreditQuotes(data)) {
      findings.warn('missing-input', `only ${priced[0].id} has prices: ${NEEDS_LISTED}`);
    }

    for (const firm of firms) {
      const { id, start, end } = firm;
      const warn = (lack: string): void =>
        findings.warn(
          'unmatched-institution',
          `${id} ${lack}, so it is not scored yet; if it goes by another name, set ingest.aliases`,
          id,
        );

      // An unlisted institution is scored on the cds basis alone.
      if (end === start && data.spreads?.has(id)) {
        if (!hasDebt(firm, checker)) warn(`has spreads but no balance sheet with ${debt}`);
      } else if (end === start) {
        // With funding reports it can be on the watch list, and needs no shares.
        if (data.funding?.some(({ institution }) => institution === id)) continue;

        warn(firm.sheets.length > 0 ? 'has balance sheets but no prices' : 'has no prices');
      } else if (!hasDebt(firm, checker)) warn(`has prices but no balance sheet with ${debt}`);
      else if (
        !data.prices.date.subarray(start, end).some((_, i) => capOn(data, firm, start + i) > 0)
      ) {
        warn('has prices but no market cap or share count');
      }
    }
  }
}

function checkCalendar({ settings, findings, stop }: Checker, days: number[]): void {
  const gaps = days.slice(1).map((day, i) => day - days[i]);
  const { daysPerYear } = settings.merton;
  const typical = upperMedian(gaps);

  if (gaps.length >= 10 && typical * daysPerYear > 3 * 365) {
    stop(
      'not-daily',
      `the prices are ${typical} days apart, but merton.daysPerYear is ${daysPerYear}: give daily prices, or change it and the windows`,
    );
  }

  for (const [i, gap] of gaps.entries()) {
    if (gap > Math.max(30, 5 * typical)) {
      findings.warn(
        'price-gap',
        `no institution has a price in the ${gap} days after ${formatDay(days[i])}`,
        null,
        days[i + 1],
      );
    }
  }

  const weekend = days.filter((day) => weekdayOf(day) % 6 === 0);
  if (weekend.length > days.length / 4 && daysPerYear < 300 && typical === 1) {
    findings.warn(
      'weekend-prices',
      `${weekend.length} of the ${days.length} dates with prices are Saturdays or Sundays, and count as trading days`,
    );
  }
}

/** The dates on which any of the series has a value. */
function datesOfAny(system: Series, others: Map<string, Series> = new Map()): Pick<Series, 'date'> {
  if (others.size === 0) return system;

  const all = [system, ...others.values()].flatMap(({ date }) => [...date]);
  return { date: Int32Array.from(new Set(all)).sort() };
}

/** The daily results say which institution lacks its own index or rate. */
function checkSeriesDates({ data, findings, stop }: Checker, days: number[]): void {
  const market = datesOfAny(data.market, data.markets);
  const rates = datesOfAny(data.rates, data.currencyRates);
  const last = days[days.length - 1];
  const levels = new Set(market.date);
  const shared = days.filter((day) => levels.has(day)).length;

  const within = days.filter(
    (day) => day >= market.date[0] && day <= market.date[market.date.length - 1],
  ).length;

  const span = `${formatDay(days[0])} to ${formatDay(last)}`;
  if (shared === 0) {
    stop('no-overlap', `the market index has no level on any date of the prices, ${span}`);
  }
  // Dates that are a day out meet on four days in five.
  else if (shared < days.length / 2 || shared < 0.85 * within) {
    findings.warn(
      'market-gaps',
      `the market index has a level on only ${shared} of the ${days.length} dates of the prices, ${span}`,
    );
  }

  if (rates.date[0] > last) stop('no-overlap', `the rates start after the prices, ${span}, end`);
  for (const [name, { date }, patience] of [
    ['market index', market, 7],
    ['rate', rates, 100],
  ] as const) {
    const end = date[date.length - 1];
    if (date.length > 1 && last - end > patience) {
      findings.warn(
        'series-ends-early',
        `the ${name} ends on ${formatDay(end)}, ${last - end} days before the prices`,
        null,
        last,
      );
    }
  }
}

/** Whether every kind of input is there, for the same institutions and days. */
export function checkCoverage(checker: Checker): void {
  const missing = missingKinds(checker.data);
  for (const kind of missing) {
    const why = kind === 'prices' && hasCreditQuotes(checker.data) ? `; ${NEEDS_LISTED}` : '';
    checker.stop('missing-input', `the data have no ${kind}: ${REMEDIES[kind]}${why}`);
  }

  if (missing.length > 0) return;

  checkInstitutions(checker);
  const days = [...checker.days];
  checkCalendar(checker, days);
  checkSeriesDates(checker, days);
}
