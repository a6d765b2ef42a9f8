import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Settings } from '../../src/settings/settings.js';
import type { Results } from '../../src/store/connection/table-data.js';
import type { Executor, Task } from '../executors/executor.js';
import type { Log } from '../log.js';
import { connectRedis } from './redis.js';
import { CLUSTER_VERSION, QUEUE_NAME } from './roster.js';
import { watchWorkers } from './watch-workers.js';
import { decode, encode, type JobData, resultsSchema } from './wire.js';

/** Results that no coordinator comes back for are cleared after a day. */
const KEEP = { age: 86_400 };
const LONGEST_POLL_MILLISECONDS = 500;

/**
 * Polls rather than listens: an event can be missed while Redis is away, but a job's state cannot.
 */
async function finish(
  queue: Queue<JobData, string>,
  data: JobData,
  closed: AbortSignal,
): Promise<string> {
  // Named by its content, so that a restarted coordinator finds the work that was done meanwhile.
  const jobId = `task-${createHash('sha256').update(data.stage).update(data.input).digest('hex')}`;
  for (let round = 0; ; round++) {
    const state = await queue.getJobState(jobId);
    if (state === 'unknown') {
      await queue.add(data.stage, data, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP });
    }

    const job = state === 'completed' || state === 'failed' ? await queue.getJob(jobId) : undefined;
    if (job) await queue.remove(jobId);

    if (job && state === 'completed') return job.returnvalue;

    // A failure found at the first look is an earlier run's, and gets another try.
    if (job && round > 0) {
      throw new Error(
        `a worker could not compute a task of the ${data.stage} stage: ${job.failedReason}`,
      );
    }

    await sleep(Math.min(LONGEST_POLL_MILLISECONDS, 20 + 10 * round));
    closed.throwIfAborted();
  }
}

/** Sends tasks through Redis to `sysrisk worker` processes. Throws if Redis cannot be reached. */
export async function queueExecutor(url: string, settings: Settings, log: Log): Promise<Executor> {
  const link = await connectRedis(url);
  const queue = new Queue<JobData, string>(QUEUE_NAME, { connection: link.redis });

  // The watch reports a lost connection, once it has lasted.
  queue.on('error', () => {});
  const closing = new AbortController();
  let underWay = 0;
  const watch = watchWorkers(link, settings.cluster.waitSeconds, () => underWay > 0, log);
  log.info(`sending tasks to the workers on Redis at ${link.address}`);

  return {
    isRemote: true,
    width: () => 4 * Math.max(1, watch.threads()),
    async run({ stage, input }: Task): Promise<Results> {
      const data = { version: CLUSTER_VERSION, stage, input: encode(input) };
      underWay++;

      try {
        const answer = await Promise.race([watch.lost, finish(queue, data, closing.signal)]);
        return resultsSchema.parse(decode(answer));
      } finally {
        underWay--;
      }
    },
    async close(): Promise<void> {
      closing.abort();
      watch.stop();
      link.redis.disconnect();
    },
  };
}
