import type { Day } from '../../src/core/calendar/day.js';
import type { Database } from '../../src/store/connection/database.js';
import { deleteResults, writeResults } from '../../src/store/results/results.js';
import type { Executor } from '../executors/executor.js';
import type { Log } from '../log.js';
import type { RunContext } from '../stages/stage.js';
import type { StagePlan } from './plan.js';
import { type Batch, StageWork } from './stage-work.js';
import { WorkQueue } from './work-queue.js';

/** The most work that a crash can lose. */
const MILLISECONDS_BETWEEN_COMMITS = 3000;

export interface Workplace {
  db: Database;
  executor: Executor;
  log: Log;
}

async function deleteStale(
  { stage, stale, dropped }: StagePlan,
  { db, log }: Workplace,
): Promise<void> {
  if (dropped > 0) {
    log.warn(
      `${stage.name} is switched off, so ${dropped} stored dates that no longer hold were dropped, not redone`,
    );
  }

  if (stale.length > 0) await db.transaction(() => deleteResults(db, stage, stale));
}

async function store(db: Database, { work, days, results }: Batch): Promise<void> {
  const { plan, context } = work;
  const done = days.map((t): [Day, number] => [
    context.panel.days[t],
    plan.todo.get(t) ?? Number.NaN,
  ]);

  await writeResults(db, plan.stage, results, done);
  work.noteStored(days);
}

/** Stores what the queue gives, of whatever stage, until this stage is done and committed. */
async function finish(work: StageWork, queue: WorkQueue, { db, log }: Workplace): Promise<void> {
  const { stage, todo } = work.plan;
  const progress = log.progress(stage.name, todo.size);
  progress.advance(work.stored);

  const storeForAWhile = async (): Promise<void> => {
    const deadline = performance.now() + MILLISECONDS_BETWEEN_COMMITS;
    while (work.stored < todo.size && performance.now() < deadline) {
      const batch = await queue.next(db);
      await store(db, batch);
      progress.advance(batch.work === work ? batch.days.length : 0);
    }
  };

  try {
    while (work.stored < todo.size) await db.transaction(storeForAWhile);
  } finally {
    progress.end();
  }

  const dates = todo.size === 1 ? 'date' : 'dates';
  log.info(`${stage.name}: ${todo.size} ${dates} in ${work.seconds.toFixed(1)} s`);
}

/**
 * Carries out stages' plans. Results are committed with their fingerprints as they come, so that a
 * later run resumes.
 */
export async function carryOutPlans(
  plans: StagePlan[],
  context: RunContext,
  workplace: Workplace,
): Promise<void> {
  for (const plan of plans) await deleteStale(plan, workplace);

  const works = plans.flatMap((plan) => (plan.todo.size > 0 ? new StageWork(plan, context) : []));
  const hasSeveralTasks = ({ plan, waiting }: StageWork): boolean =>
    'compute' in plan.stage && waiting.length > 1;
  if (works.some(hasSeveralTasks)) await workplace.executor.warmUp?.();

  const queue = new WorkQueue(works, workplace.executor);
  for (const work of works) await finish(work, queue, workplace);
}
