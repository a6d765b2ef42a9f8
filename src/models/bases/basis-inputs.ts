import type { InputData, Series } from '../../core/inputs/input-data.js';
import { firmOn, type MertonPanel } from '../merton/invert-panel.js';
import type { MertonSettings } from '../merton/options.js';
import type { Panel } from '../merton/panel.js';
import { BASIS_DEFINITIONS, type Basis, isReference } from './bases.js';
import {
  blendedOf,
  type Calibration,
  NO_SIGNALS,
  type Signals,
  signalsOf,
} from './calibrated-pd.js';
import { calibrationOf } from './choose-formula.js';
import { type GivenSeries, spreadSeries, suppliedSeries } from './given-pds.js';
import type { BasisOptions, SetApartSettings } from './options.js';
import { type SignalSeries, signalSeries } from './price-signals.js';
import { type SetApartSeries, setApartOfAll } from './set-apart.js';

export interface BasisSeries extends SetApartSeries, GivenSeries, Partial<SignalSeries> {
  id: string;
}

/** All that a basis adds to the panel, as it was known on each trading day. */
export interface BasisInputs {
  basis: Basis;
  /** For a basis with a formula. */
  calibration?: Calibration;
  /** For the wording of the reasons. */
  setApart?: Pick<SetApartSettings, 'below' | 'days'>;
  /** In the order of the panel. Empty for `merton`, which adds nothing. */
  institutions: BasisSeries[];
}

/** How each input becomes PDs on the trading days. */
const ALIGNERS = { spreads: spreadSeries, suppliedPds: suppliedSeries };

const NO_SERIES: Series = { date: new Int32Array(), value: new Float64Array() };

/** Lines up what a basis needs besides the panel. */
export function basisInputs(
  basis: Basis,
  data: InputData,
  panel: Panel,
  settings: BasisOptions,
): BasisInputs {
  if (isReference(basis)) return { basis, institutions: [] };

  const { days, institutions } = panel;
  const { setApart } = settings.pd;
  const member = BASIS_DEFINITIONS[basis].input?.member;
  const apart = setApartOfAll(data, panel, setApart);

  const aligned = institutions.map((series, i): BasisSeries => {
    const { id, exitDate } = data.institutions[i];
    if (!member) return { id, ...apart[i], ...signalSeries(series, settings.merton.daysPerYear) };

    const input = data[member]?.get(id) ?? NO_SERIES;
    const source = { input, series, days, exitDate };
    return { id, ...apart[i], ...ALIGNERS[member](source, settings) };
  });

  return {
    basis,
    calibration: member ? undefined : calibrationOf(settings),
    setApart: { below: setApart.below, days: setApart.days },
    institutions: aligned,
  };
}

/** The signals of the panel's institution i on the day with index t; NaN where it has none. */
export function signalsOn(
  panel: Panel,
  inputs: BasisInputs,
  i: number,
  t: number,
  settings: MertonSettings,
): Signals {
  const { blendedVol, fall } = inputs.institutions[i];
  if (!blendedVol || !fall) return NO_SIGNALS;

  const firm = firmOn(panel, panel.institutions[i], t, settings);
  return signalsOf(firm, blendedOf(firm, blendedVol[t], fall[t]));
}

/**
 * The PD of the panel's institution i on the day with index t, on a basis other than `merton`; NaN
 * where it has none. A formula gives one wherever Merton's model does.
 *
 * @param signals its `signalsOn` that day, if the caller has them already
 */
export function basisPd(
  panel: MertonPanel,
  inputs: BasisInputs,
  i: number,
  t: number,
  settings: MertonSettings,
  signals?: Signals,
): number {
  const { formula } = BASIS_DEFINITIONS[inputs.basis];
  if (!formula || !inputs.calibration) return inputs.institutions[i].givenPd?.[t] ?? Number.NaN;

  const { distanceToDefault, pd } = panel.institutions[i];
  if (Number.isNaN(pd[t])) return Number.NaN;

  const merton = { distanceToDefault: distanceToDefault[t], pd: pd[t] };
  return formula(merton, signals ?? signalsOn(panel, inputs, i, t, settings), inputs.calibration)
    .pd;
}
