import { normalQuantile } from '../../numerics/normal.js';
import { assetValueAt, equityOf, type Firm } from '../merton/invert.js';
import type { EquityGapSettings } from './options.js';

/** A firm's market value, debt and rate, with the yearly asset volatility that is usual for it. */
export interface UsualFirm extends Omit<Firm, 'equityVol'> {
  usualVol: number;
}

/** What a firm lacks, in the units of its equity and debt. */
export interface EquityGap {
  gap: number;
  /** The same, once its share price has fallen by `equityGap.priceFall`. */
  gapAfterFall: number;
  /**
   * The market value of equity at which the gap closes. It is less than today's value plus the gap,
   * because part of any new money makes the debt safer and so goes to the creditors.
   */
  neededEquity: number;
}

/** The asset value at which the chance of ending below the debt is `pd`. */
function neededAssets({ debt, rate, usualVol, horizon = 1 }: UsualFirm, pd: number): number {
  const vol = usualVol * Math.sqrt(horizon);
  return debt * Math.exp(-rate * horizon + (vol * vol) / 2 - vol * normalQuantile(pd));
}

/** The asset value that today's equity implies at the usual volatility (DKO eq. 3 alone). */
export function impliedAssets(firm: UsualFirm): number {
  const { equity, debt, rate, usualVol, horizon = 1 } = firm;
  const ifRiskless = { assetValue: equity + debt * Math.exp(-rate * horizon), assetVol: usualVol };

  return assetValueAt(equity, ifRiskless, { equity, equityVol: usualVol, debt, rate, horizon });
}

/**
 * The new equity that would bring a firm's chance of insolvency down to `pd`, at its usual asset
 * volatility. Today's volatility would make the amount explode in a panic.
 *
 * @example equityGap({ equity: 3, debt: 100, rate: 0, usualVol: 0.02 }, 0.001) // 3.46
 */
export function equityGap(firm: UsualFirm, pd: number): number {
  return Math.max(0, neededAssets(firm, pd) - impliedAssets(firm));
}

/** A firm's gap today and after a fall in its share price, and the equity that would close it. */
export function equityGaps(firm: UsualFirm, { pd, priceFall }: EquityGapSettings): EquityGap {
  const { equity, debt, rate, horizon, usualVol } = firm;
  const fallen = { equity: equity * (1 - priceFall), debt, rate, horizon, usualVol };
  const needed = { assetValue: neededAssets(firm, pd), assetVol: usualVol };

  return {
    gap: Math.max(0, needed.assetValue - impliedAssets(firm)),
    gapAfterFall: Math.max(0, needed.assetValue - impliedAssets(fallen)),
    neededEquity: equityOf(needed, firm).equity,
  };
}

/** The market value of equity as a share of that value plus debt. */
export function equityRatio(equity: number, debt: number): number {
  return equity / (equity + debt);
}
