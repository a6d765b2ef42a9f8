import { countBefore, type Day, formatDay } from '../../core/calendar/day.js';
import { exactPercent } from '../../core/format/readable-numbers.js';
import type { InputData } from '../../core/inputs/input-data.js';
import type { InstitutionSeries, Panel } from '../merton/panel.js';
import { missing } from '../merton/rolling.js';
import type { SetApartSettings } from './options.js';

/** On each trading day, the date from which a firm is set apart for each cause; else NaN. */
export interface SetApartSeries {
  wipedOutSince: Float64Array;
  resolvedSince: Float64Array;
}

/** A firm that the bases other than `merton` leave out on a date. */
export interface SetApart {
  institution: string;
  /** In words, with the way to overrule it. */
  reason: string;
}

/**
 * On each day, the date since which a firm's equity counts as wiped out. Separate thresholds to
 * enter and to leave keep a firm from switching daily.
 */
function followWipeOut(
  { equity, debt }: InstitutionSeries,
  days: Int32Array,
  rule: SetApartSettings,
  never: Float64Array,
): Float64Array {
  let series = never;
  let since = Number.NaN;
  let daysInARow = 0;

  for (let t = 0; t < days.length; t++) {
    const ratio = equity[t] / debt[t];
    const isApart = !Number.isNaN(since);

    // A day without a price is not one of the firm's trading days.
    if (!Number.isNaN(ratio)) {
      const crossesOver = isApart ? ratio >= rule.backAt : ratio < rule.below;
      daysInARow = crossesOver ? daysInARow + 1 : 0;
    }

    if (daysInARow === rule.days) {
      since = isApart ? Number.NaN : days[t];
      series = series.slice().fill(since, t);
      daysInARow = 0;
    }
  }

  return series;
}

/**
 * When a firm is set apart, from its history up to each day and its resolution date.
 *
 * @param never the series for a cause that never holds, which firms may share
 */
export function setApartSeries(
  series: InstitutionSeries,
  resolutionDate: Day | null,
  days: Int32Array,
  rule: SetApartSettings,
  never: Float64Array = missing(days.length),
): SetApartSeries {
  if (rule.never.includes(series.id)) return { wipedOutSince: never, resolvedSince: never };

  const resolvedSince =
    resolutionDate === null
      ? never
      : never.slice().fill(resolutionDate, countBefore(days, resolutionDate));

  return { wipedOutSince: followWipeOut(series, days, rule, never), resolvedSince };
}

/** The `setApartSeries` of each institution of a panel. */
export function setApartOfAll(
  data: InputData,
  { days, institutions }: Panel,
  rule: SetApartSettings,
): SetApartSeries[] {
  const never = missing(days.length);
  return institutions.map((series, i) =>
    setApartSeries(series, data.institutions[i].resolutionDate ?? null, days, rule, never),
  );
}

export function isSetApart({ wipedOutSince, resolvedSince }: SetApartSeries, t: number): boolean {
  return !Number.isNaN(wipedOutSince[t]) || !Number.isNaN(resolvedSince[t]);
}

/** Why a firm is set apart on the day with index t, and how to overrule that. */
export function setApartReason(
  series: SetApartSeries,
  t: number,
  rule: Pick<SetApartSettings, 'below' | 'days'>,
): string {
  const cause = Number.isNaN(series.resolvedSince[t])
    ? `on ${formatDay(series.wipedOutSince[t])} its equity had been under ${exactPercent(rule.below)} of its ` +
      `debt for ${rule.days} trading days`
    : `it has been in resolution since ${formatDay(series.resolvedSince[t])}`;

  return (
    `${cause}, so its share price says nothing of its risk. ` +
    'To score it all the same, list it in the setting pd.setApart.never'
  );
}
