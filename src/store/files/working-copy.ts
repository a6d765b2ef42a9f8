import { existsSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { cloneFile } from '../../core/files/clone-file.js';
import { shareAccess } from '../../core/files/file-access.js';
import { syncToDisk, writeFileAtomically } from '../../core/files/replace-file.js';
import { InputError, messageOf } from '../../core/input-error.js';
import { Database } from '../connection/database.js';
import { readQuietLog, removeQuietLog, storeQuietRuns } from '../runs/quiet-runs.js';
import { completeFileOf, copyOf, runNoteOf, setAsideOf, stampOf } from './database-files.js';
import { migrate, planUpgrade } from './migrate.js';
import { heldBy, openWhenFree, using } from './open-database.js';
import { publishCopy, recoverSwap } from './publish-copy.js';
import { withRunLock } from './run-lock.js';
import { type LockWait, waitForLock } from './wait-for-lock.js';
import { WriterGuard } from './writer-guard.js';

const WRITE_OPTIONS = {
  // DuckDB would otherwise take most of the machine's memory before it spills to disk. Each of
  // its threads needs some to work in.
  memory_limit: `${Math.max(256, 32 * availableParallelism())}MB`,
  // A run ends with a checkpoint; earlier ones only write the same rows again.
  checkpoint_threshold: '128MB',
};

/** Beside the copy: the stamp of the database that it was made from. */
const stampFileOf = (path: string): string => runNoteOf(path, 'work.base');

function discardCopy(path: string): void {
  const copy = copyOf(path);
  for (const file of [stampFileOf(path), `${copy}.wal`, `${copy}.tmp`, copy]) {
    rmSync(file, { recursive: true, force: true });
  }
}

function canResume(path: string): boolean {
  return (
    existsSync(copyOf(path)) &&
    existsSync(stampFileOf(path)) &&
    readFileSync(stampFileOf(path), 'utf8') === stampOf(path)
  );
}

/** Folds in the log of a writer that crashed, which must never be replayed on our new file. */
async function foldInLog(path: string, wait: LockWait): Promise<void> {
  await using(await openWhenFree(path, 'read', wait), (db) => planUpgrade(db, path));
  await using(await openWhenFree(path, 'write', wait), (db) => db.run('CHECKPOINT'));
}

async function makeCopy(path: string, wait: LockWait): Promise<void> {
  const copy = (): Promise<void> => cloneFile(path, copyOf(path));

  // Windows cannot read a file that a writer holds. DuckDB can tell who that is.
  if (process.platform === 'win32') (await openWhenFree(path, 'read', wait)).close();
  await waitForLock(path, copy, heldBy(path), wait);

  // Now, since a second handle on it would drop DuckDB's lock, and Windows allows none.
  syncToDisk(copyOf(path));
  shareAccess(copyOf(path), path);
}

/** Copies the database, unless the copy is there already, and keeps writers out from then on. */
async function copyAndGuard(path: string, wait: LockWait): Promise<WriterGuard> {
  for (;;) {
    const exists = stampOf(path) !== 'none';
    if (!exists) rmSync(`${path}.wal`, { force: true });
    else if (existsSync(`${path}.wal`)) await foldInLog(path, wait);

    const guard = new WriterGuard(path, wait);
    if (!canResume(path)) {
      discardCopy(path);
      if (exists) await makeCopy(path, wait);
    }

    // Only after copying: closing any handle on a file drops all of a process's locks on it.
    await guard.hold();
    if (guard.isUnchanged()) return guard;
    guard.release();
  }
}

async function openCopy(
  path: string,
  wait: LockWait,
): Promise<{ db: Database; guard: WriterGuard; resumed: boolean }> {
  const guard = await copyAndGuard(path, wait);
  const resumed = canResume(path);
  try {
    const db = await Database.open(copyOf(path), 'write', WRITE_OPTIONS);
    return { db, guard, resumed };
  } catch (error) {
    guard.release();
    discardCopy(path);
    if (resumed) return openCopy(path, wait);
    throw error;
  }
}

export interface WorkingCopy {
  db: Database;
  /** Whether it holds the work of a run that did not finish. */
  resumed: boolean;
  /** From here on, what is committed is worth keeping for the next run if this one fails. */
  keepOnFailure(): void;
}

/**
 * Does `work` on a copy of the database, in today's format, and then puts the copy in its place in
 * one step. So the file always holds a complete run, and readers neither wait for a run nor hold
 * one up. Call it under `withRunLock`.
 */
export async function withWorkingCopy<Result>(
  path: string,
  wait: LockWait,
  work: (copy: WorkingCopy) => Promise<Result>,
): Promise<Result> {
  recoverSwap(path);

  let guard: WriterGuard | undefined;
  try {
    const opened = await openCopy(path, wait);
    guard = opened.guard;

    const keepOnFailure = (): void =>
      writeFileAtomically(stampFileOf(path), opened.guard.stamp, path);

    const result = await using(opened.db, async (db) => {
      await migrate(db, path);
      await storeQuietRuns(db, readQuietLog(path));

      const done = await work({ db, resumed: opened.resumed, keepOnFailure });
      await db.run('CHECKPOINT');
      return done;
    });

    await publishCopy(path, guard, wait);
    discardCopy(path);
    removeQuietLog(path);
    return result;
  } catch (error) {
    const damaged =
      !(error instanceof InputError) && /corrupt|checksum|INTERNAL Error/i.test(messageOf(error));
    const isInSwap = completeFileOf(path) === setAsideOf(path);
    if (!isInSwap && (damaged || !canResume(path))) discardCopy(path);
    throw error;
  } finally {
    guard?.release();
  }
}

/**
 * Stores something outside a run, as safely as a run does: all of it or none. Creates the database
 * if need be.
 */
export function updateDatabase<Result>(
  path: string,
  wait: LockWait,
  update: (db: Database) => Promise<Result>,
): Promise<Result> {
  return withRunLock(path, wait, () => {
    recoverSwap(path);

    // Half a run must not be published along with the update.
    discardCopy(path);
    return withWorkingCopy(path, wait, ({ db }) => update(db));
  });
}
