import { allFinished } from '../../core/all-finished.js';
import {
  compareIds,
  type DatedExposure,
  type InputData,
  type PriceRows,
} from '../../core/inputs/input-data.js';
import { bareInstitution, withDetails } from '../../core/inputs/institution-details.js';
import type { InputChanges } from '../../history/merge-inputs.js';
import {
  fromRows,
  type InputRows,
  RECORD_KINDS,
  type RecordKind,
  type RecordOf,
  type Records,
} from '../../history/records.js';
import type { Database } from '../connection/database.js';
import { type DatedTable, loadDatedRows } from './dated-rows.js';
import { loadSeries, saveSeries } from './input-series.js';
import { assignInstitutionKeys, readInstitutionKeys } from './institution-keys.js';

const EVERY_RUN = 2 ** 31 - 1;

const PRICES: DatedTable = {
  name: 'stored_prices',
  owner: 'institution_key',
  figures: ['price', 'market_cap', 'shares', 'equity_return'],
};

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const tableOf = (kind: RecordKind): string => `stored_${snakeCase(kind)}`;
export const columnOf = (field: string): string =>
  field === 'id' ? 'institution' : snakeCase(field);
const quoted = (field: string): string => `"${columnOf(field)}"`;

/** The newest version of each record up to a run, unless that is a removal. */
function selectCurrent(kind: RecordKind): string {
  const { key, values } = RECORD_KINDS[kind];
  const fields = [...key, ...values].map((field) => `${quoted(field)} AS "${field}"`);
  const newest = `run_id = max(run_id) OVER (PARTITION BY ${key.map(quoted)})`;
  const versions = `${tableOf(kind)} WHERE run_id <= $run::INTEGER`;
  return `SELECT ${fields} FROM ${versions} QUALIFY ${newest} AND NOT removed`;
}

function loadRecords<Kind extends RecordKind>(
  db: Database,
  kind: Kind,
  run: number,
): Promise<RecordOf<Kind>[]> {
  return db.rows<RecordOf<Kind>>(selectCurrent(kind), { run });
}

async function loadPrices(db: Database, ids: string[], run: number): Promise<PriceRows> {
  const known = await readInstitutionKeys(db);
  const keys = ids.map((id) => known.get(id) ?? -1);
  const { starts, date, values } = await loadDatedRows(db, PRICES, keys, run);

  const institution = new Int32Array(date.length);
  for (const index of ids.keys()) institution.fill(index, starts[index], starts[index + 1]);

  const [price, marketCap, shares, equityReturn] = values;
  return { institution, date, price, marketCap, shares, equityReturn };
}

function withoutNullCurrency({ currency, ...loan }: DatedExposure): DatedExposure {
  return currency ? { ...loan, currency } : loan;
}

/** Inputs from rows in which whatever was not given is null. */
export function fromStoredRows(rows: InputRows): InputData {
  const institutions = rows.institutions.map((one) => withDetails(bareInstitution(one.id), one));
  return fromRows({ ...rows, institutions, exposures: rows.exposures.map(withoutNullCurrency) });
}

/** The stored inputs as they now stand, or as they stood after a run. */
export async function loadInputs(db: Database, run: number = EVERY_RUN): Promise<InputData> {
  const ids = (await loadRecords(db, 'institutions', run)).map(({ id }) => id).sort(compareIds);
  const kinds = Object.keys(RECORD_KINDS) as RecordKind[];
  const [prices, series, ...lists] = await allFinished([
    loadPrices(db, ids, run),
    loadSeries(db, run),
    ...kinds.map((kind) => loadRecords(db, kind, run)),
  ]);

  const records = Object.fromEntries(kinds.map((kind, at) => [kind, lists[at]])) as Records;
  return fromStoredRows({ ...records, prices, series });
}

/** Stores new versions of inputs, and removals, under a run. */
export async function saveInputChanges(
  db: Database,
  changes: InputChanges,
  runId: number,
): Promise<void> {
  const keys = await assignInstitutionKeys(db, changes.institutionIds);
  for (const removed of [false, true]) {
    const { prices, series, ...records } = removed ? changes.removed : changes.written;
    const { length } = prices.date;
    const valuesOf = (column: Float64Array): Float64Array =>
      removed ? column.map(() => Number.NaN) : column;

    await db.append('stored_prices', {
      run_id: new Int32Array(length).fill(runId),
      removed: new Uint8Array(length).fill(Number(removed)),
      institution_key: prices.institution.map((index) => keys[index]),
      date: prices.date,
      price: valuesOf(prices.price),
      market_cap: valuesOf(prices.marketCap),
      shares: valuesOf(prices.shares),
      equity_return: valuesOf(prices.equityReturn),
    });

    await saveSeries(db, series, { runId, removed });

    for (const kind of Object.keys(records) as RecordKind[]) {
      const { key, values } = RECORD_KINDS[kind];
      const fields = removed ? key : [...key, ...values];
      const columns = fields.map((field) => [
        columnOf(field),
        records[kind].map((record) => Reflect.get(record, field)),
      ]);

      await db.append(tableOf(kind), Object.fromEntries(columns), { run_id: runId, removed });
    }
  }
}
