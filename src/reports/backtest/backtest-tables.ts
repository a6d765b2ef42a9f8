import { formatDay } from '../../core/calendar/day.js';
import { type FlatRow, orNull } from '../../core/table.js';
import type { Backtest } from '../../models/backtest/backtest.js';
import { BASELINES } from '../../models/backtest/predictor.js';
import type { Skill } from '../../models/backtest/test-outcomes.js';

export const BACKTEST_TABLES = ['dates', 'means'] as const;

export type BacktestTable = (typeof BACKTEST_TABLES)[number];

function skillColumns({ basis, measure, correlation, institutions, baselines }: Skill): FlatRow {
  const beside = BASELINES.flatMap((name) => [
    [`${name}_correlation`, orNull(baselines[name].correlation)],
    [`over_${name}_low`, orNull(baselines[name].gap.low)],
    [`over_${name}_high`, orNull(baselines[name].gap.high)],
  ]);

  return {
    basis,
    measure,
    rank_correlation: orNull(correlation.value),
    low: orNull(correlation.low),
    high: orNull(correlation.high),
    institutions,
    ...Object.fromEntries(beside),
  };
}

function aucColumns({ auc, baselines }: Skill): FlatRow {
  const beside = BASELINES.map((name) => [`${name}_auc`, orNull(baselines[name].auc)]);
  return { auc: orNull(auc), ...Object.fromEntries(beside) };
}

/** A backtest's rows, for files and scripts. */
export function backtestTables({ dates, means }: Backtest): Record<BacktestTable, FlatRow[]> {
  return {
    dates: dates.map((skill) => ({
      outcome: skill.outcome,
      date: formatDay(skill.date),
      ...skillColumns(skill),
      measured_on: formatDay(skill.measuredOn),
      ...aucColumns(skill),
    })),
    means: means.map((mean) => ({
      outcome: mean.outcome,
      period: mean.period,
      ...skillColumns(mean),
      dates: mean.dates,
      from: formatDay(mean.from),
      to: formatDay(mean.to),
      ...aucColumns(mean),
    })),
  };
}
