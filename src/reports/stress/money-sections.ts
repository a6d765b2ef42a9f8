// The parts of a stress briefing that are in money.

import {
  counted,
  exactPercent,
  percent,
  precisePercent,
  withSign,
} from '../../core/format/readable-numbers.js';
import { type Money, moneyQualifier, moneyScale, shortMoney } from '../../core/money/money.js';
import { MODEL_DEFINITIONS } from '../../models/scores/models.js';
import type { StressLosses } from '../../models/stress/losses.js';
import type { ScenarioComparison, ScenarioResult } from '../../models/stress/scenarios.js';
import type { Standing } from '../../models/stress/standing.js';
import type { StressResult } from '../../models/stress/stress-test.js';
import type { Bars } from '../drawings/bar-chart.js';
import { type Column, figures, numbers, type Section, words } from './briefing.js';
import { type InstitutionRow, institutionRows } from './rows.js';
import type { StressView } from './view.js';

/** How many institutions a person is shown. */
export const TOP = 10;

type Amount = number | null;

function writerOf(money: Money): (amount: Amount) => string {
  return (amount) => {
    if (amount === null) return '';
    return amount === 0 ? '0' : shortMoney(amount, money);
  };
}

/** A heading, with what its amounts count if they do not say so themselves. */
function inMoney(heading: string, money: Money): string {
  const qualifier = moneyQualifier(money);
  return qualifier ? `${heading} (${qualifier})` : heading;
}

function meanings({ level, marketFall }: ScenarioComparison): string[] {
  return [
    `Tail loss is the creditors' mean loss in the worst ${exactPercent(1 - level)} of cases, counting any failures as certain.`,
    `SRISK is the capital that the institutions would lack if the stock market then fell by ${exactPercent(marketFall)}.`,
  ];
}

function lossSentence(
  { total, shareholders, creditors, failures, lgd }: StressLosses,
  money: Money,
): string {
  const write = writerOf(money);
  if (failures > 0) {
    return (
      `The loss is ${write(total)}: ${write(shareholders)} for shareholders and ${write(creditors)} ` +
      `for creditors outside the system. A failure loses ${exactPercent(lgd)} of its debt.`
    );
  }

  if (total === 0) return 'No money is lost at once: the shock changes only the risk.';
  return `Shareholders ${total > 0 ? 'lose' : 'gain'} ${write(Math.abs(total))}, and nobody defaults.`;
}

/** The totals of a cascade. */
function cascadeSentence(
  { failures, defaults, rounds, interbank }: StressLosses,
  money: Money,
): string {
  const start = `${counted(failures, 'failure')} ${failures === 1 ? 'brings' : 'bring'} down`;
  const spread =
    defaults === 0 ? 'nobody else' : `${defaults} more, in ${counted(rounds, 'round')}`;

  return `${start} ${spread}. The institutions lose ${writerOf(money)(interbank)} on loans to each other.`;
}

export function lossLines({ losses, exposuresOrigin }: StressResult, money: Money): string[] {
  const cascade = exposuresOrigin ? [cascadeSentence(losses, money)] : [];
  return [lossSentence(losses, money), ...cascade];
}

function shortfallChange(before: Standing, after: Standing, money: Money): string {
  const change = after.shortfall - before.shortfall;
  const isNoise =
    change !== 0 && Math.abs(change) < 2 * Math.hypot(before.stdError, after.stdError);

  return isNoise ? 'within simulation error' : withSign(change, writerOf(money)(change));
}

/** One scenario's loss, with the tail loss and SRISK before and after. */
export function outcomeSection(
  all: ScenarioComparison,
  result: ScenarioResult,
  { money }: StressView,
): Section {
  const { before } = all;
  const { after } = result;
  const write = writerOf(money);
  const names = ['Tail loss', 'SRISK'];

  const cellsOf = ({ shortfall, debt, srisk }: Standing): string[] => [
    `${write(shortfall)} (${precisePercent(shortfall / debt)} of debt)`,
    srisk === null ? 'unknown' : write(srisk),
  ];

  const rise = before.srisk === null || after.srisk === null ? null : after.srisk - before.srisk;
  const series = [
    { name: 'before', values: [before.shortfall, before.srisk], isToday: true },
    { name: 'after', values: [after.shortfall, after.srisk] },
  ];

  return {
    heading: inMoney('The loss, and the risk before and after', money),
    lines: [...lossLines(result, money), ...meanings(all)],
    bars: { rows: names, series, write },
    columns: [
      words('measure', names),
      figures('before', cellsOf(before)),
      figures('after', cellsOf(after)),
      figures('change', [shortfallChange(before, after, money), withSign(rise ?? 0, write(rise))]),
    ],
  };
}

/** Every scenario in one table, under the day as it was. */
export function comparisonSection(
  all: ScenarioComparison,
  { money, model = 'C' }: StressView,
): Section {
  const { before, scenarios } = all;
  const names = ['(no shock)', ...scenarios.map(({ name }) => name)];
  const standings = [before, ...scenarios.map(({ after }) => after)];
  const ofLosses = (figure: (losses: StressLosses) => number): number[] => [
    0,
    ...scenarios.map(({ losses }) => figure(losses)),
  ];

  const origin = scenarios.find((one) => one.exposuresOrigin)?.exposuresOrigin;
  const losses = ofLosses(({ total }) => total);
  const shortfalls = standings.map(({ shortfall }) => shortfall);
  const srisks = standings.map(({ srisk }) => srisk);
  const scores = scenarios.flatMap((one) => one.scores.filter((score) => score.model === model));

  const { divisor, label } = moneyScale(
    Math.max(...shortfalls, ...losses, before.srisk ?? 0) / 10,
    money,
  );
  const amounts = (heading: string, values: Amount[]): Column[] =>
    numbers('amount', [[heading, values.map((value) => value && value / divisor)]]);

  const series = [
    { name: 'loss', values: losses },
    { name: 'tail loss', values: shortfalls },
    { name: 'SRISK', values: srisks },
  ];

  return {
    heading: `The scenarios compared (${label})`,
    lines: [
      'The loss is what shareholders, and creditors outside the system, lose at once.',
      ...(origin ? [`Failures spread through ${origin} exposures.`] : []),
      ...meanings(all),
      `The score is that of the ${MODEL_DEFINITIONS[model].name} model, in basis points.`,
    ],
    bars: { rows: names, series, write: writerOf(money) },
    columns: [
      words('scenario', names),
      ...amounts('loss', losses),
      ...amounts(
        'to creditors',
        ofLosses(({ creditors }) => creditors),
      ),
      figures('in default', ofLosses(({ failures, defaults }) => failures + defaults).map(String)),
      ...amounts('tail loss', shortfalls),
      figures(
        'of debt',
        standings.map(({ shortfall, debt }) => percent(shortfall / debt)),
      ),
      ...amounts('SRISK', srisks),
      ...numbers('score', [['score', [scores[0].before, ...scores.map(({ after }) => after)]]]),
    ],
  };
}

/** Who loses what; or, where nothing is lost, who carries the tail loss. */
function institutionBars(rows: InstitutionRow[], { money, nameOf }: StressView): Bars {
  const losses = [
    { name: 'its shareholders lose', values: rows.map((row) => row.equityLoss) },
    { name: 'its creditors lose', values: rows.map((row) => row.creditorLoss || null) },
  ].filter(({ values }) => values.some((value) => value !== null && value > 0));

  const parts = [
    {
      name: 'part of the tail loss before',
      values: rows.map((row) => row.shortfallBefore),
      isToday: true,
    },
    { name: 'after', values: rows.map((row) => row.shortfallAfter) },
  ];

  return {
    rows: rows.map(({ institution }) => nameOf(institution) ?? institution),
    series: losses.length > 0 ? losses : parts,
    write: writerOf(money),
  };
}

/** The institutions that a scenario bears on most. */
export function institutionSection(
  before: Standing,
  result: ScenarioResult,
  view: StressView,
): Section {
  const { money, top = TOP, labelOf } = view;
  const all = institutionRows(before, result);
  const fallen = result.losses.failures + result.losses.defaults;
  const rows = all.filter(
    (row, at) => at < top || row.status === 'fails' || row.status === 'defaults',
  );

  const largest = Math.max(...all.map((row) => row.equityBefore ?? 0));
  const { divisor, label } = moneyScale(largest, money);
  const of = (
    heading: string,
    name: keyof InstitutionRow,
    by: number = divisor,
  ): [string, Amount[]] => [
    heading,
    rows.map((row) => (typeof row[name] === 'number' ? row[name] / by : null)),
  ];

  const isPlain = rows.every((row) => row.status === 'survives');
  const count = rows.length < all.length ? `: ${rows.length} of ${all.length}` : '';

  return {
    heading: `The institutions most affected${count} (${label})`,
    bars: institutionBars(rows, view),
    columns: [
      words(
        'institution',
        rows.map((row) => labelOf(row.institution)),
      ),
      ...(isPlain
        ? []
        : [
            words(
              'status',
              rows.map((row) => row.status),
            ),
          ]),
      ...numbers('amount', [of('equity', 'equityBefore'), of('equity after', 'equityAfter')]),
      ...(fallen > 0 ? numbers('amount', [of('creditors lose', 'creditorLoss')]) : []),
      ...numbers('probability', [of('PD', 'pdBefore', 1), of('PD after', 'pdAfter', 1)]),
      ...numbers('amount', [of('SRISK', 'sriskBefore'), of('SRISK after', 'sriskAfter')]),
    ],
  };
}

/** The cascade, round by round. */
export function cascadeSection(result: StressResult, { money, labelOf }: StressView): Section {
  const { cascade, exposuresOrigin } = result;
  const largest = cascade.reduce((most, row) => Math.max(most, row.equity), 0);
  const { divisor, label } = moneyScale(largest, money);

  const names = {
    equity: 'equity',
    claimLoss: 'loses on loans',
    interbankLoss: 'its bank creditors lose',
    nonBankLoss: 'its other creditors lose',
  } as const;

  const amounts = (Object.keys(names) as (keyof typeof names)[]).map((name): [string, Amount[]] => [
    names[name],
    cascade.map((row) => row[name] / divisor),
  ]);

  return {
    heading: `Cascade on ${exposuresOrigin} exposures: losses so far, by round (${label})`,
    isDetail: true,
    columns: [
      figures(
        'round',
        cascade.map((row) => String(row.round)),
      ),
      words(
        'institution',
        cascade.map((row) => labelOf(row.institution)),
      ),
      words(
        'status',
        cascade.map((row) => row.status),
      ),
      ...numbers('amount', amounts),
    ],
  };
}
