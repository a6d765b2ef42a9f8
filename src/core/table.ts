/**
 * A value in a result. Dates are `YYYY-MM-DD` text; a bigint is a whole number too large for a
 * double.
 */
export type Cell = string | number | bigint | boolean | null | Cell[] | { [key: string]: Cell };

export type Row = Record<string, Cell>;

/** A result to print or export. The columns are named even where there are no rows. */
export interface Table {
  columns: string[];
  rows: Row[];
}

/** A table of rows that all have the columns of the first. */
export function tableOf(rows: Row[]): Table {
  return { columns: Object.keys(rows[0] ?? {}), rows };
}

/** A row to print, export and store. */
export type FlatRow = Record<string, string | number | boolean | null>;

/** A number as a cell, which is empty where the number is missing. */
export const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

/** The table without the columns that have nothing in them, if it has any rows. */
export function withoutEmptyColumns({ columns, rows }: Table): Table {
  const isUsed = (name: string): boolean => rows.some((row) => row[name] !== null);
  return { columns: rows.length === 0 ? columns : columns.filter(isUsed), rows };
}
