import {
  counted,
  exactPercent,
  percent,
  precisePercent,
} from '../../core/format/readable-numbers.js';
import { type Money, moneyInWords, moneyScale, shortMoney } from '../../core/money/money.js';
import { type FlatRow, type Row, tableOf } from '../../core/table.js';
import type { BufferRule, CapitalBuffers } from '../../models/capital/buffers/capital-buffers.js';
import { largestFirst } from '../../numerics/largest-first.js';
import { sum } from '../../numerics/sum.js';
import { alignedText, type ColumnKinds } from '../format-table.js';

const RULE_MEANINGS: Record<BufferRule, string> = {
  'equal-pd': 'one ceiling for every probability of default (PD)',
  'equal-shapley': "one ceiling for each one's part of the tail loss, per unit of debt",
  'least-total': 'the least new equity in all that was found',
  'equal-impact': 'one ceiling for PD times debt, so the largest must be the safest',
};

/** The system, and each institution, under each rule. */
export function bufferTables(result: CapitalBuffers): Record<'rules' | 'banks', FlatRow[]> {
  const { advice, before, debt, target, level, draws } = result;

  return {
    rules: advice.map(({ rule, raise, shortfall, stdError }) => ({
      rule,
      debt: sum(debt),
      equity: sum(before.equity),
      raise: sum(raise),
      raise_ratio: sum(raise) / sum(debt),
      target,
      level,
      shortfall_before: before.shortfall,
      shortfall,
      std_error: stdError,
      draws,
    })),
    banks: advice.flatMap((after) =>
      result.institutions.map((institution, i) => ({
        rule: after.rule,
        institution,
        debt: debt[i],
        equity: before.equity[i],
        raise: after.raise[i],
        raise_ratio: after.raise[i] / debt[i],
        equity_after: after.equity[i],
        pd_before: before.pds[i],
        pd: after.pds[i],
        shapley_value_before: before.shapleyValues[i],
        shapley_value: after.shapleyValues[i],
        shapley_std_error: after.shapleyStdErrors[i],
      })),
    ),
  };
}

export function bufferHeadline({ level, target, volatility }: CapitalBuffers): string {
  const held = volatility === 'usual' ? ', at the usual volatility' : '';
  return `Equity to raise for a tail loss (${exactPercent(level)}) of ${exactPercent(target)} of all debt${held}`;
}

/** Where the system stands, in a sentence. */
export function bufferVerdict({ before, debt, target }: CapitalBuffers, money: Money): string {
  const inMoney = (fraction: number): string => moneyInWords(fraction * sum(debt), money);
  const today = `It is now ${precisePercent(before.shortfall)} (${inMoney(before.shortfall)})`;

  return before.shortfall <= target
    ? `${today}, so the target is met and nobody need raise any.`
    : `${today}, and is to be ${inMoney(target)}.`;
}

function institutionTable(result: CapitalBuffers, money: Money): string {
  const { institutions, debt, before, advice } = result;
  const { divisor, label } = moneyScale(sum(before.equity), money);

  const rowOf = (name: string, pd: number | null, of: (amounts: Float64Array) => number): Row => ({
    institution: name,
    debt: of(debt) / divisor,
    PD: pd,
    'has equity': of(before.equity) / divisor,
    ...Object.fromEntries(advice.map(({ rule, raise }) => [rule, of(raise) / divisor])),
  });

  const rows = [
    ...Array.from(largestFirst(debt), (i) =>
      rowOf(institutions[i], before.pds[i], (all) => all[i]),
    ),
    rowOf('(all)', null, sum),
  ];

  const table = tableOf(rows);
  const kinds: ColumnKinds = Object.fromEntries(
    table.columns.map((name) => [name, name === 'PD' ? 'probability' : 'amount']),
  );

  return `What each has, at market value, and must raise under each rule (${label}):\n\n${alignedText(table, kinds)}`;
}

function ruleTable({ advice, before }: CapitalBuffers, money: Money): string {
  const rows = advice.map(({ rule, raise, pds, shortfall, stdError }) => ({
    rule,
    raises: shortMoney(sum(raise), money),
    'of their equity': sum(raise) / sum(before.equity),
    'highest PD after': pds.reduce((a, b) => Math.max(a, b)),
    'tail loss after': `${percent(shortfall, 2)} ± ${percent(stdError, 2)}`,
  }));

  return alignedText(tableOf(rows), {
    'of their equity': 'share',
    'highest PD after': 'probability',
  });
}

/** The advice, for people to read. */
export function bufferSummary(result: CapitalBuffers, money: Money): string {
  const { before, target, draws, advice } = result;
  const heading = `${bufferHeadline(result)}.\n${bufferVerdict(result, money)}\n`;
  if (before.shortfall <= target) return heading;

  const method =
    draws === 0
      ? 'The tail losses are exact.'
      : `The tail losses after are from ${counted(draws, 'fresh scenario')}, ± a standard error.`;

  const notes = [...advice.map(({ rule }) => `${rule}: ${RULE_MEANINGS[rule]}.`), method];
  return [
    heading,
    institutionTable(result, money),
    ruleTable(result, money),
    `${notes.join('\n')}\n`,
  ].join('\n');
}
