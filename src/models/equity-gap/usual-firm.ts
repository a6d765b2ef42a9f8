import { SortedValues } from '../../numerics/sorted-values.js';
import { solveMerton } from '../merton/invert.js';
import { firmOn, type MertonPanel, type MertonSeries } from '../merton/invert-panel.js';
import type { MertonSettings } from '../merton/options.js';
import type { UsualFirm } from './equity-gap.js';
import type { EquityGapOptions } from './options.js';

/** Over more days than this, it is quicker to sort a window afresh than to move it on. */
const FARTHEST_MOVE = 250;

/** An institution's asset volatilities in the window that ends on day index t. */
interface Window {
  t: number;
  vols: SortedValues;
}

/** NaN where Merton's model has no solution. */
function assetVolOn(
  panel: MertonPanel,
  series: MertonSeries,
  t: number,
  settings: MertonSettings,
): number {
  if (t < 0) return Number.NaN;
  if (!Number.isNaN(series.assetVol[t])) return series.assetVol[t];
  if (Number.isNaN(series.equity[t] + series.equityVol[t] + series.debt[t])) return Number.NaN;

  // A night inverts only the days that its scores need, and the window can be longer.
  const assets = solveMerton(firmOn(panel, series, t, settings));
  return typeof assets === 'string' ? Number.NaN : assets.assetVol;
}

/**
 * The institution at position i of the panel on the day with index t, with the median of its asset
 * volatility over `equityGap.window` days. Null if Merton's model has no solution for it that day.
 */
export type UsualFirms = (i: number, t: number) => UsualFirm | null;

/** A look-up that moves each institution's window on, and so is quickest for days in order. */
export function usualFirms(
  panel: MertonPanel,
  { equityGap: { window }, merton }: EquityGapOptions,
): UsualFirms {
  const windows: Window[] = [];

  const volsOver = (series: MertonSeries, t: number, known?: Window): SortedValues => {
    if (!known || t < known.t || t > known.t + FARTHEST_MOVE) {
      const vols = new Float64Array(Math.min(window, panel.days.length));
      for (let age = 0; age < vols.length; age++) {
        vols[age] = assetVolOn(panel, series, t - age, merton);
      }

      return new SortedValues(vols);
    }

    for (let day = known.t + 1; day <= t; day++) {
      const oldest = assetVolOn(panel, series, day - window, merton);
      known.vols.replace(oldest, assetVolOn(panel, series, day, merton));
    }

    return known.vols;
  };

  return (i, t) => {
    const series = panel.institutions[i];
    if (Number.isNaN(assetVolOn(panel, series, t, merton))) return null;

    const vols = volsOver(series, t, windows[i]);
    windows[i] = { t, vols };

    const { equity, debt, rate, horizon } = firmOn(panel, series, t, merton);
    return { equity, debt, rate, horizon, usualVol: vols.median() };
  };
}
