import { exchangesOf } from '../../core/calendar/exchange-holidays.js';
import type { PriceRows } from '../../core/inputs/input-data.js';
import { upperMedian } from '../../numerics/median.js';
import { listed } from '../common/findings.js';
import type { Checker, Firm } from './checker.js';

/** A correlation with the others' day before that matters, and its least standard errors. */
const LEAST_LAG = 0.15;
const STANDARD_ERRORS = 4.5;

/** Returns are cut off at this many times their median size, lest one crash decide. */
const CLIP = 4;

interface Group {
  name: string;
  /** The mean of its members' returns on each day; NaN where none has one. */
  returns: Float64Array;
}

/** A firm's returns on the days, in units of their median size. */
function scaledReturns(prices: PriceRows, { start, end }: Firm, days: Int32Array): Float64Array {
  const { date, price, marketCap, equityReturn } = prices;
  const returns = new Float64Array(days.length).fill(Number.NaN);

  for (let row = end - 1, t = days.length - 1; row > start && date[row] >= days[0]; row--) {
    while (days[t] > date[row]) t--;

    const figure = price[row] > 0 ? price : marketCap;
    const given = equityReturn[row];
    if (days[t] === date[row])
      returns[t] = Number.isNaN(given) ? figure[row] / figure[row - 1] - 1 : given;
  }

  const sizes = new Float64Array(returns.length);
  for (let t = 0; t < sizes.length; t++) sizes[t] = Math.abs(returns[t]);

  const scale = upperMedian(sizes);
  for (let t = 0; t < returns.length; t++) {
    returns[t] = Math.max(-CLIP, Math.min(CLIP, returns[t] / scale));
  }

  return returns;
}

/** The sum and the number of the series' values on each day. */
function totalsOf(series: Float64Array[], length: number): [Float64Array, Float64Array] {
  const sums = new Float64Array(length);
  const counts = new Float64Array(length);
  for (const values of series) {
    for (let t = 0; t < length; t++) {
      if (Number.isNaN(values[t])) continue;
      sums[t] += values[t];
      counts[t]++;
    }
  }

  return [sums, counts];
}

/** The correlation of one series with the other's day before, and the days that it rests on. */
function lagCorrelation(today: Float64Array, before: Float64Array): { rho: number; days: number } {
  let products = 0;
  let todaySquares = 0;
  let beforeSquares = 0;
  let days = 0;

  // Daily means are too small to matter here.
  for (let t = 1; t < today.length; t++) {
    if (Number.isNaN(today[t] + before[t - 1])) continue;
    products += today[t] * before[t - 1];
    todaySquares += today[t] ** 2;
    beforeSquares += before[t - 1] ** 2;
    days++;
  }

  return { rho: products / Math.sqrt(todaySquares * beforeSquares), days };
}

/** The correlation with the other's day before, if it is clear and runs one way only; else 0. */
function lagBehind(own: Float64Array, other: Float64Array): number {
  const { rho, days } = lagCorrelation(own, other);
  const isClear = rho >= Math.max(LEAST_LAG, STANDARD_ERRORS / Math.sqrt(days));
  return isClear && rho - lagCorrelation(other, own).rho >= LEAST_LAG ? rho : 0;
}

/** The exchanges that take up another exchange's moves a day late. */
function lateExchanges(groups: Group[]): string[] {
  return groups.flatMap(({ name, returns }) => {
    const lags = groups.map((other) => lagBehind(returns, other.returns));
    const most = Math.max(...lags);
    return most > 0 ? `${name} (${most.toFixed(2)} with ${groups[lags.indexOf(most)].name})` : [];
  });
}

/** Where no exchanges are stated: the institutions that take up the others' moves a day late. */
function lateFirms(firms: Group[], length: number): string[] {
  const [sums, counts] = totalsOf(
    firms.map(({ returns }) => returns),
    length,
  );

  return firms.flatMap(({ name, returns }) => {
    const others = sums.map((total, t) =>
      Number.isNaN(returns[t]) ? total / counts[t] : (total - returns[t]) / (counts[t] - 1),
    );

    const lag = lagBehind(returns, others);
    return lag > 0 ? `${name} (${lag.toFixed(2)})` : [];
  });
}

/** Warns if, in the latest window, some prices answer the others' news only on the next day. */
export function checkClosingTimes(checker: Checker): void {
  const { data, firms, settings, findings } = checker;
  if (settings.network.returnDays > 1) return;

  const days = checker.days.slice(-settings.network.window);
  const isMisdated = ({ id }: Firm): boolean =>
    findings.issues.some(({ kind, institution }) => kind === 'misdated' && institution === id);

  // Longer returns would only hide a wrong date.
  const byFirm = firms.map((firm) => ({
    name: firm.id,
    returns: scaledReturns(
      data.prices,
      isMisdated(firm) ? { ...firm, end: firm.start } : firm,
      days,
    ),
  }));

  const byExchange = exchangesOf(data).map(({ name, members }) => {
    const [sums, counts] = totalsOf(
      members.map((i) => byFirm[i].returns),
      days.length,
    );
    return { name: name || 'the rest', returns: sums.map((total, t) => total / counts[t]) };
  });

  const late = byExchange.length > 1 ? lateExchanges(byExchange) : lateFirms(byFirm, days.length);
  if (late.length === 0) return;

  findings.warn(
    'asynchronous-prices',
    `the returns of ${listed(late, 6)} are correlated with the others' of the day before, as ` +
      'when exchanges close hours apart: same-day correlations are then too low, and Granger ' +
      'links spurious; set network.returnDays to 2 or 5',
  );
}
