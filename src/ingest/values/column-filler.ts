import type { PlainLines, RowBatch, SheetCell } from '../decode/sheet.js';
import { Dictionary } from './dictionary.js';
import type { NumberColumn, NumberReader } from './number-reader.js';
import { isoDay } from './parse-date.js';
import type { ColumnRequest, TableRequest } from './read-columns.js';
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

/**
 * Puts where each cell of a line begins into `starts`, and last where the next line does. Says
 * whether the line has just so many cells, with something in the last.
 */
function findCells(
  { text, delimiter }: PlainLines,
  start: number,
  end: number,
  starts: Int32Array,
): boolean {
  const width = starts.length - 1;
  starts[0] = start;
  starts[width] = end + 1;

  for (let cell = 1; cell < width; cell++) {
    starts[cell] = text.indexOf(delimiter, starts[cell - 1]) + 1;
    if (starts[cell] === 0 || starts[cell] >= end) return false;
  }

  const next = text.indexOf(delimiter, starts[width - 1]);
  return next < 0 || next > end;
}

/** Fills typed columns with the rows of a table that hold data. */
export class ColumnFiller {
  count = 0;
  lines: Int32Array = new Int32Array(0);
  readonly numbers: NumberColumn[];
  readonly dates: CodedColumn[];
  readonly texts: CodedColumn[];
  private readonly width: number;

  constructor(
    { columns, header }: TableRequest,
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

    this.width = header.length;
    this.dates = ofType('date').map(coded);
    this.texts = ofType('text').map(coded);
    this.numbers = ofType('number').map(({ index, label, required, missing }) => {
      const units = { percent: false, rowsWithUnit: [], rowsInHundredths: [] };
      return { index, label, required, missing, values: new Float64Array(0), ...units };
    });
  }

  add(batch: RowBatch): void {
    if (batch.plain) {
      this.addPlain(batch.plain);
      return;
    }

    const { rows, lines, unterminated = false } = batch;
    this.makeRoom(rows.length);
    for (let i = 0; i < rows.length; i++) {
      this.addCells(rows[i], lines[i], unterminated && i === rows.length - 1);
    }
  }

  private addCells(cells: SheetCell[], line: number, unterminated: boolean): void {
    const { dates, texts, numbers, filter, reader } = this;
    if (!filter.isData(cells, line, unterminated)) return;

    const row = this.count++;
    this.lines[row] = line;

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

  private addPlain(plain: PlainLines): void {
    const { text, delimiter, firstLine, count } = plain;
    const starts = new Int32Array(this.width + 1);
    this.makeRoom(count);

    for (let start = 0, line = firstLine; start < text.length; line++) {
      const end = text.indexOf('\n', start);
      const isWhole = this.filter.isWithinTable() && findCells(plain, start, end, starts);
      if (!isWhole || !this.addInPlace(text, starts, line)) {
        this.addCells(text.slice(start, end).split(delimiter), line, false);
      }

      start = end + 1;
    }
  }

  /** As `addCells` for a whole line, if all its dates are YYYY-MM-DD. Says whether they are. */
  private addInPlace(text: string, starts: Int32Array, line: number): boolean {
    const { dates, texts, numbers, reader, count: row } = this;

    for (const { request, codes } of dates) {
      const day = isoDay(text, starts[request.index], starts[request.index + 1] - 1);
      if (day === null) return false;
      codes[row] = day;
    }

    for (const { request, dictionary, codes } of texts) {
      const cell = text.slice(starts[request.index], starts[request.index + 1] - 1);
      codes[row] = dictionary.codeOf(cell, line);
    }

    for (const column of numbers) {
      reader.readWithin(
        text,
        starts[column.index],
        starts[column.index + 1] - 1,
        column,
        row,
        line,
      );
    }

    this.lines[this.count++] = line;
    return true;
  }

  private makeRoom(rows: number): void {
    if (this.count + rows <= this.lines.length) return;

    // Room that is never written to takes no memory, whereas each copy does.
    const size = 4 * this.count + rows;
    this.lines = grown(this.lines, new Int32Array(size));
    for (const column of this.numbers) column.values = grown(column.values, new Float64Array(size));

    for (const column of [...this.dates, ...this.texts]) {
      column.codes = grown(column.codes, new Int32Array(size));
    }
  }
}
