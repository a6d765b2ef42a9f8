import { InputError } from '../../../core/input-error.js';
import { sum } from '../../../numerics/sum.js';
import { alikeGroups, type NamedGroup, twoGroups } from '../../attribution/sweep/bank-groups.js';
import type { CapitalOptions } from '../options.js';
import { type RatioProblem, ratioProblem } from '../target/ratio-problem.js';
import { solveOnTail } from '../target/solve-on-tail.js';
import type { TailModel, TailSystem } from '../target/tail-model.js';
import type { TARGET_RULES } from '../target/target-capital.js';
import type { TargetSystem } from '../target/target-system.js';
import { evenlyAround, GroupPlane } from './group-plane.js';

/** The least range of tilts, in distance to default: 7 points of capital at the default curve. */
const LEAST_SPAN = 2;
const SHORTFALL_POINTS_A_SIDE = 20;

const SHAPLEY_SPAN = 0.6;

/** Each point of equal Shapley values costs several attributions. */
const SHAPLEY_POINTS_A_SIDE = { exact: 8, simulated: 3 };

/** Ratios are fractions of size. */
export interface CurvePoint {
  /** The capital ratio of every bank in the first group, and in the second. */
  first: number;
  second: number;
  /** All capital, as a fraction of the system's size. */
  capitalRatio: number;
  /** The expected shortfall there, as a fraction of the system's size. */
  shortfall: number;
}

/** How capital can be traded between two groups of banks. */
export interface CapitalCurves {
  groups: { name: string; institutions: string[] }[];
  target: number;
  level: number;
  /** Simulated scenarios; 0 for an exact result. */
  draws: number;
  /** The pairs of ratios that meet the target. */
  equalShortfall: CurvePoint[];
  /** The pairs at which both groups have the same Shapley value for their size. */
  equalShapley: CurvePoint[];
  /** The paper's points A, B and C. B is left out where the curves do not meet. */
  rules: (CurvePoint & { rule: (typeof TARGET_RULES)[number] })[];
  warnings: string[];
}

function groupsOf({ institutions, system }: TargetSystem, chosen?: string[]): NamedGroup[] {
  // Capital sets the PDs, so the given ones do not tell banks apart.
  const banks = system.banks.map((bank) => ({ ...bank, pd: 0 }));
  const groups = chosen
    ? twoGroups(chosen, institutions)
    : alikeGroups({ ...system, banks }, institutions);

  if (groups.length !== 2) {
    const kinds = groups.length === 1 ? '1 kind' : `${groups.length} kinds`;
    throw new InputError(
      `the curves are for two groups of banks, and this system has ${kinds}: ` +
        'name the banks of one group with --group',
    );
  }

  const empty = groups.find(({ members }) => members.every((bank) => banks[bank].size === 0));
  if (empty) throw new InputError(`group: ${empty.name} has no size, so no capital ratio`);

  return groups;
}

/** A model that is precise along the curve of equal shortfall. */
function modelAlongCurve(
  system: TailSystem,
  problem: RatioProblem,
  groups: NamedGroup[],
  settings: CapitalOptions,
): { model: TailModel; draws: number } {
  const { guess } = problem;
  const solve = (model: TailModel): { distances: Float64Array; gap: number }[] => {
    const plane = new GroupPlane(model, problem, groups);
    return [0, -1, 1].map((tilt) => ({ distances: plane.onTarget(guess[0], tilt), gap: 0 }));
  };

  return solveOnTail({ name: 'capital curves', system, problem, guess, solve }, settings);
}

/** Where a group's capital is at a limit, many tilts give one point. */
function withoutRepeats(points: CurvePoint[]): CurvePoint[] {
  const apart = (a: CurvePoint, b: CurvePoint): boolean =>
    Math.abs(a.first - b.first) + Math.abs(a.second - b.second) > 1e-5;

  return points.filter((point, k) => k === 0 || apart(point, points[k - 1]));
}

/**
 * Tarashev, Borio and Tsatsaronis's Graph 2, for the banks in `group` against all the others.
 * Throws an InputError unless there are two groups, or for a target that cannot be reached.
 */
export function curvesFor(
  given: TargetSystem,
  target: number,
  group: string[] | undefined,
  settings: CapitalOptions,
): CapitalCurves {
  const groups = groupsOf(given, group);
  const kinds = given.institutions.map((_, bank) => Number(groups[1].members.includes(bank)));
  const system = { ...given.system, kinds };
  const problem = ratioProblem(system, target, settings);
  const { sizes, ratioAt } = problem;
  const { model, draws } = modelAlongCurve(system, problem, groups, settings);
  const plane = new GroupPlane(model, problem, groups);

  const pointAt = (distances: Float64Array): CurvePoint => ({
    first: ratioAt(distances[groups[0].members[0]]),
    second: ratioAt(distances[groups[1].members[0]]),
    capitalRatio: sum(sizes.map((size, bank) => size * ratioAt(distances[bank]))) / sum(sizes),
    shortfall: model.shortfall(distances) / sum(sizes),
  });

  const equalPd = plane.onTarget(problem.guess[0], 0);
  const [middle] = equalPd;
  const span = Math.max(LEAST_SPAN, 1.5 * (middle - problem.lowest[0]));
  const tilts = evenlyAround(0, span, SHORTFALL_POINTS_A_SIDE);
  const balanced = plane.equalShapleyOnTarget(middle, span);

  // Centred on point B, so that the line drawn passes through it.
  const centre = sum(groups.map(({ members }) => (balanced ?? equalPd)[members[0]])) / 2;
  const aSide = SHAPLEY_POINTS_A_SIDE[draws === 0 ? 'exact' : 'simulated'];
  const equalShapley = evenlyAround(centre, SHAPLEY_SPAN, aSide)
    .map((level) => plane.equalShapley(level, span))
    .flatMap((distances) => (distances ? pointAt(distances) : []))
    .filter(({ first, second }) => first >= 0 && second >= 0);

  const warnings = balanced
    ? []
    : ['no capital on the curve of equal tail loss gives the groups equal Shapley values'];

  return {
    groups: groups.map(({ name, members }) => ({
      name,
      institutions: members.map((bank) => given.institutions[bank]),
    })),
    target,
    level: system.level,
    draws,
    equalShortfall: withoutRepeats(tilts.map((tilt) => pointAt(plane.onTarget(middle, tilt)))),
    equalShapley,
    rules: [
      { rule: 'equal-pd', ...pointAt(equalPd) },
      ...(balanced ? [{ rule: 'equal-shapley' as const, ...pointAt(balanced) }] : []),
      { rule: 'least-capital', ...pointAt(plane.leastCapital(middle, tilts)) },
    ],
    warnings: [...warnings, ...given.warnings],
  };
}
