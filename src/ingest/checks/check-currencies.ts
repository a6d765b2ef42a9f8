import { type Day, formatDay } from '../../core/calendar/day.js';
import type { Series } from '../../core/inputs/input-data.js';
import {
  baseCurrency,
  capCurrency,
  ownCurrency,
  statedCurrencies,
  unconvertible,
} from '../../core/money/base-currency.js';
import { currenciesOf, exchangeRate, type QuoteOn } from '../../core/money/exchange-rates.js';
import { upperMedian } from '../../numerics/median.js';
import { listed } from '../common/findings.js';
import { type Checker, rough, sizeOf } from './checker.js';
import { usualRange } from './usual-exchange-rates.js';

/** Monthly rates are in ordinary use. */
const OLDEST_QUOTE_DAYS = 45;
/** A day's move that few currencies have made; the franc rose by under a fifth in January 2015. */
const JUMP = 1.3;

function holdersOf(code: string, { firms }: Checker): string {
  const holders = firms.filter((firm) => [ownCurrency(firm), capCurrency(firm)].includes(code));
  return (
    listed(
      holders.map(({ id }) => id),
      4,
    ) || 'exposures'
  );
}

/** Whether there is a base, and a rate from it to every currency. Says if all is well. */
function checkConvertible(checker: Checker): boolean {
  const { data, stop } = checker;
  const base = baseCurrency(data);
  const lacking = unconvertible(data);
  if (lacking.length === 0) return true;

  const where = listed(lacking.map((code) => `${code} (${holdersOf(code, checker)})`));
  const rates = 'fx.csv with date, currency and fx_rate, or the reference rates of the ECB';
  stop(
    'mixed-currencies',
    base === null
      ? `the figures are in ${where}: set currency.base, and add ${rates}`
      : `there is no exchange rate from ${base} to ${where}: add ${rates}`,
  );

  return false;
}

/** An institution with no currency is taken to be in the base, so that must not be a guess. */
function checkUnstated({ data, firms, findings, stop }: Checker): void {
  const unstated = firms.filter((firm) => ownCurrency(firm) === null && firm.sheets.length > 0);
  const stated = statedCurrencies(data);
  if (data.baseCurrency || unstated.length === 0 || stated.length === 0) return;

  const reason =
    `no currency is stated for ${listed(
      unstated.map(({ id }) => id),
      6,
    )}, and ` +
    `${listed(stated)} for the rest: set currency.base to theirs, or state it in institutions.csv`;

  if (data.fxRates) stop('mixed-currencies', reason);
  else if (firms.some(({ currency }) => currency)) findings.warn('mixed-currencies', reason);
}

function checkDates(code: string, quoteOn: QuoteOn, days: Day[], checker: Checker): void {
  const { data, firms, findings } = checker;
  const own = firms.filter((firm) => [ownCurrency(firm), capCurrency(firm)].includes(code));
  const spans = own.flatMap(({ start, end }) =>
    end > start ? [data.prices.date[start], data.prices.date[end - 1]] : [],
  );

  const first = Math.min(...spans);
  const last = Math.max(...spans);
  const needed = spans.length > 0 ? days.filter((day) => day >= first && day <= last) : days;
  const quotes = needed.map(quoteOn);

  const lastWithout = needed[quotes.findLastIndex(({ rate }) => Number.isNaN(rate))];
  if (lastWithout !== undefined) {
    findings.warn(
      'no-exchange-rate',
      `no rate for ${code} is known up to ${formatDay(lastWithout)}, so until then ` +
        `there are no results for ${holdersOf(code, checker)}`,
      null,
      lastWithout,
    );
  }

  // A single quote is a constant rate, as for a peg.
  const isConstant = quoteOn(Number.POSITIVE_INFINITY).asOf === quotes[0]?.asOf;
  const isOld = (at: number): boolean => needed[at] - quotes[at]?.asOf > OLDEST_QUOTE_DAYS;
  for (const [at, day] of needed.entries()) {
    if (!isOld(at) || isOld(at + 1) || (isConstant && hasOnlyConstants(code, checker))) continue;

    const since = formatDay(quotes[at].asOf);
    const reason = `the rate for ${code} of ${since} is still in use on ${formatDay(day)}`;
    findings.warn('exchange-rate-stale', reason, null, day);
  }
}

function hasOnlyConstants(code: string, { data }: Checker): boolean {
  const own = [...(data.fxRates ?? [])].filter(([pair]) => currenciesOf(pair).includes(code));
  return own.every(([, { date }]) => date.length === 1);
}

function checkDirection(pair: string, { value }: Series, { findings }: Checker): void {
  const [from, to] = currenciesOf(pair);
  const range = usualRange(from, to);
  if (!range) return;

  const typical = upperMedian([...value]);
  const isUsual = (rate: number): boolean => rate >= range[0] && rate <= range[1];
  if (isUsual(typical) || !isUsual(1 / typical)) return;

  findings.warn(
    'exchange-rate-inverted',
    `one ${from} is said to buy about ${rough(typical)} ${to}, which seems upside down: ` +
      `it has usually bought ${rough(range[0])} to ${rough(range[1])}`,
  );
}

function checkJumps(pair: string, { date, value }: Series, { findings }: Checker): void {
  for (let row = 1; row < date.length; row++) {
    if (date[row] - date[row - 1] > 7 || sizeOf(value[row] / value[row - 1]) < JUMP) continue;

    const step = `${pair} goes from ${value[row - 1]} to ${value[row]} on ${formatDay(date[row])}`;
    const isFlip = sizeOf(value[row] * value[row - 1]) < 1.1;
    const reason = isFlip ? `${step}, as if it were turned upside down` : step;
    findings.warn('exchange-rate-jump', reason, null, date[row]);
  }
}

/** Whether each institution has the interest rate of its currency and the index of its market. */
function checkOwnSeries(checker: Checker): void {
  const { data, firms, findings } = checker;
  const base = baseCurrency(data);
  const listedFirms = firms.filter(({ start, end }) => end > start);

  for (const code of new Set(listedFirms.map(ownCurrency))) {
    const own = code ?? base;
    if (own === null || data.currencyRates?.has(own)) continue;
    if (own === base && (data.rates.date.length > 0 || !data.currencyRates)) continue;

    findings.warn(
      'no-currency-rate',
      `there is no interest rate for ${own}, so its institutions have the system's`,
    );
  }

  const homeless = listedFirms.filter(({ market }) => !data.markets?.has(market ?? ''));
  if (data.markets && data.market.date.length === 0 && homeless.length > 0) {
    findings.warn(
      'no-market-index',
      `there is no index for the whole system, so ${listed(
        homeless.map(({ id }) => id),
        6,
      )} ` +
        "have the mean of the markets': give each a market, or choose an index in ingest.market",
    );
  }

  for (const name of new Set(listedFirms.flatMap(({ market }) => market ?? []))) {
    if (data.markets?.has(name)) continue;

    // With no index for any market, the column only says which exchange an institution is on.
    const reason = `the market ${name} has no index, so its institutions have the system's`;
    findings[data.markets ? 'warn' : 'note']('no-market-index', reason);
  }
}

/** Whether every amount can be brought into one currency, at rates that look right. */
export function checkCurrencies(checker: Checker): void {
  const { data } = checker;
  const base = baseCurrency(data);
  if (!checkConvertible(checker)) return;

  checkUnstated(checker);
  checkOwnSeries(checker);

  const foreign = statedCurrencies(data).filter((code) => code !== base);
  if (base === null || foreign.length === 0) return;

  const days = [...checker.days];
  for (const code of foreign) {
    const quoteOn = exchangeRate(data.fxRates, base, code);
    if (quoteOn) checkDates(code, quoteOn, days, checker);
  }

  // The ECB's file has dozens of currencies that do not matter here.
  const pairs = [...(data.fxRates ?? [])];
  const isOurs = (code: string): boolean => code === base || foreign.includes(code);
  const isShared = (code: string): boolean =>
    pairs.filter(([pair]) => currenciesOf(pair).includes(code)).length > 1;

  for (const [pair, series] of pairs) {
    if (!currenciesOf(pair).every((code) => isOurs(code) || isShared(code))) continue;

    checkDirection(pair, series, checker);
    checkJumps(pair, series, checker);
  }
}
