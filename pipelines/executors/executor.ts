import type { Results } from '../../src/store/connection/table-data.js';

/** A piece of a stage's work: data, never code. */
export interface Task {
  stage: string;
  input: unknown;
}

/** Somewhere to compute tasks, other than the thread that stores their results. */
export interface Executor {
  /** How many tasks to have under way at once, while so many have yet to start. It may be none. */
  width(waiting: number): number;
  /** Whether it takes every task, or leaves the caller to compute a share. */
  readonly isRemote: boolean;
  /** Starts its threads, if they have not been started. Until then it takes no task. */
  warmUp?(): Promise<void>;
  run(task: Task): Promise<Results>;
  close(): Promise<void>;
}
