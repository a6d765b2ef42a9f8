import { invertPanel } from '../../src/models/merton/invert-panel.js';
import { sum } from '../../src/numerics/sum.js';
import type { WorkingCopy } from '../../src/store/files/working-copy.js';
import { assignInstitutionKeys } from '../../src/store/inputs/institution-keys.js';
import type { Executor } from '../executors/executor.js';
import type { Log } from '../log.js';
import { STAGES } from '../stages/all-stages.js';
import type { PlanContext } from '../stages/stage.js';
import { carryOutPlans } from './carry-out-plans.js';
import { endPhase } from './phases.js';
import type { StagePlan } from './plan.js';

/** With results for this many institutions and dates to work out, threads are sure to pay. */
export const MANY_RESULTS = 20_000;
const FEW_DATES = 3;

interface StagesRequest {
  log: Log;
  executor: Executor;
}

/** The first day index whose PDs a plan reads; infinity if it has nothing to do. */
function firstPdNeeded({ stage, todo }: StagePlan): number {
  const [first = Number.POSITIVE_INFINITY] = todo.keys();
  return Math.max(0, first - (stage.pdDaysBefore ?? 0));
}

/** Carries out the stages' plans, and gives how many dates each computed. */
export async function computeStages(
  copy: WorkingCopy,
  { context, plans }: { context: PlanContext; plans: StagePlan[] },
  request: StagesRequest,
): Promise<Record<string, number>> {
  const { db } = copy;
  const { days, institutions } = context.panel;
  const { executor, log } = request;

  const isLong = sum(plans.map(({ todo }) => todo.size)) * institutions.length >= MANY_RESULTS;
  if (isLong) await executor.warmUp?.();

  const from = Math.min(days.length, ...plans.map(firstPdNeeded));
  const panel = invertPanel(context.panel, context.settings, from);
  const ids = institutions.map(({ id }) => id);
  const shared = { panel, keys: await assignInstitutionKeys(db, ids) };
  endPhase('invert Merton');

  const computeAll = (): Promise<void> => carryOutPlans(plans, shared, { db, executor, log });

  // An ordinary night is not worth resuming, so it does not wait for the disk after every stage.
  if (plans.every(({ todo }) => todo.size <= FEW_DATES)) await db.transaction(computeAll);
  else {
    copy.keepOnFailure();
    await computeAll();
  }

  endPhase('compute and store the stages');

  const datesOf = new Map(plans.map(({ stage, todo }) => [stage, todo.size]));
  return Object.fromEntries(STAGES.map((stage) => [stage.name, datesOf.get(stage) ?? 0]));
}
