import type { FileOptions } from '../common/file-options.js';
import type { Findings } from '../common/findings.js';
import { chain, HEAD_ROWS, type Sheet, type SheetCell } from '../decode/sheet.js';
import { ColumnFiller, FIRST_DATE_CODE } from './column-filler.js';
import { type NumberColumn, NumberReader } from './number-reader.js';
import type { DateOrder } from './parse-date.js';
import type { DecimalMark } from './parse-number.js';
import { resolveDates } from './resolve-dates.js';
import { RowFilter } from './row-filter.js';

export interface ColumnRequest {
  index: number;
  label: string;
  type: 'text' | 'number' | 'date';
  /** Every row must have a value. */
  required?: boolean;
  /** Every row must have the cell, though it may be empty. */
  needed?: boolean;
  /** It is one of several columns of dates, each for the columns beside it, and may end early. */
  ownDates?: boolean;
  /** It holds the days of daily figures, not periods. */
  daily?: boolean;
  /** A vendor's own codes for a missing value. */
  missing?: RegExp;
}

export interface TableRequest {
  source: string;
  header: SheetCell[];
  /** The first row of the sheet's head that may be data. */
  firstRow: number;
  columns: ColumnRequest[];
  options: FileOptions;
}

/** Text as its distinct values, and for each row an index into them. */
export interface TextColumn {
  codes: Int32Array;
  values: string[];
}

/** The values of a table, each column under its index in the header. */
export interface Columns {
  lines: Int32Array;
  numbers: Map<number, NumberColumn>;
  dates: Map<number, Int32Array>;
  texts: Map<number, TextColumn>;
  dateOrder: DateOrder | undefined;
  decimal: DecimalMark | undefined;
  periods: boolean;
  currencies: Set<string>;
  unterminated: boolean;
}

/** Past this many, the rest of a file would only tell the same story. */
const MOST_PROBLEMS = 1000;

function finishDates(
  { dates, count }: ColumnFiller,
  { source, options }: TableRequest,
  findings: Findings,
): Pick<Columns, 'dates' | 'dateOrder' | 'periods'> {
  const dateTexts = dates.flatMap(({ request: { label, required, daily, missing }, dictionary }) =>
    dictionary.values.map((text, i) => ({
      text,
      required,
      daily,
      missing,
      place: { source, line: dictionary.firstLines[i], column: label },
    })),
  );

  const { days, order, periods } = resolveDates(dateTexts, options, findings);
  const columns = new Map<number, Int32Array>();
  let offset = 0;

  for (const { request, codes, dictionary } of dates) {
    for (let row = 0; row < count; row++) {
      if (codes[row] >= FIRST_DATE_CODE) codes[row] = days[offset + codes[row] - FIRST_DATE_CODE];
    }

    columns.set(request.index, codes.subarray(0, count));
    offset += dictionary.values.length;
  }

  return { dates: columns, dateOrder: order, periods };
}

function finishTexts(
  { texts, count }: ColumnFiller,
  source: string,
  findings: Findings,
): Columns['texts'] {
  const columns = new Map<number, TextColumn>();
  for (const { request, codes, dictionary } of texts) {
    const { values, firstLines } = dictionary;
    columns.set(request.index, { codes: codes.subarray(0, count), values });

    if (request.required && values.includes('')) {
      const place = { source, line: firstLines[values.indexOf('')], column: request.label };
      findings.badRow(place, 'a value is needed');
    }
  }

  return columns;
}

/** A cell that a workbook shows as 4.25% holds 0.0425, whatever its header says. */
function markPercentCells({ numbers, lines, count }: ColumnFiller, { percentCells }: Sheet): void {
  for (const column of numbers) {
    const marked = percentCells?.get(column.index);
    if (!marked) continue;

    for (let row = 0; row < count; row++) {
      if (!marked.has(lines[row])) continue;
      column.percent = true;
      column.rowsWithUnit.push(row);
    }
  }
}

function unusedCells(rows: SheetCell[][], { header, columns }: TableRequest): string[] {
  const used = new Set(columns.map(({ index }) => index));
  const whole = rows.slice(0, HEAD_ROWS).filter((row) => row.length === header.length);

  // A workbook's own numbers say nothing of how its text is written.
  return whole.flatMap((row) =>
    row.filter((cell, index): cell is string => typeof cell === 'string' && !used.has(index)),
  );
}

/**
 * Streams a sheet's rows into typed columns. What is wrong with a cell or row goes to `findings`.
 */
export async function readColumns(
  sheet: Sheet,
  request: TableRequest,
  findings: Findings,
): Promise<Columns> {
  const { source, firstRow, options } = request;
  const filter = new RowFilter(request, findings);
  const reader = new NumberReader(source, findings, options.decimal);
  const filler = new ColumnFiller(request.columns, filter, reader);

  const head = {
    ...sheet.head,
    rows: sheet.head.rows.slice(firstRow),
    lines: sheet.head.lines.slice(firstRow),
  };

  let unterminated = false;
  for await (const batch of chain([head], sheet.rest)) {
    filler.add(batch);
    unterminated =
      batch.unterminated === true && batch.lines.at(-1) === filler.lines[filler.count - 1];
    if (findings.problemsIn(source) > MOST_PROBLEMS) break;
  }

  filter.finish();
  const isPlain = sheet.delimiter === ',' || sheet.format === 'JSON' || sheet.format === 'Parquet';
  reader.finish(isPlain, () => unusedCells(head.rows, request));
  markPercentCells(filler, sheet);
  for (const column of filler.numbers) column.values = column.values.subarray(0, filler.count);

  const dateOptions = { ...options, from1904: sheet.from1904 };
  return {
    ...finishDates(filler, { ...request, options: dateOptions }, findings),
    texts: finishTexts(filler, source, findings),
    lines: filler.lines.subarray(0, filler.count),
    numbers: new Map(filler.numbers.map((column) => [column.index, column])),
    decimal: reader.mark,
    currencies: reader.currencies,
    unterminated,
  };
}
