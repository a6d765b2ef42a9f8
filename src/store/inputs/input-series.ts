import { INPUT_SERIES, type NamedSeries, SERIES_NAMES } from '../../core/inputs/input-series.js';
import type { Database } from '../connection/database.js';
import { type DatedTable, loadDatedRows } from './dated-rows.js';

const SERIES: DatedTable = { name: 'stored_series', owner: 'series_id', figures: ['value'] };

/** A row of `stored_series_keys`. */
type KeyRow = { series_id: number; input: string; key: string };

function readKeys(db: Database): Promise<KeyRow[]> {
  return db.rows<KeyRow>('FROM stored_series_keys');
}

/** The numbers under which these series are stored. Newcomers get theirs now, for good. */
async function assignIds(db: Database, list: NamedSeries[]): Promise<number[]> {
  const known = new Map(
    (await readKeys(db)).map((row) => [`${row.input} ${row.key}`, row.series_id]),
  );

  const added: KeyRow[] = [];
  const ids = list.map(({ name, key }) => {
    const { input } = INPUT_SERIES[name];
    const held = known.get(`${input} ${key}`);
    if (held !== undefined) return held;

    const id = known.size + added.length;
    added.push({ series_id: id, input, key });
    return id;
  });

  await db.append('stored_series_keys', added);
  return ids;
}

/** Every stored series as it stood after a run. */
export async function loadSeries(db: Database, run: number): Promise<NamedSeries[]> {
  const keys = await readKeys(db);
  const listed = SERIES_NAMES.flatMap((name) =>
    keys.filter(({ input }) => input === INPUT_SERIES[name].input).map((row) => ({ name, ...row })),
  );

  const ids = listed.map(({ series_id: id }) => id);
  const { starts, date, values } = await loadDatedRows(db, SERIES, ids, run);

  return listed.map(({ name, key }, at) => {
    const range = [starts[at], starts[at + 1]];
    return { name, key, date: date.slice(...range), value: values[0].slice(...range) };
  });
}

/** Stores rows of series under a run, as new versions or as removals. */
export async function saveSeries(
  db: Database,
  list: NamedSeries[],
  { runId, removed }: { runId: number; removed: boolean },
): Promise<void> {
  const filled = list.filter(({ date }) => date.length > 0);
  if (filled.length === 0) return;

  const ids = await assignIds(db, filled);
  const length = filled.reduce((count, { date }) => count + date.length, 0);
  const columns = {
    run_id: new Int32Array(length).fill(runId),
    removed: new Uint8Array(length).fill(Number(removed)),
    series_id: new Int32Array(length),
    date: new Int32Array(length),
    value: new Float64Array(length).fill(Number.NaN),
  };

  let start = 0;
  for (const [at, { date, value }] of filled.entries()) {
    columns.series_id.fill(ids[at], start, start + date.length);
    columns.date.set(date, start);
    if (!removed) columns.value.set(value, start);
    start += date.length;
  }

  await db.append('stored_series', columns);
}
