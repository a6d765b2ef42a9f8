/** Text, or a number that a workbook or Parquet file holds as one. An empty cell is ''. */
export type SheetCell = string | number;

/** Some rows of a table, with the line on which each starts. */
export interface RowBatch {
  rows: SheetCell[][];
  lines: number[];
  /**
   * The file ends in the last of these rows with no line break, as a download that was cut short
   * does.
   */
  unterminated?: boolean;
}

/** A grid of cells, whatever file it came from. */
export interface Sheet {
  /** Its name within a workbook or zip. */
  name: string | null;
  /** How it was decoded, in words. */
  format: string;
  /** What separates cells, in a text file. */
  delimiter?: string;
  /** The first rows, in which the header is looked for. */
  head: RowBatch;
  /** The rows after those. It can be read once. */
  rest: AsyncIterable<RowBatch> | RowBatch[];
  /** Hands the same sheet, read afresh, to `use`. A sheet that is all in memory has no need. */
  reopen?: <T>(use: (sheet: Sheet) => Promise<T>) => Promise<T>;
  /** For each column, the lines on which a workbook shows its number as a percentage. */
  percentCells?: Map<number, Set<number>>;
  /** Texts that stood around the table before it was reshaped, and may state its unit. */
  captions?: string[];
  /** The workbook counts days from 1904, as Excel for the Mac used to. */
  from1904?: boolean;
}

/** What a file holds. `other` says what it is instead, which may be a table in another format. */
export type Content =
  { sheets: Sheet[] } | { json: unknown } | { other: string; isTable?: boolean };

export const HEAD_ROWS = 100;

export function textOf(cell: SheetCell | undefined): string {
  return cell === undefined ? '' : String(cell).trim();
}

/** A value from a workbook, Parquet or JSON file as a cell. A date becomes ISO text. */
export function toCell(value: unknown): SheetCell {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isNaN(value) ? '' : value;
  if (typeof value === 'bigint') return Number(value);
  if (!(value instanceof Date)) return typeof value === 'object' ? '[nested value]' : String(value);

  return Number.isNaN(value.getTime())
    ? 'invalid date'
    : value.toISOString().replace('T00:00:00.000Z', '');
}

/** A sheet of rows that are all in memory, numbered from 1. */
export function sheetOfRows(name: string | null, format: string, rows: SheetCell[][]): Sheet {
  return { name, format, head: { rows, lines: rows.map((_, i) => i + 1) }, rest: [] };
}

/**
 * Takes the first items of a stream until there are `enough`, and gives them with the stream that
 * remains.
 */
export async function peek<T>(
  stream: AsyncIterable<T>,
  enough: (items: T[]) => boolean,
): Promise<{ items: T[]; rest: AsyncIterable<T> }> {
  const iterator = stream[Symbol.asyncIterator]();
  const items: T[] = [];
  while (!enough(items)) {
    const next = await iterator.next();
    if (next.done) break;
    items.push(next.value);
  }

  return { items, rest: { [Symbol.asyncIterator]: () => iterator } };
}

/** Puts back what `peek` took. */
export async function* chain<T>(items: T[], rest: AsyncIterable<T> | T[]): AsyncGenerator<T> {
  yield* items;
  yield* rest;
}
