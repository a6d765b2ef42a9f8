import { type Day, formatDay, lastOnOrBefore } from '../../core/calendar/day.js';
import type { PriceRows } from '../../core/inputs/input-data.js';
import { aliasAdvice } from './check-renames.js';
import type { Checker, Firm } from './checker.js';

/** The same moves on this many days running are no coincidence. */
const SAME_DAYS = 20;

/**
 * The moves of the days up to a row, in thousandths of a percent; none if the price hardly moved.
 */
function movesTo({ price, marketCap }: PriceRows, row: number): Int32Array | undefined {
  const values = price[row] > 0 ? price : marketCap;
  const moves = new Int32Array(SAME_DAYS);
  let moved = 0;
  for (let i = 0; i < SAME_DAYS; i++) {
    moves[i] = Math.round(1e5 * (values[row - i] / values[row - i - 1] - 1));
    if (moves[i] !== 0) moved++;
  }

  return moved < SAME_DAYS / 2 ? undefined : moves;
}

/** The last date on which two firms, alike up to the second's `row`, still have the same moves. */
function lastAlike(prices: PriceRows, twin: Firm, firm: Firm, row: number): Day {
  const { date } = prices;
  const twinDates = date.subarray(twin.start, twin.end);

  for (let own = firm.end - 1; own > row; own--) {
    const other = twin.start + lastOnOrBefore(twinDates, date[own]);
    if (date[other] !== date[own]) continue;

    const moves = movesTo(prices, own)?.join();
    if (moves !== undefined && moves === movesTo(prices, other)?.join()) return date[own];
  }

  return date[row];
}

/** Two institutions with the same returns for weeks: one file under two names. */
export function checkSameSeries({ data: { prices }, firms, warnOver }: Checker): void {
  const seen = new Map<string, Firm>();
  for (const firm of firms) {
    // Histories are sampled at their end and on every 26th Wednesday, so that those of different
    // lengths still meet.
    for (let row = firm.start + SAME_DAYS; row < firm.end; row++) {
      const moves =
        row === firm.end - 1 || prices.date[row] % 182 === 6 ? movesTo(prices, row) : undefined;
      if (!moves) continue;

      const key = `${prices.date[row]} ${moves.join()}`;
      const twin = seen.get(key);
      seen.set(key, firm);

      if (!twin) continue;

      const reason = `${twin.id} and ${firm.id} have the same price moves in the ${SAME_DAYS} days to ${formatDay(prices.date[row])}`;
      const advice = `is one a copy of the other? Or, ${aliasAdvice(twin.id, firm.id)}`;
      const last = lastAlike(prices, twin, firm, row);
      warnOver('same-series', `${reason}: ${advice}`, firm.id, prices.date[row], last);

      break;
    }
  }
}
