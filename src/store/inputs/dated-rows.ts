import { pickRows, scatterRows } from '../../core/pick-rows.js';
import { sum } from '../../numerics/sum.js';
import { Database } from '../connection/database.js';

/** A table that keeps every version of rows by owner and date, such as the prices. */
export interface DatedTable {
  name: string;
  /** The column with the number of each row's owner. */
  owner: string;
  figures: string[];
}

/** Rows by owner, and then by date. An owner's rows are from its start up to the next one's. */
export interface DatedRows {
  starts: Int32Array;
  date: Int32Array;
  /** A column for each of the table's figures, with NaN for NULL. */
  values: Float64Array[];
}

interface Versions extends DatedRows {
  /** Twice the run that stored the row, plus 1 for a removal. */
  version: Int32Array;
}

const UP_TO_RUN = 'WHERE run_id <= $run::INTEGER';

/** For each owner: its number, how many versions it has, and how many of them have each figure. */
function selectCounts({ name, owner, figures }: DatedTable): string {
  const counts = ['*', ...figures].map((column) => `count(${column})::INTEGER`);
  return `SELECT ${owner}, ${counts} FROM ${name} ${UP_TO_RUN} GROUP BY ${owner}`;
}

function selectVersions({ name, owner }: DatedTable, figures: string[]): string {
  const values = figures.map((figure) => `coalesce(${figure}, 'NaN')`);
  const columns = [owner, 'date', '2 * run_id + removed::INTEGER', ...values];
  return `SELECT ${columns} FROM ${name} ${UP_TO_RUN}`;
}

/** Every version of the owners' rows up to a run, by owner. */
async function loadVersions(
  db: Database,
  table: DatedTable,
  owners: number[],
  run: number,
): Promise<Versions> {
  const [found, counts, ...filled] = await db.columns<Int32Array[]>(selectCounts(table), { run });
  const countOf = new Map(Array.from(found, (owner, at) => [owner, counts[at]]));

  // By an owner's number, the row for its next version. One that is not wanted stays below 0.
  const next = new Int32Array(Math.max(-1, ...found) + 1).fill(-(2 ** 31));
  const starts = new Int32Array(owners.length + 1);
  for (const [at, owner] of owners.entries()) {
    next[owner] = starts[at];
    starts[at + 1] = starts[at] + (countOf.get(owner) ?? 0);
  }

  const length = starts[owners.length];
  const [date, version] = [new Int32Array(length), new Int32Array(length)];
  const values = table.figures.map(() => new Float64Array(length).fill(Number.NaN));

  // Most users give only two of the prices' four figures.
  const isGiven = (_: unknown, at: number): boolean => filled[at].some((count) => count > 0);
  const targets = [date, version, ...values.filter(isGiven)];
  const sql = selectVersions(table, table.figures.filter(isGiven));

  await Database.stream(
    db,
    { sql, parameters: { run }, rows: sum(counts) },
    ([owner, ...columns]) => {
      const rows = new Int32Array(owner.length);
      for (let at = 0; at < rows.length; at++) rows[at] = next[owner[at]]++;
      for (const [at, column] of columns.entries()) scatterRows(column, rows, targets[at]);
    },
  );

  return { starts, date, version, values };
}

/** Whether each row from `start` up to `end` is later than the one before, and no removal. */
function areAllCurrent({ date, version }: Versions, start: number, end: number): boolean {
  for (let row = start; row < end; row++) {
    if (version[row] % 2 === 1 || (row > start && date[row] <= date[row - 1])) return false;
  }

  return true;
}

/** Of one owner's rows, the newest version of each date unless that is a removal, by date. */
function currentRows({ date, version }: Versions, start: number, end: number): Int32Array {
  const rows = new Int32Array(end - start).map((_, at) => start + at);
  rows.sort((a, b) => date[a] - date[b] || version[a] - version[b]);

  const isNewest = (at: number): boolean =>
    at === rows.length - 1 || date[rows[at + 1]] !== date[rows[at]];
  return rows.filter((row, at) => isNewest(at) && version[row] % 2 === 0);
}

/** Cuts the versions down to the current rows, in place. */
function keepCurrent(versions: Versions): DatedRows {
  const { date, values } = versions;
  const columns = [date, ...values];
  const starts = new Int32Array(versions.starts.length);

  for (let owner = 0; owner + 1 < starts.length; owner++) {
    const [start, end] = versions.starts.subarray(owner);
    const rows = areAllCurrent(versions, start, end) ? null : currentRows(versions, start, end);
    starts[owner + 1] = starts[owner] + (rows ? rows.length : end - start);

    for (const column of columns) {
      if (rows) column.set(pickRows(column, rows, new Float64Array(rows.length)), starts[owner]);
      else column.copyWithin(starts[owner], start, end);
    }
  }

  const length = starts[starts.length - 1];
  return {
    starts,
    date: date.subarray(0, length),
    values: values.map((column) => column.subarray(0, length)),
  };
}

/**
 * The rows of some owners, given by their numbers, as they stood after a run. Most rows are stored
 * once and in order, so this takes a fraction of the time and memory of a window and a sort in SQL.
 */
export async function loadDatedRows(
  db: Database,
  table: DatedTable,
  owners: number[],
  run: number,
): Promise<DatedRows> {
  return keepCurrent(await loadVersions(db, table, owners, run));
}
