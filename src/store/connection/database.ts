import {
  type DuckDBConnection,
  DuckDBInstance,
  type DuckDBMaterializedResult,
  type DuckDBValue,
  listValue,
} from '@duckdb/node-api';
import { InputError, messageOf } from '../../core/input-error.js';
import type { Cell, Row, Table } from '../../core/table.js';
import { Appenders } from './append.js';
import { type StoredValue, toCell, toStoredCell } from './convert-values.js';
import { type NumberColumn, readColumns, streamColumns } from './read-columns.js';
import { checkWords, lockSettings, runReadOnly, splitStatements } from './read-only-sql.js';
import type { TableData } from './table-data.js';

/** Values for a statement's `$name` parameters. Users' text reaches SQL only this way. */
export type Parameters = Record<string, string | number | boolean | null | (string | number)[]>;

function bind(parameters?: Parameters): Record<string, DuckDBValue> | undefined {
  if (!parameters) return undefined;

  const entries = Object.entries(parameters);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, Array.isArray(value) ? listValue(value) : value]),
  );
}

function toRows(
  result: DuckDBMaterializedResult,
  columns: string[],
  convert: (value: DuckDBValue) => Cell,
): Row[] {
  // Copies of this have every name as their own property, even `__proto__`.
  const blank: Row = Object.fromEntries(columns.map((name) => [name, null]));
  const rows = Array.from({ length: result.rowCount }, () => ({ ...blank }));

  for (let index = 0, start = 0; index < result.chunkCount; index++) {
    const chunk = result.getChunk(index);
    for (const [at, name] of columns.entries()) {
      chunk.visitColumnValues(at, (value, row) => {
        rows[start + row][name] = convert(value);
      });
    }

    start += chunk.rowCount;
  }

  return rows;
}

function toTable(result: DuckDBMaterializedResult): Table {
  const columns = result.deduplicatedColumnNames();
  return { columns, rows: toRows(result, columns, toCell) };
}

/**
 * An open DuckDB file. It holds the file's lock until `close`. Where it is open for reading, no SQL
 * can write a file.
 */
export class Database {
  private readonly appenders: Appenders;
  private readonly preludes: string[] = [];
  private inTransaction: boolean = false;
  private busy: boolean = false;

  private constructor(
    private readonly instance: DuckDBInstance,
    private readonly connection: DuckDBConnection,
    private readonly mode: 'read' | 'write',
  ) {
    this.appenders = new Appenders(connection);
  }

  static async open(
    path: string,
    mode: 'read' | 'write',
    options: Record<string, string> = {},
  ): Promise<Database> {
    const instance = await DuckDBInstance.create(path, {
      access_mode: mode === 'read' ? 'READ_ONLY' : 'READ_WRITE',
      autoinstall_known_extensions: 'false',
      ...options,
    });

    const connection = await instance.connect();
    if (mode === 'read') await lockSettings(connection);
    return new Database(instance, connection, mode);
  }

  /** See `copyToFile`. It is static so that the database handed to a library's user lacks it. */
  static copy(
    db: Database,
    sql: string,
    parameters: Parameters | undefined,
    path: string,
    format: 'parquet' | 'csv',
  ): Promise<void> {
    return db.onFreeConnection(async (connection) => {
      await checkWords(connection, sql);
      const statements = await splitStatements(connection, sql);
      const last = statements.pop();
      for (const earlier of statements) await runReadOnly(connection, earlier);

      // A variable, since a PIVOT can have no parameter.
      await connection.run('SET VARIABLE sysrisk_output = $path', { path });

      // DuckDB would leave its own temporary file behind on a full disk.
      const target = `(getvariable('sysrisk_output')) (FORMAT ${format}, USE_TMP_FILE false)`;

      // The last statement parses by itself, so it cannot close the bracket.
      await connection.run(`COPY (\n${last}\n) TO ${target}`, bind(parameters));
    });
  }

  /**
   * As `columns`, for one of our own results that is too large to hold twice: see `streamColumns`.
   * Throws unless it has just so many `rows`.
   */
  static stream(
    db: Database,
    { sql, parameters, rows }: { sql: string; parameters: Parameters; rows: number },
    use: (columns: NumberColumn[]) => void,
  ): Promise<void> {
    return db.onFreeConnection(async (connection) => {
      const count = await streamColumns(await connection.stream(sql, bind(parameters)), use);
      if (count === rows) return;

      // A stream that fails simply ends. Run whole, the query says why.
      await connection.run(sql, bind(parameters));
      throw new Error(`the database gave ${count} of ${rows} rows`);
    });
  }

  /** Work that comes while other work is under way gets its own connection, to run beside it. */
  private async onFreeConnection<Result>(
    work: (connection: DuckDBConnection) => Promise<Result>,
  ): Promise<Result> {
    this.appenders.flush();

    if (this.busy && !this.inTransaction) {
      const extra = await this.instance.connect();
      try {
        for (const sql of this.preludes) await runReadOnly(extra, sql);
        return await work(extra);
      } finally {
        extra.closeSync();
      }
    }

    this.busy = true;
    try {
      return await work(this.connection);
    } finally {
      this.busy = false;
    }
  }

  private execute(sql: string, parameters?: Parameters): Promise<DuckDBMaterializedResult> {
    const values = bind(parameters);
    return this.onFreeConnection((connection) =>
      this.mode === 'read' ? runReadOnly(connection, sql, values) : connection.run(sql, values),
    );
  }

  async run(sql: string, parameters?: Parameters): Promise<void> {
    await this.execute(sql, parameters);
  }

  /** Runs SQL that makes temporary objects, which each connection has by itself. */
  async onEveryConnection(sql: string): Promise<void> {
    await runReadOnly(this.connection, sql);
    this.preludes.push(sql);
  }

  /** The result of a query, with dates as `YYYY-MM-DD`. */
  async query(sql: string, parameters?: Parameters): Promise<Table> {
    return toTable(await this.execute(sql, parameters));
  }

  /** The rows of one of our own queries, whose shape the caller knows, with dates as Days. */
  async rows<Shape = Row>(sql: string, parameters?: Parameters): Promise<Shape[]> {
    const result = await this.execute(sql, parameters);
    return toRows(result, result.columnNames(), toStoredCell) as Shape[];
  }

  /** A large numeric result as typed arrays: see `readColumns`. */
  async columns<Shape extends (Float64Array | Int32Array)[]>(
    sql: string,
    parameters?: Parameters,
  ): Promise<Shape> {
    return readColumns(await this.execute(sql, parameters)) as Shape;
  }

  /**
   * Runs a user's SQL and gives the last statement's result. Throws an InputError if it is wrong or
   * would write.
   */
  async userQuery(sql: string): Promise<Table> {
    try {
      return toTable(await runReadOnly(this.connection, sql));
    } catch (error) {
      throw new InputError(messageOf(error).replace(/^Failed to extract statements: /, ''));
    }
  }

  columnsOf(table: string): Promise<string[]> {
    return this.appenders.columnsOf(table);
  }

  /**
   * Adds rows to one of our tables. `shared` fills the columns that they lack, where the table has
   * them. In a transaction, a row that the table refuses may fail only the next statement.
   */
  async append(
    table: string,
    data: TableData,
    shared: Record<string, StoredValue> = {},
  ): Promise<void> {
    await this.appenders.add(table, data, shared);
    if (!this.inTransaction) this.appenders.flush();
  }

  /**
   * Commits all that `work` does, or none of it. Inside another transaction, it is part of that
   * one.
   */
  async transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.inTransaction) return work();

    await this.run('BEGIN');
    this.inTransaction = true;

    try {
      const result = await work();
      await this.run('COMMIT');
      return result;
    } catch (error) {
      this.appenders.discard();

      // A failed commit or a full disk has ended the transaction already; the first error is the
      // one to report.
      await this.run('ROLLBACK').catch(() => {});
      throw error;
    } finally {
      this.inTransaction = false;
    }
  }

  close(): void {
    this.connection.closeSync();
    this.instance.closeSync();
  }
}
