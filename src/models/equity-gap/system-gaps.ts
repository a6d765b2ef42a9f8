import type { InputData } from '../../core/inputs/input-data.js';
import type { SetApartSettings } from '../bases/options.js';
import { isSetApart, setApartOfAll } from '../bases/set-apart.js';
import type { MertonPanel } from '../merton/invert-panel.js';
import type { Panel } from '../merton/panel.js';
import { type EquityGap, equityGaps, type UsualFirm } from './equity-gap.js';
import type { EquityGapOptions } from './options.js';
import { type UsualFirms, usualFirms } from './usual-firm.js';

export interface InstitutionGap extends UsualFirm, EquityGap {
  institution: string;
  /** In the panel. */
  position: number;
}

/** For any day index, the ids of the firms that are set apart. Their share prices imply no gap. */
export function setApartIds(
  data: InputData,
  panel: Panel,
  rule: SetApartSettings,
): (t: number) => string[] {
  const apart = setApartOfAll(data, panel, rule);
  return (t) => panel.institutions.filter((_, i) => isSetApart(apart[i], t)).map(({ id }) => id);
}

/**
 * The gap of every institution that has a Merton solution on day index t and is not set apart.
 *
 * @param usualFirmOn one to share among several days
 */
export function systemGaps(
  panel: MertonPanel,
  t: number,
  setApart: string[],
  settings: EquityGapOptions,
  usualFirmOn: UsualFirms = usualFirms(panel, settings),
): InstitutionGap[] {
  return panel.institutions.flatMap(({ id }, position) => {
    const firm = setApart.includes(id) ? null : usualFirmOn(position, t);
    if (!firm) return [];

    return Object.assign(firm, equityGaps(firm, settings.equityGap), { institution: id, position });
  });
}
