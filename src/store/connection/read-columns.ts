import {
  type DuckDBDataChunk,
  type DuckDBMaterializedResult,
  type DuckDBResult,
  DuckDBTypeId,
} from '@duckdb/node-api';
import duckdb from '@duckdb/node-bindings';

/** A column that is DOUBLE, or else INTEGER or DATE. It must have no NULL. */
export type NumberColumn = Float64Array | Int32Array;

type ColumnType = typeof Float64Array | typeof Int32Array;

function typesOf(result: DuckDBResult): ColumnType[] {
  return result
    .columnTypes()
    .map(({ typeId }) => (typeId === DuckDBTypeId.DOUBLE ? Float64Array : Int32Array));
}

/** The arrays may be DuckDB's own memory, which lasts only as long as the chunk. */
function columnsOf({ chunk, rowCount }: DuckDBDataChunk, types: ColumnType[]): NumberColumn[] {
  return types.map((Type, at) => {
    const vector = duckdb.data_chunk_get_vector(chunk, at);
    const bytes = duckdb.vector_get_data(vector, rowCount * Type.BYTES_PER_ELEMENT);
    return new Type(bytes.buffer as ArrayBuffer, bytes.byteOffset, rowCount);
  });
}

/** A result as typed arrays, copied whole. */
export function readColumns(result: DuckDBMaterializedResult): NumberColumn[] {
  const types = typesOf(result);
  const columns = types.map((Type) => new Type(result.rowCount));

  for (let index = 0, row = 0; index < result.chunkCount; index++) {
    const chunk = result.getChunk(index);
    for (const [at, part] of columnsOf(chunk, types).entries()) columns[at].set(part, row);
    row += chunk.rowCount;
  }

  return columns;
}

/**
 * Hands a result to `use` in parts, as it is computed, and gives the number of rows. `use` must not
 * keep the arrays.
 */
export async function streamColumns(
  result: DuckDBResult,
  use: (columns: NumberColumn[]) => void,
): Promise<number> {
  const types = typesOf(result);
  let rows = 0;
  for await (const chunk of result) {
    use(columnsOf(chunk, types));
    rows += chunk.rowCount;
  }

  return rows;
}
