import { type BasisInputs, basisPd } from '../bases/basis-inputs.js';
import { FALL_WINDOW, LARGEST_FALL } from '../bases/price-signals.js';
import { Flag } from '../merton/align-equity.js';
import type { MertonPanel, MertonSeries } from '../merton/invert-panel.js';
import type { MertonSettings } from '../merton/options.js';
import { missing } from '../merton/rolling.js';
import { briefRise } from './brief-rise.js';
import { missedQuotes } from './missed-quotes.js';
import { type Absence, type WatchedFirm, WEEK } from './watched-firm.js';

/** NaN on a day without a return. Earlier days without one count as unchanged. */
export function weekReturnOf({ equityReturn }: MertonSeries, t: number): number {
  if (t < WEEK) return Number.NaN;

  let growth = 1 + equityReturn[t];
  for (let day = t + 1 - WEEK; day < t; day++) growth *= 1 + (equityReturn[day] || 0);
  return growth - 1;
}

/** The calibrated PD's `fall` as a return. That stops at a loss of 95%, and this goes on. */
function returnFromHigh({ equityReturn }: MertonSeries, fall: number, t: number): number {
  if (fall !== LARGEST_FALL) return Math.expm1(-fall);

  let growth = 1;
  let least = 1;
  for (let day = t; day >= 0 && day > t - FALL_WINDOW; day--) {
    growth *= 1 + (equityReturn[day] || 0);
    least = Math.min(least, growth);
  }

  return least - 1;
}

/** Whether a firm that once had a market value has run out of prices. */
function hasStopped({ equity, flags }: MertonSeries, firstQuote: number, t: number): boolean {
  const hasNoPrice = Number.isNaN(equity[t]) && !(flags[t] & Flag.noCap);
  return hasNoPrice && firstQuote >= 0 && t > firstQuote;
}

/**
 * Gives every institution's figures on a day index, in the order of the panel, which must be
 * inverted from a week before that day.
 *
 * @param calibrated the inputs of the calibrated basis
 */
export function watchedFirms(
  panel: MertonPanel,
  calibrated: BasisInputs,
  settings: MertonSettings,
): (t: number, exited: string[]) => WatchedFirm[] {
  const firstQuotes = panel.institutions.map(({ equity }) => equity.findIndex((cap) => cap > 0));

  const absenceOf = (i: number, t: number): Absence | undefined => {
    const { resolvedSince, wipedOutSince } = calibrated.institutions[i];
    if (!Number.isNaN(resolvedSince[t])) return 'resolution';
    if (hasStopped(panel.institutions[i], firstQuotes[i], t)) return 'no-prices';
    return Number.isNaN(wipedOutSince[t]) ? undefined : 'wiped-out';
  };

  // A day's PDs are asked for again a week later.
  const recentPds = new Map<number, Float64Array>();
  const pdsOn = (t: number): Float64Array => {
    const known = recentPds.get(t);
    if (known) return known;

    const pds = missing(panel.institutions.length);
    for (let i = 0; i < pds.length && t >= 0; i++)
      pds[i] = basisPd(panel, calibrated, i, t, settings);
    recentPds.set(t, pds);
    return pds;
  };

  return (t, exited) => {
    const [pds, pdsWeekAgo] = [pdsOn(t), pdsOn(t - WEEK)];
    recentPds.delete(t - WEEK);
    const gone = new Set(exited);

    return panel.institutions.map((series, i) => ({
      institution: series.id,
      pd: pds[i],
      pdWeekAgo: pdsWeekAgo[i],
      dayReturn: series.equityReturn[t],
      weekReturn: weekReturnOf(series, t),
      returnFromHigh: returnFromHigh(series, calibrated.institutions[i].fall?.[t] ?? Number.NaN, t),
      sizeWeekAgo: t < WEEK ? Number.NaN : series.equity[t - WEEK] + series.debt[t - WEEK],
      missedQuotes: missedQuotes(series.flags, t, gone.has(series.id)),
      briefRise: briefRise(series.equityReturn, t),
      absence: gone.has(series.id) ? 'exit-date' : absenceOf(i, t),
    }));
  };
}
