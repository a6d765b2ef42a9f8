import type { RowBatch, SheetCell } from '../decode/sheet.js';
import { Dictionary } from './dictionary.js';
import type { NumberColumn, NumberReader } from './number-reader.js';
import { isoDay } from './parse-date.js';
import type { ColumnRequest } from './read-columns.js';
import type { RowFilter } from './row-filter.js';

/** In a column of dates, a value from here up stands for a code of its dictionary, not a day. */
export const FIRST_DATE_CODE = 2 ** 30;

/** A column of dates or text as it is filled. */
export interface CodedColumn {
  request: ColumnRequest;
  dictionary: Dictionary;
  codes: Int32Array;
}

function grown<T extends Int32Array | Float64Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}

/** Fills typed columns with the rows of a table that hold data. */
export class ColumnFiller {
  count = 0;
  lines: Int32Array = new Int32Array(0);
  readonly numbers: NumberColumn[];
  readonly dates: CodedColumn[];
  readonly texts: CodedColumn[];

  constructor(
    columns: ColumnRequest[],
    private readonly filter: RowFilter,
    private readonly reader: NumberReader,
  ) {
    const ofType = (wanted: ColumnRequest['type']): ColumnRequest[] =>
      columns.filter(({ type }) => type === wanted);
    const coded = (request: ColumnRequest): CodedColumn => ({
      request,
      dictionary: new Dictionary(),
      codes: new Int32Array(0),
    });

    this.dates = ofType('date').map(coded);
    this.texts = ofType('text').map(coded);
    this.numbers = ofType('number').map(({ index, label, required, missing }) => {
      const units = { percent: false, rowsWithUnit: [], rowsInHundredths: [] };
      return { index, label, required, missing, values: new Float64Array(0), ...units };
    });
  }

  add({ rows, lines, unterminated = false }: RowBatch): void {
    this.makeRoom(rows.length);
    for (let i = 0; i < rows.length; i++) {
      this.addRow(rows[i], lines[i], unterminated && i === rows.length - 1);
    }
  }

  private addRow(cells: SheetCell[], line: number, unterminated: boolean): void {
    const { dates, texts, numbers, filter, reader } = this;
    if (!filter.isData(cells, line, unterminated)) return;

    const row = this.count++;
    this.lines[row] = line;

    // A file for each institution has each date once, so YYYY-MM-DD is not worth looking up.
    for (const { request, dictionary, codes } of dates) {
      const cell = cells[request.index] ?? '';
      const day = typeof cell === 'string' ? isoDay(cell) : null;
      codes[row] = day ?? FIRST_DATE_CODE + dictionary.codeOf(cell, line);
    }

    for (const { request, dictionary, codes } of texts) {
      codes[row] = dictionary.codeOf(cells[request.index] ?? '', line);
    }

    for (const column of numbers) reader.read(cells[column.index] ?? '', column, row, line);
  }

  private makeRoom(rows: number): void {
    if (this.count + rows <= this.lines.length) return;

    const size = 2 * this.count + rows;
    this.lines = grown(this.lines, new Int32Array(size));
    for (const column of this.numbers) column.values = grown(column.values, new Float64Array(size));

    for (const column of [...this.dates, ...this.texts]) {
      column.codes = grown(column.codes, new Int32Array(size));
    }
  }
}
