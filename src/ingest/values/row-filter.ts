import { anyOf } from '../common/any-of.js';
import { type Findings, quoted } from '../common/findings.js';
import { type SheetCell, textOf } from '../decode/sheet.js';
import { readDate } from './parse-date.js';
import { looksLikeNumber } from './parse-number.js';
import type { ColumnRequest, TableRequest } from './read-columns.js';

/** What services send in place of data, or after the part that they allow. */
export const SERVICE_MESSAGE = new RegExp(
  anyOf(String.raw`
    limit (is |was |has been )?(exceeded|reached), exceeded.{0,40}limit, rate.limit,
    too many requests, unauthori[sz]ed, forbidden, access denied, api.?key,
    invalid (cookie|crumb|api), ^no data\b, not found, service unavailable, bad gateway,
    server error, <html`),
  'i',
);

/** The label of a row that adds up the others. */
export const TOTAL = /^(grand )?(totals?|sum|summe|gesamt)\s*:?$/i;
const REMARK_OPENINGS = anyOf(String.raw`
  \*[ ], ©, \(?\d+ (rows|records), (sources?|quelle|notes?) ?:,
  (generated|exported|downloaded|copyright|end of)[ :]`);
const REMARK = new RegExp(`^${REMARK_OPENINGS}`, 'i');
/** A line drawn under a header, or the fence of a Markdown block. */
const RULE = /^([-=+ ]{3,}|```\w*)$/;

/** Some services put the latest quote above the closes, with the time of day for its date. */
const CLOCK_TIME = /^\d\d?:\d\d(:\d\d)?( ?[ap]m)?( [a-z]{2,4})?$/i;
const COLON = 58;

function startsLikeDate(cell: SheetCell): boolean {
  if (typeof cell === 'number') return true;

  const code = cell.charCodeAt(0);
  return code >= 48 && code <= 57 && cell.charCodeAt(1) !== COLON && cell.charCodeAt(2) !== COLON;
}

/** Whether a label has only numbers beside it. SUM, in capitals, is more likely a ticker. */
function sumsCodes(row: SheetCell[]): boolean {
  const [label, ...others] = row.map(textOf).filter(Boolean);
  return label !== 'SUM' && others.length > 0 && others.every(looksLikeNumber);
}

/**
 * Tells rows of data from blank rows, comments, repeated headers and footers, and reports malformed
 * ones.
 */
export class RowFilter {
  private readonly header: string[];
  /** A date that every row has. */
  private readonly anchor: number;
  private readonly values: ColumnRequest[];
  private footer: { line: number; text: string } | undefined;
  private afterBlank = false;
  private started = false;
  private skippedQuote = false;
  /** How many characters the date of a recent row has. */
  private dateLength = 0;

  constructor(
    private readonly request: TableRequest,
    private readonly findings: Findings,
  ) {
    this.header = request.header.map(textOf);
    const dates = request.columns.filter(({ type }) => type === 'date');
    this.anchor = dates.find(({ required, ownDates }) => required || ownDates)?.index ?? -1;
    this.values = request.columns.filter(({ type }) => type !== 'text');
  }

  isData(row: SheetCell[], line: number, unterminated: boolean): boolean {
    // Nearly every row is whole and dated, and is passed without a closer look.
    const isWithinTable = this.anchor >= 0 && this.started && this.footer === undefined;
    const isWhole = row.length === this.header.length && row[row.length - 1] !== '';
    const isDated = isWithinTable && isWhole && startsLikeDate(row[this.anchor]);
    if (isDated && !this.sumsDates(row)) return true;

    return this.inspect(row, line, unterminated);
  }

  finish(): void {
    if (this.footer) this.skipped(this.footer.line, this.footer.text);
  }

  private skipped(line: number, text: string): void {
    this.findings.note(
      'line-skipped',
      `${this.request.source}, line ${line}: ${quoted(text)} is not a row of the table`,
    );
  }

  private inspect(row: SheetCell[], line: number, unterminated: boolean): boolean {
    const { source } = this.request;
    const first = textOf(row.find((cell) => textOf(cell) !== ''));
    const afterBlank = this.afterBlank;
    this.afterBlank = first === '';

    const repeatsHeader = this.header.every((text, i) => textOf(row[i]) === text);
    const isComment = /^#\s/.test(first) || (first.startsWith('#') && !this.hasValue(row));
    if (first === '' || repeatsHeader || isComment || RULE.test(first)) return false;

    if (this.skipsLatestQuote(row, line)) return false;

    if (this.isRemark(row, first, afterBlank)) {
      if (SERVICE_MESSAGE.test(row.join(' '))) {
        this.findings.problem(
          { source, line },
          `${quoted(first)} is a service's message: download the file again`,
        );
      } else if (this.started) this.footer ??= { line, text: first };
      else this.skipped(line, first);

      return false;
    }

    if (this.footer) {
      const text = quoted(this.footer.text);
      const cause = `${text} is not a row of the table, but more rows follow it`;
      this.findings.badRow(
        { source, line: this.footer.line, column: this.header[this.anchor] },
        cause,
      );
    }

    this.footer = undefined;
    this.started = true;
    this.dateLength = textOf(row[this.anchor]).length;
    return this.hasItsCells(row, line, unterminated);
  }

  /** Only one such row is passed over: a table of them has no dates, and is refused. */
  private skipsLatestQuote(row: SheetCell[], line: number): boolean {
    const time = textOf(row[this.anchor]);
    if (this.skippedQuote || !CLOCK_TIME.test(time)) return false;

    this.skippedQuote = true;
    const place = `${this.request.source}, line ${line}`;
    this.findings.note(
      'line-skipped',
      `${place}: ${quoted(time)} is a time of day, so the row is no close`,
    );
    return true;
  }

  private hasValue(row: SheetCell[]): boolean {
    return this.values.some(({ index, type }) =>
      type === 'number'
        ? looksLikeNumber(textOf(row[index]))
        : readDate(textOf(row[index])) !== null,
    );
  }

  /** A row of totals may add up dates such as 202009 too, and their sum may pass for a date. */
  private sumsDates(row: SheetCell[]): boolean {
    if (this.anchor <= 0 || !TOTAL.test(String(row[0]))) return false;

    const sum = textOf(row[this.anchor]);
    return /^\d+$/.test(sum) && (sum.length > this.dateLength || readDate(sum) === null);
  }

  /** In doubt a row is data, so that a spoilt one is reported and not passed over. */
  private isRemark(row: SheetCell[], first: string, afterBlank: boolean): boolean {
    if (this.started && this.sumsDates(row)) return true;
    if (this.anchor >= 0 && readDate(textOf(row[this.anchor]))) return false;
    if (TOTAL.test(first) && (this.values.length > 0 || sumsCodes(row))) return this.started;
    if (REMARK.test(first)) return true;
    if (!/\p{L}/u.test(first) || /^\d{2}/.test(first) || this.hasValue(row)) return false;
    if (this.values.length > 0 && SERVICE_MESSAGE.test(first)) return true;

    const lone = row.filter((cell) => cell !== '').length === 1;
    // With no date to go by, only a long sentence below a blank row is sure not to be a name.
    if (this.anchor < 0) return lone && afterBlank && /:|( \S+){4}/.test(first);

    const apart = afterBlank || !this.started || this.footer !== undefined;
    return (lone || row.length !== this.header.length) && (apart || /:|( \S+){2}/.test(first));
  }

  private hasItsCells(row: SheetCell[], line: number, unterminated: boolean): boolean {
    const { source, columns } = this.request;
    const counts = `the row has ${row.length} cells and the header ${this.header.length}`;
    if (row.some((cell, i) => i >= this.header.length && textOf(cell) !== '')) {
      const cause = `${counts}; a value with the delimiter in it must be in quotes`;
      this.findings.badRow({ source, line, column: String(this.header.length + 1) }, cause);
      return false;
    }

    if (row.length >= this.header.length) return true;

    const lacking = columns.find(
      ({ index, required, needed }) => index >= row.length && (required || needed),
    );

    // The last cell of a short last line may itself be cut.
    const cut =
      unterminated &&
      columns.find(({ index, type }) => index === row.length - 1 && type === 'number');

    const column = lacking ?? cut;
    if (!column) return true;

    const cause = unterminated ? `${counts}, and the file ends there: it was cut short` : counts;
    this.findings[unterminated ? 'problem' : 'badRow'](
      { source, line, column: column.label },
      cause,
    );
    return false;
  }
}
