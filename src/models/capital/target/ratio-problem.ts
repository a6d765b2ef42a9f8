import { exactPercent } from '../../../core/format/readable-numbers.js';
import { InputError } from '../../../core/input-error.js';
import { normalQuantile } from '../../../numerics/normal.js';
import { sum } from '../../../numerics/sum.js';
import type { FixedLgdSystem } from '../../attribution/fixed-lgd/fixed-lgd-system.js';
import type { CapitalOptions } from '../options.js';
import type { TailSystem } from './tail-model.js';
import type { TargetProblem } from './target-solver.js';

/** A target for banks whose PDs all follow from their capital ratios by one curve. */
export interface RatioProblem extends TargetProblem {
  /** Distances to default to start from, the same for all. */
  guess: Float64Array;
  /** The capital, as a fraction of size, that gives a distance to default. */
  ratioAt(distance: number): number;
}

/**
 * The loss if every bank fails, as a fraction of the size. Throws an InputError unless the target
 * lies below it.
 */
function checkedWorstLoss({ banks }: FixedLgdSystem, target: number): number {
  const worstLoss =
    sum(banks.map((bank) => bank.size * bank.lgd)) / sum(banks.map((bank) => bank.size));
  if (!(worstLoss > 0)) {
    throw new InputError(
      'the target is unreachable: no bank has both a size and an LGD, so nothing can be lost',
    );
  }
  if (!(target > 1e-100 && target < worstLoss * (1 - 1e-9))) {
    throw new InputError(
      `the target is unreachable: the tail loss, as a fraction of the system's size, is above 0 and under ` +
        `${Number(worstLoss.toPrecision(6))}, the loss if every bank fails; it cannot be ${target}`,
    );
  }

  return worstLoss;
}

function unreachable(target: number, shortfall: number, tooRisky: boolean): InputError {
  const reached = exactPercent(shortfall, 4);
  const cause = tooRisky
    ? `with the most capital that capital.target.maxRatio allows it is still ${reached}`
    : `with no capital at all it is only ${reached}, so any capital keeps it below the target`;

  return new InputError(
    `the target is unreachable: the tail loss cannot be ${exactPercent(target, 4)} of the system's size; ${cause}`,
  );
}

/**
 * The problem of Tarashev, Borio and Tsatsaronis, section 5. PD = N(-(capital ratio + psi) /
 * assetVol), so the distance to default is linear in capital.
 */
export function ratioProblem(
  system: TailSystem,
  target: number,
  { capital }: CapitalOptions,
): RatioProblem {
  const { assetVol, anchorRatio, anchorPd, maxRatio } = capital.target;
  const sizes = Float64Array.from(system.banks, (bank) => bank.size);
  const lowest = -normalQuantile(anchorPd) - anchorRatio / assetVol;
  const highest = lowest + maxRatio / assetVol;

  // Right where defaults are so rare that they all lie in the tail.
  const pd = ((1 - system.level) * target) / checkedWorstLoss(system, target);
  const guess = Math.max(lowest, Math.min(highest, -normalQuantile(pd)));

  return {
    sizes,
    stakes: Float64Array.from(system.banks, (bank) => bank.size * bank.lgd),
    target,
    lowest: sizes.map(() => lowest),
    highest: sizes.map(() => highest),
    guess: sizes.map(() => guess),
    ratioAt: (distance) => (distance - lowest) * assetVol,
    cost: (distances) => sum(distances.map((distance, bank) => distance * sizes[bank])),
    marginalCosts: () => sizes,
    outOfReach(shortfall: number, tooRisky: boolean): never {
      throw unreachable(target, shortfall, tooRisky);
    },
  };
}
