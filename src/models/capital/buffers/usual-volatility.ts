import { lastOnOrBefore } from '../../../core/calendar/day.js';
import { signalsOf } from '../../bases/calibrated-pd.js';
import { calibrationOf } from '../../bases/choose-formula.js';
import type { BasisOptions } from '../../bases/options.js';
import { riskOnBasis, whatIfStart } from '../../bases/what-if-risk.js';
import { impliedAssets, type UsualFirm } from '../../equity-gap/equity-gap.js';
import type { EquityGapOptions } from '../../equity-gap/options.js';
import { usualFirms } from '../../equity-gap/usual-firm.js';
import { assetDrift, defaultRisk } from '../../merton/default-risk.js';
import { equityOf } from '../../merton/invert.js';
import { invertPanel } from '../../merton/invert-panel.js';
import { alignPanel } from '../../merton/panel.js';
import { rateOf } from '../../network/snapshot.js';
import type { DayWithInputs } from '../../scores/day-with-inputs.js';
import type { ScoredDay } from '../../scores/score-history.js';

type Day = DayWithInputs<BasisOptions & EquityGapOptions>;

/** Each member's usual asset volatility. One with no listed equity keeps the day's. */
function usualVols({ scored, data, settings }: Day): Float64Array {
  const aligned = alignPanel(data, settings.merton);
  const t = lastOnOrBefore(aligned.days, scored.date);
  const panel = invertPanel(aligned, settings, t);
  const usualFirmOn = usualFirms(panel, settings);

  return scored.assetVol.map((todays, i) => {
    const position = panel.institutions.findIndex(({ id }) => id === scored.institutions[i]);
    const firm = position < 0 ? null : usualFirmOn(position, t);
    return firm?.usualVol ?? todays;
  });
}

/**
 * The day as it would be if every member's assets had their usual volatility. Share prices, debts
 * and correlations stay, and so beta moves in step with the volatility. The scores are not redone.
 */
export function atUsualVolatility(day: Day): ScoredDay {
  const { scored, settings } = day;
  const { merton } = settings;
  const rules = { basis: scored.basis ?? 'merton', merton, calibration: calibrationOf(settings) };

  const members = Array.from(usualVols(day), (usualVol, i) => {
    const market = { equity: scored.equity[i], debt: scored.debt[i], rate: rateOf(scored, i) };
    const usual: UsualFirm = { ...market, horizon: merton.horizonYears, usualVol };
    const assets = { assetValue: impliedAssets(usual), assetVol: usualVol };
    const firm = { ...usual, equityVol: equityOf(assets, usual).equityVol };

    const beta = (scored.beta[i] * usualVol) / scored.assetVol[i];
    const own = defaultRisk(firm, assets, assetDrift(beta, firm.rate, merton), merton.pdFloor);

    const { blended, gap } = whatIfStart(scored, i, rules);
    const risk = riskOnBasis(rules, own, signalsOf(firm, { ...blended, ...assets }), gap);

    return { ...firm, ...assets, ...risk, beta, mertonDistance: own.distanceToDefault };
  });

  const column = (field: keyof (typeof members)[number]): Float64Array =>
    Float64Array.from(members, (member) => member[field] ?? Number.NaN);

  return {
    ...scored,
    equityVol: column('equityVol'),
    blendedVol: column('equityVol'),
    assetValue: column('assetValue'),
    assetVol: column('assetVol'),
    beta: column('beta'),
    mertonDistance: column('mertonDistance'),
    distanceToDefault: column('distanceToDefault'),
    pd: column('pd'),
  };
}
