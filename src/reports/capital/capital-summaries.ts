import { formatNumber } from '../../core/format/format-text.js';
import { exactPercent, grouped, percent } from '../../core/format/readable-numbers.js';
import { type Row, tableOf } from '../../core/table.js';
import type { Aim } from '../../models/capital/options.js';
import {
  type CapitalSearch,
  type ConfirmedRule,
  type NamedRule,
  rankedRules,
} from '../../models/capital/search/capital-search.js';
import type { RuleOutcome } from '../../models/capital/search/tally.js';
import type { TargetCapital } from '../../models/capital/target/target-capital.js';
import { sum } from '../../numerics/sum.js';
import { formatTable } from '../format-table.js';

function savingOf({ saving, savingStdError }: RuleOutcome): string {
  return Number.isNaN(saving) ? '' : `${percent(saving, 2)} ± ${grouped(100 * savingStdError, 2)}`;
}

export const AIM_WORDS: Record<Aim, string> = {
  'bankruptcy-costs': 'bankruptcy costs',
  'equity-losses': 'losses to shareholders',
  'depositor-losses': 'losses to depositors',
};

/** A pair's name, with its weights. */
function ruleName({ name, weight }: NamedRule): string {
  return weight === undefined ? name : `${name} (${100 * weight}:${100 - 100 * weight})`;
}

/** The finding, in a sentence. */
export function searchVerdict(search: CapitalSearch): string {
  const [best] = rankedRules(search);
  if (best.beta === 0) return 'No rule tried does better than the benchmark.';

  const rule = `The best rule is ${ruleName(best)} with beta ${exactPercent(best.beta, 4)}`;
  const saving = savingOf(best.fresh);
  if (best.confirmed) return `${rule}. Fresh draws confirm a saving: ${saving}.`;

  return `${rule}, but fresh draws do not confirm a saving: ${saving || 'they have no default'}.`;
}

/** Alter, Craig and Raupach's Table 3, for people to read. */
export async function searchSummary(search: CapitalSearch): Promise<string> {
  const { institutions, aim, searchScenarios, freshScenarios, benchmark } = search;
  const rules = rankedRules(search);

  const rowOf = (centrality: string, { beta, searched, fresh }: ConfirmedRule): Row => ({
    centrality,
    'best beta': exactPercent(beta, 4),
    'expected cost': searched.expectedCost,
    'std error': searched.stdError,
    saving: beta > 0 ? savingOf(searched) : '',
    'on fresh draws': beta > 0 ? savingOf(fresh) : '',
  });

  const rows = [
    ...rules.map((rule) => rowOf(ruleName(rule), rule)),
    rowOf('(benchmark)', benchmark),
  ];

  const meanPd = (pds: Float64Array): string => exactPercent(sum(pds) / pds.length, 3);
  const pdsOf = (rule: ConfirmedRule): string =>
    `${meanPd(rule.pdBeforeContagion)} before contagion and ${meanPd(rule.pdAfterContagion)} after`;

  const [best] = rules;
  const underBest = best.beta > 0 ? `; ${pdsOf(best)} under that rule` : '';
  const capital = formatNumber(sum(benchmark.capital));

  return [
    `Expected ${AIM_WORDS[aim]} of ${institutions.length} banks that hold ${capital} of ` +
      `capital in all, over ${searchScenarios} weighted scenarios and ${freshScenarios} fresh ` +
      'ones (± a standard error).\n',
    await formatTable(tableOf(rows), 'table'),
    searchVerdict(search),
    `The mean PD is ${pdsOf(benchmark)} under the benchmark${underBest}.\n`,
  ].join('\n');
}

export function targetHeadline({ target, level }: Pick<TargetCapital, 'target' | 'level'>): string {
  return (
    `Capital for a tail loss (${exactPercent(level)}) of ${exactPercent(target, 4)} of the ` +
    `system's size`
  );
}

/** Each bank's capital ratio under each rule, for people to read. */
export async function targetSummary(result: TargetCapital): Promise<string> {
  const { institutions, sizes, allocations, draws } = result;
  const rowOf = (institution: string, size: number, ratios: number[]): Row => ({
    institution,
    size,
    ...Object.fromEntries(
      allocations.map(({ rule }, k) => [rule, percent(ratios[k], 2).padStart(rule.length)]),
    ),
  });

  const rows = [
    ...institutions.map((id, i) =>
      rowOf(
        id,
        sizes[i],
        allocations.map((rule) => rule.capitalRatios[i]),
      ),
    ),
    rowOf(
      '(all)',
      Number(sum(sizes).toPrecision(12)),
      allocations.map((rule) => rule.capitalRatio),
    ),
  ];

  const checks = allocations.map(
    ({ shortfall, stdError }) =>
      `${exactPercent(shortfall, 4)} ± ${Number((100 * stdError).toPrecision(2))}`,
  );

  const method =
    draws === 0
      ? 'By quadrature.'
      : `Simulated. On ${draws} fresh draws the tail losses are ${checks.join(', ')}.`;

  const table = await formatTable(tableOf(rows), 'table');
  return `${targetHeadline(result)}, as a share of each bank's size.\n\n${table}\n${method}\n`;
}
