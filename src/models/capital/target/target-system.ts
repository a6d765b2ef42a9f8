import { marketDependence } from '../../attribution/market/market-system.js';
import { parseOnlyFixedLgd } from '../../attribution/system/only-fixed-lgd.js';
import type { ScoredDay } from '../../scores/score-history.js';
import type { CapitalOptions } from '../options.js';
import type { TailSystem } from './tail-model.js';

/** The banks that a target is set for. */
export interface TargetSystem {
  institutions: string[];
  system: TailSystem;
  /** About how it was given. */
  warnings: string[];
}

/** From input of unknown shape, such as parsed JSON. Throws an InputError that names the field. */
export function systemOfInput(input: unknown, settings: CapitalOptions): TargetSystem {
  const { ids, system, request } = parseOnlyFixedLgd(input, settings, 'capital for a target');
  const warnings =
    request.measure === 'var' ? ["the system's measure is VaR, but the target is a tail loss"] : [];

  return {
    institutions: ids,
    system: { ...system, level: request.level, kinds: ids.map(() => 0) },
    warnings,
  };
}

/** Sizes are debts; LGD, level and dependence come from the `attribution` settings. */
export function systemOfDay(
  day: Pick<ScoredDay, 'institutions' | 'debt' | 'pd' | 'correlation'>,
  settings: CapitalOptions,
): TargetSystem {
  const { institutions } = day;
  const { lgd, lgdStdDev, level } = settings.attribution;
  const banks = Array.from(day.debt, (size, i) => ({ size, pd: day.pd[i], lgd, lgdStdDev }));
  const { dependence } = marketDependence(day, settings.attribution.dependence);

  return {
    institutions,
    system: { banks, dependence, level, kinds: institutions.map(() => 0) },
    warnings: [],
  };
}
