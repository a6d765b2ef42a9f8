import { grouped, percent } from '../../../core/format/readable-numbers.js';
import { sum } from '../../../numerics/sum.js';
import type { ScoredDay } from '../../scores/score-history.js';
import type { TailModel } from '../target/tail-model.js';
import { inequalityWarnings } from '../target/target-allocations.js';
import type { Solution, TargetProblem } from '../target/target-solver.js';
import type { BufferAdvice, Volatility } from './capital-buffers.js';

/** A supervisor would not leave an institution with a PD above this without being told. */
const NOTABLE_PD = 0.05;

/** Equity under this share of debt is a bet on survival, and little guide to the assets. */
const THIN_EQUITY = 0.01;

/** In March 2009 the equity gap itself was a little over the system's market value. */
const MOST_OF_EQUITY = 1.5;

/** Some names and what is said of them, or nothing if there are none. */
function naming(ids: string[], sentence: (names: string) => string): string[] {
  return ids.length > 0 ? [sentence(ids.join(', '))] : [];
}

/** Where a rule asks for far more new equity than all the institutions are worth. */
export function proportionWarnings(
  { equity }: ScoredDay,
  advice: BufferAdvice[],
  volatility: Volatility,
): string[] {
  const times = Math.max(...advice.map(({ raise }) => sum(raise))) / sum(equity);
  if (times <= MOST_OF_EQUITY) return [];

  const remedy =
    volatility === 'today'
      ? "They hold today's volatility, which makes them explode in a panic: try --set " +
        'capital.buffers.volatility=usual, or'
      : 'Try a higher target, or';

  return [
    `the amounts are out of proportion: up to ${grouped(times, 1)} times the market value of all ` +
      `the institutions. ${remedy} leave out --es to get the equity gap`,
  ];
}

/** The institutions whose own Merton solution is a weak base for advice. */
export function solutionWarnings(day: ScoredDay, volatility: Volatility): string[] {
  const { institutions, equity, debt, unlisted = [] } = day;
  const thin = institutions.filter(
    (_, i) => volatility === 'today' && equity[i] < THIN_EQUITY * debt[i],
  );

  return [
    ...naming(
      thin,
      (names) =>
        `equity is under 1% of debt at ${names}. Merton's model then infers very steady assets ` +
        'from the little that is left, so the amounts to raise there are likely too low',
    ),
    ...naming(
      unlisted.map((i) => institutions[i]),
      (names) =>
        `no listed equity for ${names}: the equity shown, and what new equity does, rest on book ` +
        "assets and the listed firms' median volatility",
    ),
  ];
}

/** Off the `merton` basis, a target may ask for more than equity can sensibly give. */
export function flatCurveWarnings(target: number, ifAllSound: number): string[] {
  if (target >= ifAllSound) return [];

  return [
    `a target under about ${percent(ifAllSound)} takes very large amounts on this basis: that ` +
      "much tail loss remains once Merton's model finds every institution sound, and more " +
      'equity lowers these PDs only slowly. Try a higher target, or --basis merton',
  ];
}

/** The same for single institutions, such as a sound one with a high spread. */
export function pastSoundWarnings(
  { institutions, equity }: ScoredDay,
  { rule, raise }: BufferAdvice,
  toBeSound: number[],
): string[] {
  return naming(
    institutions.filter((_, i) => raise[i] - toBeSound[i] > equity[i]),
    (names) =>
      `${rule}: the amounts for ${names} are very large, since they go far past where Merton's ` +
      'model finds an institution sound, and equity lowers these PDs only slowly',
  );
}

/** Where a rule's advice is not what its name promises. */
export function adviceWarnings(
  institutions: string[],
  { rule, pds }: BufferAdvice,
  solution: Solution,
  { lowest, highest }: TargetProblem,
  model: TailModel,
): string[] {
  const { distances } = solution;
  const capped = institutions.filter(
    (_, i) => distances[i] === highest[i] && highest[i] > lowest[i],
  );
  const weak = institutions.flatMap((id, i) =>
    pds[i] > NOTABLE_PD ? `${id} (${percent(pds[i], 0)})` : [],
  );

  return [
    ...naming(weak, (names) => `it meets the target, but leaves a high PD at ${names}`),
    ...naming(
      capped,
      (names) => `${names} would raise more, but for capital.target.maxRatio or a floor on the PD`,
    ),
    ...inequalityWarnings(solution, model),
  ].map((warning) => `${rule}: ${warning}`);
}
