import {
  type DuckDBAppender,
  type DuckDBConnection,
  DuckDBDataChunk,
  type DuckDBType,
  DuckDBTypeId,
} from '@duckdb/node-api';
import duckdb from '@duckdb/node-bindings';
import { messageOf } from '../../core/input-error.js';
import { refuseInfinity, type StoredValue, toDuckDbValue } from './convert-values.js';
import type { Column, TableData } from './table-data.js';

const CHUNK_ROWS = 2048;

type Numbers = Exclude<Column, StoredValue[]>;

/** The typed array whose bytes are those of each column type. */
const LAYOUTS = new Map<DuckDBTypeId, new (values: Float64Array) => Numbers>([
  [DuckDBTypeId.DOUBLE, Float64Array],
  [DuckDBTypeId.INTEGER, Int32Array],
  [DuckDBTypeId.DATE, Int32Array],
  [DuckDBTypeId.BOOLEAN, Uint8Array],
]);

/** One bit a row. DuckDB takes a copy, so it serves every vector. */
const validity = new Uint8Array(CHUNK_ROWS / 8);

/** Makes each NaN a NULL. */
function markNulls(vector: duckdb.Vector, values: Float64Array): void {
  validity.fill(255);

  let nulls = 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isFinite(values[row])) continue;

    refuseInfinity(values[row]);
    validity[row >> 3] &= ~(1 << (row & 7));
    nulls++;
  }

  if (nulls === 0) return;

  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, validity.buffer, 0, validity.length);
}

function copyBytes(vector: duckdb.Vector, { buffer, byteOffset, byteLength }: Numbers): void {
  duckdb.copy_data_to_vector(vector, 0, buffer as ArrayBuffer, byteOffset, byteLength);
}

function fillVector(chunk: DuckDBDataChunk, index: number, type: DuckDBType, values: Column): void {
  const vector = duckdb.data_chunk_get_vector(chunk.chunk, index);
  const Layout = LAYOUTS.get(type.typeId);

  if (!Array.isArray(values)) {
    // The bytes are copied as they are, so a mismatch would store nonsense.
    if (values.constructor !== Layout) {
      throw new TypeError(`a ${values.constructor.name} is no ${type} column`);
    }

    copyBytes(vector, values);
    if (values instanceof Float64Array) markNulls(vector, values);
  } else if (Layout) {
    const numbers = new Float64Array(values.length);
    for (let row = 0; row < values.length; row++) numbers[row] = Number(values[row] ?? Number.NaN);

    copyBytes(vector, new Layout(numbers));
    markNulls(vector, numbers);
  } else {
    chunk.setColumnValues(
      index,
      values.map((value) => toDuckDbValue(value, type)),
    );
  }
}

/** One value on every row. The large tables have a whole number so, which goes in as bytes. */
function repeated(value: StoredValue, length: number): Column {
  const isWhole = typeof value === 'number' && value === (value | 0);
  return isWhole ? new Int32Array(length).fill(value) : new Array<StoredValue>(length).fill(value);
}

function toColumns(
  data: TableData,
  names: string[],
  shared: Record<string, StoredValue>,
): Column[] {
  const given = Object.keys(Array.isArray(data) ? (data[0] ?? {}) : data);
  const unknown = given.find((name) => !names.includes(name));
  if (unknown) throw new TypeError(`there is no column ${unknown}`);
  if (Array.isArray(data)) return names.map((name) => data.map((row) => row[name] ?? shared[name]));

  const { length } = Object.values(data)[0];
  if (Object.values(data).some((column) => column.length !== length)) {
    throw new TypeError('columns differ in length');
  }

  return names.map((name) => data[name] ?? repeated(shared[name], length));
}

function appendColumns(appender: DuckDBAppender, columns: Column[]): void {
  const rows = columns[0].length;
  const types = columns.map((_, index) => appender.columnType(index));
  const chunk = DuckDBDataChunk.create(types);

  for (let start = 0; start < rows; start += CHUNK_ROWS) {
    chunk.reset();
    const end = Math.min(start + CHUNK_ROWS, rows);
    chunk.rowCount = end - start;

    for (const [index, column] of columns.entries()) {
      const values = Array.isArray(column) ? column.slice(start, end) : column.subarray(start, end);
      fillVector(chunk, index, types[index], values);
    }

    appender.appendDataChunk(chunk);
  }
}

function failureIn(table: string, error: unknown): Error {
  return new Error(`cannot write to ${table}: ${messageOf(error)}`, { cause: error });
}

/** Gathers the rows for a connection's tables, since each hand-over costs as much as a query. */
export class Appenders {
  private readonly open: Map<string, DuckDBAppender> = new Map();
  private readonly names: Map<string, string[]> = new Map();

  constructor(private readonly connection: DuckDBConnection) {}

  async columnsOf(table: string): Promise<string[]> {
    const names =
      this.names.get(table) ?? (await this.connection.run(`FROM ${table} LIMIT 0`)).columnNames();
    this.names.set(table, names);
    return names;
  }

  /** A column that `data` lacks takes its value from `shared`, else NULL. */
  async add(table: string, data: TableData, shared: Record<string, StoredValue>): Promise<void> {
    if (Array.isArray(data) && data.length === 0) return;

    try {
      const columns = toColumns(data, await this.columnsOf(table), shared);
      if (columns[0].length === 0) return;

      const appender = this.open.get(table) ?? (await this.connection.createAppender(table));
      this.open.set(table, appender);
      appendColumns(appender, columns);
    } catch (error) {
      this.discard();
      throw failureIn(table, error);
    }
  }

  /** Hands over all that was added. */
  flush(): void {
    for (const [table, appender] of this.open) {
      try {
        // Closing would flush too, but would not report a failure.
        appender.flushSync();
      } catch (error) {
        this.discard();
        throw failureIn(table, error);
      }
    }

    this.discard();
  }

  /** Closes the appenders, dropping what they still hold. */
  discard(): void {
    for (const appender of this.open.values()) {
      appender.clear();
      appender.closeSync();
    }

    this.open.clear();
  }
}
