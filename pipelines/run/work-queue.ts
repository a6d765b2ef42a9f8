import { setImmediate as letResultsIn } from 'node:timers/promises';
import { sum } from '../../src/numerics/sum.js';
import type { Database } from '../../src/store/connection/database.js';
import type { Results } from '../../src/store/connection/table-data.js';
import type { Executor } from '../executors/executor.js';
import type { LocalStage, TaskStage } from '../stages/stage.js';
import type { Batch, StageWork } from './stage-work.js';

/** A task that has been started, and whose results have not been given yet. */
interface Started {
  work: StageWork;
  days: number[];
  results: Results | Promise<Results>;
  isFinished: boolean;
}

/**
 * The results of all stages, each stage's in order of date. The executor is kept supplied with
 * tasks while this thread works on the stages that have none. Only so many tasks are started ahead,
 * so that memory does not grow with the days.
 */
export class WorkQueue {
  private readonly local: [StageWork, LocalStage][] = [];
  private readonly withTasks: [StageWork, TaskStage][] = [];
  private readonly started: Started[] = [];

  constructor(
    works: StageWork[],
    private readonly executor: Executor,
  ) {
    for (const work of works) {
      const { stage } = work.plan;
      if ('results' in stage) this.local.push([work, stage]);
      else this.withTasks.push([work, stage]);
    }
  }

  /** Call it only while some stage has results to give. */
  async next(db: Database): Promise<Batch> {
    for (;;) {
      await letResultsIn();
      this.handOut();
      if (this.started[0]?.isFinished) break;

      const local = this.local.find(([work]) => work.waiting.length > 0);
      if (local) {
        const [work, stage] = local;
        const days = work.take();
        return { work, days, results: await stage.results(work.context, days, db) };
      }

      if (!this.computeHere()) break;
    }

    const [{ work, days, results }] = this.started.splice(0, 1);
    return { work, days, results: await results };
  }

  /** Nothing while too many results wait behind a slow task. */
  private nextWithTask(): [StageWork, TaskStage] | undefined {
    if (this.started.length > 3 * this.executor.width(Number.POSITIVE_INFINITY)) return undefined;
    return this.withTasks.find(([work]) => work.waiting.length > 0);
  }

  private executorHasRoom(): boolean {
    const underWay = this.started.filter(({ isFinished }) => !isFinished).length;
    const waiting = sum(this.withTasks.map(([work]) => work.waiting.length));
    return underWay < this.executor.width(waiting);
  }

  private handOut(): void {
    while (this.executorHasRoom()) {
      const next = this.nextWithTask();
      if (!next) return;

      const [work, { name, prepare }] = next;
      const days = work.take();
      const results = this.executor.run({ stage: name, input: prepare(work.context, days) });
      const task = { work, days, results, isFinished: false };
      this.started.push(task);

      // A failure is thrown when its turn comes.
      const finish = (): void => {
        task.isFinished = true;
      };
      results.then(finish, finish);
    }
  }

  /** Takes on a task rather than wait, unless there is none or all are meant for a cluster. */
  private computeHere(): boolean {
    const next = this.nextWithTask();
    if (!next || this.executor.isRemote) return false;

    const [work, stage] = next;
    const days = work.take();
    const results = stage.compute(stage.prepare(work.context, days));
    this.started.push({ work, days, results, isFinished: true });
    return true;
  }
}
