import { type FlatRow, orNull } from '../../core/table.js';
import {
  type CapitalSearch,
  type NamedRule,
  rankedRules,
} from '../../models/capital/search/capital-search.js';
import type { RuleOutcome } from '../../models/capital/search/tally.js';
import type { TargetCapital } from '../../models/capital/target/target-capital.js';
import { sum } from '../../numerics/sum.js';

function outcomeColumns(outcome: RuleOutcome, prefix: string = ''): FlatRow {
  return {
    [`${prefix}expected_cost`]: outcome.expectedCost,
    [`${prefix}cost_std_error`]: outcome.stdError,
    [`${prefix}fundamental_cost`]: outcome.fundamentalCost,
    [`${prefix}saving`]: orNull(outcome.saving),
    [`${prefix}saving_std_error`]: orNull(outcome.savingStdError),
  };
}

/**
 * `rules` is Alter, Craig and Raupach's Table 3, `curves` their Figures 1 and 2, `banks` their
 * Figures 3, 4 and 6, and `distribution` their Figure 5.
 */
export function searchTables(
  search: CapitalSearch,
): Record<'rules' | 'curves' | 'banks' | 'distribution', FlatRow[]> {
  const { aim } = search;
  const ranked = rankedRules(search);
  const all: NamedRule[] = [...ranked, { ...search.benchmark, name: 'benchmark', curve: [] }];

  return {
    rules: all.map(({ name, beta, searched, fresh, confirmed, weight }, k) => ({
      rank: k < ranked.length ? k + 1 : null,
      centrality: name,
      beta,
      ...outcomeColumns(searched),
      ...outcomeColumns(fresh, 'fresh_'),
      confirmed,
      first_weight: weight ?? null,
      aim,
    })),
    curves: ranked.flatMap(({ name, curve }) =>
      curve.map((point) => ({ centrality: name, beta: point.beta, ...outcomeColumns(point), aim })),
    ),
    banks: all.flatMap((rule) =>
      search.institutions.map((institution, i) => ({
        centrality: rule.name,
        beta: rule.beta,
        institution,
        centrality_value: rule.values?.[i] ?? null,
        total_assets: search.totalAssets[i],
        capital: rule.capital[i],
        benchmark_capital: search.benchmark.capital[i],
        floor_capital: search.floor[i],
        pd_before_contagion: rule.pdBeforeContagion[i],
        pd_after_contagion: rule.pdAfterContagion[i],
      })),
    ),
    distribution: all.flatMap(({ name, beta, distribution }) =>
      distribution.map((band) => ({
        centrality: name,
        beta,
        cost_from: band.from,
        cost_to: band.to,
        probability: band.probability,
        probability_std_error: band.stdError,
        probability_at_least: band.atLeast,
        aim,
      })),
    ),
  };
}

/** The system, and each bank, under each rule. */
export function targetTables(result: TargetCapital): Record<'rules' | 'banks', FlatRow[]> {
  const { allocations, sizes, target, level, draws } = result;
  return {
    rules: allocations.map(({ rule, capitalRatio, shortfall, stdError }) => ({
      rule,
      capital: capitalRatio * sum(sizes),
      capital_ratio: capitalRatio,
      target,
      level,
      shortfall,
      std_error: stdError,
      draws,
    })),
    banks: allocations.flatMap((allocation) =>
      result.institutions.map((institution, i) => ({
        rule: allocation.rule,
        institution,
        size: sizes[i],
        capital: allocation.capitalRatios[i] * sizes[i],
        capital_ratio: allocation.capitalRatios[i],
        pd: allocation.pds[i],
        shapley_value: allocation.shapleyValues[i],
        shapley_std_error: allocation.shapleyStdErrors[i],
      })),
    ),
  };
}
