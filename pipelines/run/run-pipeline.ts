import { accessSync, constants, mkdirSync } from 'node:fs';
import type { Day } from '../../src/core/calendar/day.js';
import { InputError, messageOf } from '../../src/core/input-error.js';
import type { Removal } from '../../src/history/remove-inputs.js';
import { runSummary } from '../../src/reports/run-summary.js';
import { writePageAndExports } from '../../src/reports/write-reports.js';
import type { Settings } from '../../src/settings/settings.js';
import type { Database } from '../../src/store/connection/database.js';
import { limitThreads } from '../../src/store/connection/limit-threads.js';
import { databaseToWrite } from '../../src/store/files/database-path.js';
import { openWhenFree, using } from '../../src/store/files/open-database.js';
import { withWorkingCopy } from '../../src/store/files/working-copy.js';
import { findScoredDate } from '../../src/store/results/scored-date.js';
import type { Executor } from '../executors/executor.js';
import { localExecutor } from '../executors/local-executor.js';
import { type Log, silentLog } from '../log.js';
import { lockWait } from '../with-database.js';
import { endPhase } from './phases.js';
import type { RunRequest } from './run-request.js';
import { asOnlyRun, type FailureHandling } from './track-attempt.js';
import { updateResults } from './update-results.js';
import { postFailures, postRunNews } from './webhook.js';

export interface RunOptions {
  /** Ignore whatever in the files was not known by this day, and report on it. */
  until?: Day;
  /** Remove these stored inputs instead of reading the data folder. */
  removal?: Removal;
  /** The Redis URL of a cluster to compute on. Default: this machine's threads. */
  queue?: string;
  /** Default: silent. */
  log?: Log;
}

export interface RunResult {
  runId: number;
  database: string;
  /** The day reported on; null if none could be scored. */
  date: Day | null;
  rowsAdded: number;
  rowsChanged: number;
  /** How many dates each stage computed. */
  datesComputed: Record<string, number>;
  /** The paths of the reports written. */
  reports: string[];
  /** The text that the command prints. */
  summary: string;
}

/** Before the work rather than after it. */
function checkWritable(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot write reports to ${folder}: ${messageOf(error)}`);
  }
}

async function startExecutor(
  queue: string | undefined,
  settings: Settings,
  log: Log,
): Promise<Executor> {
  if (queue === undefined) return localExecutor(settings.threads);
  const { queueExecutor } = await import('../cluster/queue-executor.js');
  return queueExecutor(queue, settings, log);
}

async function storeAndReport(database: string, request: RunRequest): Promise<RunResult> {
  const { settings, until, log } = request;
  const wait = lockWait(settings, log);
  checkWritable(settings.out);
  endPhase('start, load the code and lock');

  const stored = await withWorkingCopy(database, wait, async (copy) => {
    await limitThreads(copy.db, settings.threads);
    return updateResults(copy, request);
  });
  endPhase('store the inputs and alerts, checkpoint and publish');

  const { runId, rowsAdded, rowsChanged, datesComputed } = stored;
  const report = async (db: Database): Promise<RunResult> => {
    await limitThreads(db, settings.threads);
    const { date } = await findScoredDate(db, until);
    await postRunNews(db, { database, date }, settings, log);

    const written =
      date === null
        ? null
        : await writePageAndExports(db, date, settings, { wait, onNote: log.info });
    const reports = written?.paths ?? [];
    const summary = await runSummary(db, date, written?.shown);

    return { runId, database, date, rowsAdded, rowsChanged, datesComputed, reports, summary };
  };

  return using(await openWhenFree(database, 'read', wait), report);
}

/**
 * Ingests the data folder, computes what is new or changed, and writes the reports. If it throws,
 * the database holds the last complete run. An InputError means bad input; a LockError, that
 * another process held the database.
 *
 * @example await runPipeline(resolveSettings({ data: 'my-data', db: 'risk.duckdb' }))
 */
export async function runPipeline(
  settings: Settings,
  options: RunOptions = {},
): Promise<RunResult> {
  const { until, removal, queue, log = silentLog } = options;
  const database = databaseToWrite(settings);

  const failures: FailureHandling = {
    announce: (attempts) => postFailures(database, attempts, settings, log),
    // A removal that is refused is no failed night.
    isFailure: (error) => !(removal && error instanceof InputError),
  };

  return asOnlyRun(database, lockWait(settings, log), failures, async (startedAt, earlier) => {
    const executor = await startExecutor(queue, settings, log);
    const request = {
      settings,
      until,
      removal,
      log,
      executor,
      startedAt,
      earlierAttempts: earlier,
    };
    return storeAndReport(database, request).finally(() => executor.close());
  });
}
