import { exactPercent } from '../../../core/format/readable-numbers.js';
import { InputError } from '../../../core/input-error.js';
import type { StartProgress } from '../../../core/progress.js';
import { normalCdf, normalQuantile } from '../../../numerics/normal.js';
import { sum } from '../../../numerics/sum.js';
import { attributeMarketFixedLgd } from '../../attribution/market/attribute-market.js';
import { isReference } from '../../bases/bases.js';
import type { BasisOptions } from '../../bases/options.js';
import type { EquityGapOptions } from '../../equity-gap/options.js';
import type { DayWithInputs } from '../../scores/day-with-inputs.js';
import type { ScoredDay } from '../../scores/score-history.js';
import type { CapitalOptions } from '../options.js';
import { solveOnTail } from '../target/solve-on-tail.js';
import type { TailModel, TailSystem } from '../target/tail-model.js';
import type { TargetProblem } from '../target/target-solver.js';
import { systemOfDay } from '../target/target-system.js';
import { solveBufferRules } from './buffer-rules.js';
import {
  adviceWarnings,
  flatCurveWarnings,
  pastSoundWarnings,
  proportionWarnings,
  solutionWarnings,
} from './buffer-warnings.js';
import {
  BUFFER_RULES,
  type BufferAdvice,
  type BufferState,
  type CapitalBuffers,
} from './capital-buffers.js';
import { EquityPath } from './equity-path.js';
import { atUsualVolatility } from './usual-volatility.js';

/** A day's expected shortfall, as a run attributes it. */
function stateOf(day: ScoredDay, system: TailSystem, settings: CapitalOptions): BufferState {
  const attribution = { ...settings.attribution, measure: 'es' as const };
  // Only clearing reads the volatility.
  const market = { ...day, horizonVol: day.assetVol };
  const { total, stdError, methods } = attributeMarketFixedLgd(market, system.dependence, {
    attribution,
    seed: settings.seed,
  });

  return {
    shortfall: total / sum(day.debt),
    stdError: stdError / sum(day.debt),
    equity: day.equity,
    pds: day.pd,
    shapleyValues: methods.contribution.values,
    shapleyStdErrors: methods.contribution.stdErrors,
  };
}

function bufferProblem(
  { banks }: TailSystem,
  paths: EquityPath[],
  target: number,
  { capital }: CapitalOptions,
): TargetProblem {
  return {
    sizes: Float64Array.from(banks, (bank) => bank.size),
    stakes: Float64Array.from(banks, (bank) => bank.size * bank.lgd),
    target,
    lowest: Float64Array.from(paths, (path) => path.lowest),
    highest: Float64Array.from(paths, (path) => path.highest),
    cost: (distances) => sum(distances.map((distance, i) => paths[i].raiseFor(distance))),
    marginalCosts: (distances) => distances.map((distance, i) => paths[i].marginalRaise(distance)),
    outOfReach(shortfall: number, tooRisky: boolean): void {
      // A target within the noise of today's shortfall may be met, on these draws, with nothing.
      if (!tooRisky) return;

      throw new InputError(
        `the target is unreachable: the tail loss cannot be ${exactPercent(target, 4)} of all debt; ` +
          `it is still ${exactPercent(shortfall, 4)} if every institution raises ` +
          `${exactPercent(capital.target.maxRatio, 4)} of its debt, the most that capital.target.maxRatio allows`,
      );
    },
  };
}

/** The state that these distances to default lead to, and the equity that they take. */
function adviceAt(
  distances: Float64Array,
  paths: EquityPath[],
  model: TailModel,
  day: ScoredDay,
): Omit<BufferAdvice, 'rule'> {
  const raise = distances.map((distance, i) => paths[i].raiseFor(distance));
  const { values, stdErrors, stdError } = model.attribute(distances);

  return {
    raise,
    shortfall: model.shortfall(distances) / sum(day.debt),
    // The draws on which the advice was found were as noisy as these.
    stdError: (Math.SQRT2 * stdError) / sum(day.debt),
    equity: raise.map((amount, i) => paths[i].equityAfter(amount)),
    pds: distances.map((distance, i) => (raise[i] > 0 ? normalCdf(-distance) : day.pd[i])),
    shapleyValues: values,
    shapleyStdErrors: stdErrors,
  };
}

function solveAdvice(
  { scored, settings: scoring }: { scored: ScoredDay; settings: BasisOptions },
  system: TailSystem,
  target: number,
  settings: CapitalOptions,
  progress?: StartProgress,
): Pick<CapitalBuffers, 'advice' | 'draws' | 'warnings'> {
  const { maxRatio } = settings.capital.target;
  const paths = Array.from(
    scored.debt,
    (debt, i) => new EquityPath(scored, i, maxRatio * debt, scoring),
  );
  const problem = bufferProblem(system, paths, target, settings);

  // Right where defaults are so rare that they all lie in the tail.
  const common = -normalQuantile(((1 - system.level) * target) / settings.attribution.lgd);
  const guess = problem.lowest.map((lowest) => Math.max(lowest, common));

  const { solutions, model, draws } = solveOnTail(
    {
      name: 'capital buffers',
      system,
      problem,
      guess,
      progress,
      solve: (tail, _, starts) => solveBufferRules(tail, problem, common, starts),
    },
    settings,
  );

  const advice = solutions.map(({ distances }, k) => ({
    rule: BUFFER_RULES[k],
    ...adviceAt(distances, paths, model, scored),
  }));

  const warnings = advice.flatMap((one, k) =>
    adviceWarnings(scored.institutions, one, solutions[k], problem, model),
  );

  if (isReference(scored.basis)) return { advice, draws, warnings };

  const pd = Float64Array.from(paths, (path) => normalCdf(-path.sound));
  const ifAllSound = stateOf({ ...scored, pd }, system, settings).shortfall;

  const ofSystem = flatCurveWarnings(target, ifAllSound);
  if (ofSystem.length > 0) return { advice, draws, warnings: [...ofSystem, ...warnings] };

  const toBeSound = paths.map((path) => path.raiseFor(path.sound));
  const ofSome = advice.flatMap((one) => pastSoundWarnings(scored, one, toBeSound));

  return { advice, draws, warnings: [...ofSome, ...warnings] };
}

/**
 * The equity that each institution of a day must raise for the system's expected shortfall to be at
 * most the fraction `target` of all debt. The day's own settings turn equity into PDs; `settings`
 * give the loss model and the limits. Throws an InputError for a target that cannot be reached.
 */
export function adviseBuffers(
  day: DayWithInputs<BasisOptions & EquityGapOptions>,
  target: number,
  settings: CapitalOptions,
  progress?: StartProgress,
): CapitalBuffers {
  if (!(target > 1e-100 && target < 1)) {
    throw new InputError(
      `the target is a fraction of all debt, above 0 and under 1, such as 0.05 or 5%; not ${target}`,
    );
  }

  const { volatility } = settings.capital.buffers;
  const scored = volatility === 'usual' ? atUsualVolatility(day) : day.scored;
  const { institutions, debt, basis = 'merton' } = scored;
  const system = { ...systemOfDay(scored, settings).system, kinds: [...institutions.keys()] };
  const before = stateOf(scored, system, settings);

  const nothing = BUFFER_RULES.map((rule) => ({ rule, raise: debt.map(() => 0), ...before }));
  const { advice, draws, warnings } =
    before.shortfall <= target
      ? { advice: nothing, draws: 0, warnings: [] }
      : solveAdvice({ ...day, scored }, system, target, settings, progress);

  return {
    basis,
    institutions,
    debt,
    target,
    volatility,
    level: system.level,
    draws,
    before,
    advice,
    warnings: [
      ...proportionWarnings(scored, advice, volatility),
      ...solutionWarnings(scored, volatility),
      ...warnings,
    ],
  };
}
