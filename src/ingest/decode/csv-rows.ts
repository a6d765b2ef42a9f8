import { parseString } from 'fast-csv';
import { LineError } from '../common/findings.js';
import type { RowBatch } from './sheet.js';

const QUOTE = 34;

/**
 * The cells of a line whose quotes, if any, simply enclose whole cells. Null for any other line,
 * which is left to fast-csv. That library is several times slower on the plain lines that make up
 * nearly every file.
 */
export function splitPlainLine(line: string, delimiter: string): string[] | null {
  const cells: string[] = [];
  for (let start = 0; ; ) {
    let end: number;
    if (start < line.length && line.charCodeAt(start) === QUOTE) {
      end = line.indexOf('"', start + 1) + 1;
      if (end === 0 || (end < line.length && line[end] !== delimiter)) return null;
      cells.push(line.slice(start + 1, end - 1));
    } else {
      end = line.indexOf(delimiter, start);
      if (end < 0) end = line.length;

      const cell = line.slice(start, end);
      if (end > start && cell.charCodeAt(0) <= 32 && cell.trimStart().startsWith('"')) return null;
      cells.push(cell);
    }

    if (end >= line.length) return cells;
    start = end + 1;
  }
}

/**
 * The line break that ends the record at `start`, passing over those within quotes; -1 if the text
 * ends first.
 */
function endOfRecord(text: string, start: number, delimiter: string): number {
  let inQuotes = false;
  let mayOpen = true;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '"' && (inQuotes || mayOpen)) {
      inQuotes = !inQuotes;
      mayOpen = true;
    } else if (inQuotes) continue;
    else if (character === '\n') return at;
    else if (character !== ' ') mayOpen = character === delimiter;
  }

  return -1;
}

async function parseRecords(
  records: string[],
  lines: number[],
  delimiter: string,
): Promise<string[][]> {
  const parse = (text: string): Promise<string[][]> =>
    parseString(text, { delimiter })
      .toArray()
      .catch(() => []);

  const rows = await parse(records.join('\n'));
  if (rows.length === records.length) return rows;

  const singly: string[][] = [];
  for (const [i, record] of records.entries()) {
    const [row] = await parse(record);
    if (!row) {
      throw new LineError(
        lines[i],
        'text follows a closing quote; a quote within a cell must be doubled',
      );
    }

    singly.push(row);
  }

  return singly;
}

interface Cursor {
  text: string;
  line: number;
}

/** Takes the complete records off the cursor. */
async function takeRows(cursor: Cursor, delimiter: string, lineLength: number): Promise<RowBatch> {
  const { text } = cursor;
  const batch: RowBatch = { rows: [], lines: [] };
  const hard = new Map<number, string>();
  let start = 0;

  for (
    let end = text.indexOf('\n');
    end >= 0 && end - start <= lineLength;
    end = text.indexOf('\n', start)
  ) {
    const line = cursor.line;
    const cells = splitPlainLine(text.slice(start, end), delimiter);
    if (cells === null) {
      end = endOfRecord(text, start, delimiter);
      if (end < 0) break;

      const record = text.slice(start, end);
      hard.set(batch.rows.length, record);
      cursor.line += record.split('\n').length - 1;
    }

    batch.rows.push(cells ?? []);
    batch.lines.push(line);
    cursor.line++;
    start = end + 1;
  }

  cursor.text = text.slice(start);
  if (hard.size === 0) return batch;

  const places = [...hard.keys()];
  const parsed = await parseRecords(
    [...hard.values()],
    places.map((i) => batch.lines[i]),
    delimiter,
  );

  for (const [k, i] of places.entries()) batch.rows[i] = parsed[k];
  return batch;
}

/** The rows of CSV text. Throws a LineError for a broken quote or a line past the limit. */
export async function* csvRows(
  pieces: AsyncIterable<string>,
  delimiter: string,
  lineLength: number,
): AsyncGenerator<RowBatch> {
  const cursor: Cursor = { text: '', line: 1 };
  for await (const piece of pieces) {
    cursor.text += piece;
    yield await takeRows(cursor, delimiter, lineLength);

    if (cursor.text.length > lineLength) {
      throw new LineError(
        cursor.line,
        `the line is longer than ${lineLength} characters (ingest.limits.lineLength), ` +
          `or a quote is never closed`,
      );
    }
  }

  if (cursor.text === '') return;

  cursor.text += '\n';
  const last = await takeRows(cursor, delimiter, lineLength);
  if (cursor.text !== '') throw new LineError(cursor.line, 'a quote is opened and never closed');
  yield { ...last, unterminated: true };
}
