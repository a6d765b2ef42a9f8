import { Flag } from '../merton/align-equity.js';

const MISSED = Flag.priceCarried | Flag.droppedOut;

/** A share is thinly traded if its quotes broke off so often within so many trading days. */
const GAPS_IF_THIN = 2;
const QUARTER = 63;

function isThinlyTraded(flags: Uint8Array, lastQuote: number): boolean {
  const openDays = flags
    .subarray(Math.max(0, lastQuote - QUARTER), lastQuote)
    .filter((flag) => !(flag & Flag.holiday));
  const gaps = openDays.filter((flag, day) => flag & MISSED && !(openDays[day - 1] & MISSED));

  return gaps.length >= GAPS_IF_THIN;
}

/**
 * For how many days in a row, up to day index t, a firm has had no quote while its exchange was
 * open. It is 0 on a holiday, and for a thinly traded share, whose gaps are no sign of a halt.
 * The first day past an exit date counts as missed too.
 */
export function missedQuotes(flags: Uint8Array, t: number, hasExited: boolean = false): number {
  if (!(hasExited || flags[t] & MISSED)) return 0;

  let missed = 1;
  let day = t - 1;
  for (; flags[day] & (MISSED | Flag.holiday); day--) if (flags[day] & MISSED) missed++;

  return isThinlyTraded(flags, day) ? 0 : missed;
}
