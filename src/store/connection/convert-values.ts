import {
  DuckDBArrayValue,
  DuckDBDateValue,
  DuckDBDecimalValue,
  DuckDBListValue,
  DuckDBMapValue,
  DuckDBStructValue,
  DuckDBTimestampTZValue,
  type DuckDBType,
  DuckDBTypeId,
  DuckDBUnionValue,
  type DuckDBValue,
} from '@duckdb/node-api';
import type { Cell } from '../../core/table.js';

/** A value to store. A date is a Day, a time is milliseconds since 1970, and NaN is NULL. */
export type StoredValue = string | number | boolean | null | undefined;

/**
 * A DuckDB value as users get it: numbers as numbers, dates as YYYY-MM-DD, times as ISO 8601 in
 * UTC.
 */
export function toCell(value: DuckDBValue): Cell {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof DuckDBDecimalValue) return value.toDouble();
  if (value instanceof DuckDBTimestampTZValue && value.isFinite) {
    return new Date(Number(value.micros / 1000n)).toISOString();
  }
  if (value instanceof DuckDBListValue || value instanceof DuckDBArrayValue) {
    return value.items.map(toCell);
  }

  if (value instanceof DuckDBUnionValue) return toCell(value.value);
  if (value instanceof DuckDBStructValue) {
    return Object.fromEntries(
      Object.entries(value.entries).map(([key, item]) => [key, toCell(item)]),
    );
  }
  if (value instanceof DuckDBMapValue) {
    return Object.fromEntries(
      value.entries.map((entry) => [String(entry.key), toCell(entry.value)]),
    );
  }

  return value.toString();
}

/** Like `toCell`, but a date stays a Day. */
export function toStoredCell(value: DuckDBValue): Cell {
  return value instanceof DuckDBDateValue ? value.days : toCell(value);
}

export function refuseInfinity(value: number): void {
  if (Math.abs(value) === Number.POSITIVE_INFINITY) {
    throw new RangeError('an infinite value cannot be stored');
  }
}

export function toDuckDbValue(value: StoredValue, type: DuckDBType): DuckDBValue {
  if (typeof value !== 'number') return value ?? null;
  if (Number.isNaN(value)) return null;

  refuseInfinity(value);
  if (type.typeId === DuckDBTypeId.TIMESTAMP_TZ) {
    return new DuckDBTimestampTZValue(BigInt(value) * 1000n);
  }

  return type.typeId === DuckDBTypeId.BIGINT ? BigInt(value) : value;
}
