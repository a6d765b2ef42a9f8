import { type Findings, type Place, quoted } from '../common/findings.js';
import type { SheetCell } from '../decode/sheet.js';
import { wholeCurrencyOf } from './hundredths.js';
import {
  type DecimalMark,
  isMissing,
  markShownBy,
  parsePlainNumber,
  plainText,
  type Readings,
  readingsOf,
} from './parse-number.js';

/** A column of numbers as it is filled. NaN is a value not given. */
export interface NumberColumn {
  index: number;
  label: string;
  required?: boolean;
  /** A vendor's own codes for a missing value. */
  missing?: RegExp;
  values: Float64Array;
  /** Some cells had a percent sign, and have been divided by 100. */
  percent: boolean;
  /** The rows whose cells say their own unit, and so do not take the column's. */
  rowsWithUnit: number[];
  /** The rows whose cells say that they are in hundredths of a currency, as `512 GBp` does. */
  rowsInHundredths: number[];
}

interface Undecided {
  column: NumberColumn;
  row: number;
  place: Place;
  text: string;
  readings: Readings;
}

/**
 * Reads the numbers of one table. A cell such as `1.234` waits until another shows which the
 * decimal mark is.
 */
export class NumberReader {
  readonly currencies = new Set<string>();
  mark: DecimalMark | undefined;
  private markCode = -1;
  private evidence = '';
  private readonly undecided: Undecided[] = [];

  constructor(
    private readonly source: string,
    private readonly findings: Findings,
    mark: DecimalMark | undefined,
  ) {
    if (mark) this.decide(mark, 'ingest.decimal');
  }

  read(cell: SheetCell, column: NumberColumn, row: number, line: number): void {
    const value =
      typeof cell === 'number'
        ? cell
        : cell === ''
          ? Number.NaN
          : parsePlainNumber(cell, this.markCode);

    column.values[row] = Number.isFinite(value)
      ? value
      : this.readSpelt(String(cell), column, row, line);
  }

  /**
   * Reads the cells whose decimal mark was in doubt. `commaSeparated` text is taken to have decimal points unless it
   * shows otherwise. Failing that, the cells of the columns that are not used may tell.
   */
  finish(commaSeparated: boolean, unusedCells: () => string[]): void {
    if (this.undecided.length === 0) return;

    if (commaSeparated && !this.undecided.some(({ text }) => text.includes(','))) {
      this.mark ??= 'point';
    }

    this.mark ??= markShownBy(unusedCells());
    const { mark } = this;
    if (mark) {
      for (const { column, row, readings } of this.undecided) column.values[row] = readings[mark];
      return;
    }

    const [{ place, text, readings }] = this.undecided;
    const choice = `"point" for ${readings.point} or "comma" for ${readings.comma}`;
    this.findings.problem(
      place,
      `${quoted(text)} can be read in two ways: set ingest.decimal to ${choice}`,
    );
  }

  private decide(mark: DecimalMark, evidence: string): void {
    this.mark = mark;
    this.markCode = (mark === 'point' ? '.' : ',').charCodeAt(0);
    this.evidence = evidence;
  }

  private noteCurrency(currency: string, column: NumberColumn, row: number): void {
    const whole = wholeCurrencyOf(currency);
    this.currencies.add(whole ?? currency);
    if (whole) column.rowsInHundredths.push(row);
  }

  private readSpelt(cell: string, column: NumberColumn, row: number, line: number): number {
    if (cell === '' && !column.required) return Number.NaN;

    const text = plainText(cell);
    const place = { source: this.source, line, column: column.label };
    if (isMissing(text) || column.missing?.test(text)) {
      if (column.required) this.findings.badRow(place, 'a number is needed');
      return Number.NaN;
    }

    const readings = readingsOf(text);
    const { point, comma } = readings;
    column.percent ||= readings.percent;
    if (readings.hasUnit) column.rowsWithUnit.push(row);
    if (readings.currency) this.noteCurrency(readings.currency, column, row);

    if (point === comma) return point;
    if (Number.isNaN(point) && Number.isNaN(comma)) {
      const hint = text.includes('T€') ? ': write k€ for thousands, tn € for trillions' : '';
      this.findings.badRow(place, `${quoted(cell)} is not a number${hint}`);
      return Number.NaN;
    }

    if (!this.mark && Number.isNaN(point + comma)) {
      this.decide(Number.isNaN(comma) ? 'point' : 'comma', `${quoted(text)} on line ${line}`);
    }

    if (!this.mark) this.undecided.push({ column, row, place, text, readings });
    else if (Number.isNaN(readings[this.mark])) {
      this.findings.badRow(
        place,
        `${quoted(cell)} is not a number with a decimal ${this.mark} ` +
          `(going by ${this.evidence})`,
      );
    }

    return readings[this.mark ?? 'point'];
  }
}
