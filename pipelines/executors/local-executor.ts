import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import { packagePath } from '../../src/core/files/package-files.js';
import type { Results } from '../../src/store/connection/table-data.js';
import type { Executor, Task } from './executor.js';

/** Enough to keep a thread busy while the caller computes or stores. */
const TASKS_A_THREAD = 4;

export async function startPool(threads: number): Promise<Piscina<Task, Results>> {
  const { Piscina } = await import('piscina');
  const filename = packagePath('dist', 'bin', 'thread.js');
  return new Piscina({
    filename,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: TASKS_A_THREAD,
    // With atomics, a thread holds its results back until it has done all the tasks that it has.
    atomics: 'disabled',
    recordTiming: false,
  });
}

/** Computes on this machine. The caller's thread counts as one of the `threads`. */
export function localExecutor(threads: number = availableParallelism()): Executor {
  let pool: Piscina<Task, Results> | undefined;

  return {
    isRemote: false,
    // Fewer towards the end, lest the caller run out of tasks while the threads have a queue.
    width: (waiting) => (pool ? (threads - 1) * Math.min(TASKS_A_THREAD, waiting) : 0),
    async warmUp(): Promise<void> {
      if (threads > 1) pool ??= await startPool(threads - 1);
    },
    async run(task: Task): Promise<Results> {
      if (!pool) throw new Error('no thread has been started');
      return pool.run(task);
    },
    async close(): Promise<void> {
      await pool?.destroy();
    },
  };
}
