import type { Results } from '../../src/store/connection/table-data.js';
import type { RunContext, StageContext } from '../stages/stage.js';
import type { StagePlan } from './plan.js';

/** A stage's results for some day indices. */
export interface Batch {
  work: StageWork;
  days: number[];
  results: Results;
}

/** A stage's dates in batches, and how far it has come. */
export class StageWork {
  readonly context: StageContext;
  /** The day indices of each batch that has not been started. */
  readonly waiting: number[][] = [];
  /** How many dates have been stored. */
  stored: number = 0;
  /** From the start of the first batch to the storing of the latest. */
  seconds: number = 0;
  private started: number | undefined;

  constructor(
    readonly plan: StagePlan,
    { panel, keys }: RunContext,
  ) {
    this.context = { ...plan.inputs, panel, keys };

    const days = [...plan.todo.keys()];
    const size = plan.stage.daysPerTask(this.context);
    for (let at = 0; at < days.length; at += size) this.waiting.push(days.slice(at, at + size));
  }

  /** The day indices of the next batch. */
  take(): number[] {
    this.started ??= performance.now();
    return this.waiting.shift() ?? [];
  }

  noteStored(days: number[]): void {
    this.stored += days.length;
    this.seconds = (performance.now() - (this.started ?? 0)) / 1000;
  }
}
