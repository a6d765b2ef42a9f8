import { open } from 'node:fs/promises';
import { markedEncoding } from '../../core/files/decode-unicode.js';
import { InputError, messageOf } from '../../core/input-error.js';
import { parseUsersJson } from '../../core/parsing/parse-json.js';
import type { FileOptions } from '../common/file-options.js';
import { quoted } from '../common/findings.js';
import { csvRows } from './csv-rows.js';
import { decodeText, type OnGuess } from './decode-text.js';
import { DELIMITER_NAMES, detectDelimiter } from './detect-delimiter.js';
import {
  checkGunzippedSize,
  collect,
  gunzip,
  MEGABYTE,
  piecesOf,
  readBytes,
  tooLarge,
} from './read-bytes.js';
import {
  type Content,
  chain,
  HEAD_ROWS,
  peek,
  type RowBatch,
  type Sheet,
  sheetOfRows,
  toCell,
} from './sheet.js';
import { outOfMemory, withinMemory } from './within-memory.js';

export interface Listeners {
  onProgress?: (bytes: number) => void;
  onGuessedEncoding?: OnGuess;
}

interface Context extends Listeners {
  options: FileOptions;
  /** The packings opened so far, outermost first. */
  packings: string[];
}

async function sheetOf(
  batches: AsyncIterable<RowBatch>,
  format: string,
  delimiter?: string,
): Promise<Sheet> {
  const { items, rest } = await peek(
    batches,
    (all) => all.reduce((n, { rows }) => n + rows.length, 0) >= HEAD_ROWS,
  );

  const head = {
    rows: items.flatMap((batch) => batch.rows),
    lines: items.flatMap((batch) => batch.lines),
    unterminated: items.at(-1)?.unterminated,
  };

  return { name: null, format, delimiter, head, rest: withinMemory(rest) };
}

/** The FDIC's API wraps its rows, and each row again: `{"meta": ..., "data": [{"data": ...}]}`. */
function unwrapped(json: unknown): unknown {
  const { meta, data } = Object(json);
  return meta && Array.isArray(data) ? data.map((row) => Object(row).data) : json;
}

/** JSON, or JSON Lines as a list. Throws a SyntaxError for what is neither. */
function parseJsonOrLines(text: string): unknown {
  const isLines = /^\s*\{.*\}[ \t]*\n\s*\{/.test(text);
  if (!isLines) return parseUsersJson(text);

  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return lines.map((line) => parseUsersJson(line));
}

/** The start of JSON, perhaps under a comment or a Markdown fence, which the parser then names. */
const JSON_START = /^\s*((\/\/|```).*\n\s*)?(\{\s*["}]|\[\s*[{[\]])/;

/** A list of flat records is a table. */
function jsonContent(text: string): Content {
  let json: unknown;
  try {
    json = parseJsonOrLines(text);
  } catch (error) {
    return { other: `JSON that is damaged or cut short (${messageOf(error)})` };
  }

  const records: Record<string, unknown>[] = Object.values(Object(unwrapped(json)));
  const isRecord = (value: unknown): boolean =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  if (records.length === 0 || !records.every(isRecord)) return { json };

  const header = [...new Set(records.flatMap(Object.keys))];
  if (header.length > 1000) return { json };

  const rows = records.map((record) => header.map((name) => toCell(record[name])));
  return { sheets: [sheetOfRows(null, 'JSON', [header, ...rows])] };
}

const MARKUP = /^\s*<(!doctype|!--|\?xml|(html|head|body|table|div|meta|script|title|h1|p|pre)\b)/i;

/** What text that starts so is, if it is not data. */
function describeNonData(start: string): string | undefined {
  if (start.trim() === '') return 'empty';
  if (start.slice(0, 1000).includes('\0')) return 'a binary file that is neither xlsx nor Parquet';
  if (!MARKUP.test(start)) return undefined;

  const [, title] = /<title>([^<]{1,200})/i.exec(start) ?? [];
  const page = `an HTML or XML page${title ? ` titled ${quoted(title.trim())}` : ''}, not data`;

  // Some services give a web page the extension .xls.
  const remedy = ': if it shows your table, open it in a spreadsheet and save it as xlsx or CSV';
  return /<table\b/i.test(start) ? page + remedy : page;
}

async function textContent(
  bytes: AsyncIterable<Buffer>,
  marked: string | undefined,
  context: Context,
): Promise<Content> {
  const { options, packings, onGuessedEncoding = () => {} } = context;
  const encoding = marked === 'UTF-8' ? undefined : (marked ?? options.encoding);
  const decoded = decodeText(bytes, encoding, onGuessedEncoding);

  const { items, rest } = await peek(decoded, (pieces) => {
    const text = pieces.join('');
    return (
      text.length > options.limits.lineLength || text.split('\n', HEAD_ROWS).length === HEAD_ROWS
    );
  });

  const start = items.join('');
  const text = chain(items, rest);
  const other = describeNonData(start);
  if (other) return { other };

  if (JSON_START.test(start)) {
    return jsonContent((await collect(text, options.limits.unpackedMegabytes)).join(''));
  }

  const delimiter = options.delimiter ?? detectDelimiter(start);
  const format = [
    ...packings,
    encoding,
    `${DELIMITER_NAMES.get(delimiter) ?? quoted(delimiter)}-separated text`,
  ];

  const rows = csvRows(text, delimiter, options.limits.lineLength);
  return { sheets: [await sheetOf(rows, format.filter(Boolean).join(', '), delimiter)] };
}

async function zipContent(bytes: Buffer, context: Context): Promise<Content> {
  const { unzip } = await import('./read-zip.js');
  const megabytes = context.options.limits.unpackedMegabytes;
  const entries = unzip(bytes, megabytes);
  if ('xl/workbook.xml' in entries) {
    const { readXlsx } = await import('./read-workbook.js');
    return { sheets: readXlsx(entries, megabytes) };
  }

  if ('[Content_Types].xml' in entries || 'mimetype' in entries) {
    return {
      other: 'an office document but not an xlsx workbook: save a table as xlsx or CSV',
      isTable: true,
    };
  }

  const sheets: Sheet[] = [];
  for (const [name, entry] of Object.entries(entries)) {
    if (/(^|\/)(\.|__MACOSX|readme)|\/$/i.test(name)) continue;

    const pieces = chain(
      [...piecesOf(Buffer.from(entry.buffer, entry.byteOffset, entry.length))],
      [],
    );

    const content = await contentOf(pieces, { ...context, packings: [...context.packings, 'zip'] });
    if (!('sheets' in content) || content.sheets.length !== 1) {
      return { other: `a zip in which ${quoted(name)} is not one table: unpack it`, isTable: true };
    }

    sheets.push({ ...content.sheets[0], name });
  }

  return { sheets };
}

const STATA =
  'a Stata file, which sysrisk does not read: in Stata, open it and run ' +
  '`export delimited using NAME.csv`, which writes dates as they are shown';

/** Since Stata 13 a file starts with a tag; before, with its version, its byte order and a 1. */
function isStata(start: Buffer): boolean {
  const isOld = /^(6[6-9a-f]|7[0-3])0[12]0100/.test(start.toString('hex', 0, 4));
  return isOld || start.toString('latin1', 0, 11) === '<stata_dta>';
}

/** Goes by the first bytes, since an extension is often wrong. */
async function contentOf(stream: AsyncIterable<Buffer>, context: Context): Promise<Content> {
  const { items, rest } = await peek(stream, (pieces) => pieces.length > 0);
  const [start = Buffer.alloc(0)] = items;
  const bytes = chain(items, rest);
  const magic = start.toString('latin1', 0, 4);
  const { limits } = context.options;
  if (context.packings.length > 2)
    return { other: 'packed more than twice: unpack it', isTable: true };
  if (magic.startsWith('\x1f\x8b')) {
    return contentOf(gunzip(bytes, limits.fileMegabytes), {
      ...context,
      packings: [...context.packings, 'gzip'],
    });
  }

  if (magic === 'PK\x03\x04') {
    return zipContent(Buffer.concat(await collect(bytes, limits.unpackedMegabytes)), context);
  }

  if (magic === 'PAR1') {
    const { parquetRows } = await import('./parquet-rows.js');
    const whole = Buffer.concat(await collect(bytes, limits.unpackedMegabytes));
    return { sheets: [await sheetOf(parquetRows(whole), 'Parquet')] };
  }

  if (magic === '\xd0\xcf\x11\xe0') {
    const { readXls } = await import('./read-workbook.js');
    const whole = Buffer.concat(await collect(bytes, limits.unpackedMegabytes));
    return { sheets: readXls(whole, limits.unpackedMegabytes) };
  }

  if (isStata(start)) return { other: STATA, isTable: true };
  if (magic === '%PDF') return { other: 'a PDF document' };

  return textContent(bytes, markedEncoding(start), context);
}

function allowReopening(sheets: Sheet[], path: string, options: FileOptions): void {
  for (const [i, sheet] of sheets.entries()) {
    if (Array.isArray(sheet.rest)) continue;

    sheet.reopen = (use) =>
      withContent(path, options, {}, (content) => {
        const again = 'sheets' in content ? content.sheets[i] : undefined;
        if (!again) throw new InputError('it changed while it was being read');
        return use(again);
      });
  }
}

/**
 * Opens a file, hands what it holds to `use`, and closes it. Throws an InputError if it cannot be
 * decoded.
 */
export async function withContent<T>(
  path: string,
  options: FileOptions,
  listeners: Listeners,
  use: (content: Content) => Promise<T>,
): Promise<T> {
  const file = await open(path).catch((error: unknown) => {
    throw new InputError(`it cannot be opened (${messageOf(error)})`);
  });

  try {
    const entry = await file.stat();
    if (entry.isDirectory()) throw new InputError('it is a folder, not a file');
    if (entry.size > options.limits.fileMegabytes * MEGABYTE) {
      throw tooLarge(options.limits.fileMegabytes, 'fileMegabytes');
    }

    await checkGunzippedSize(file, entry.size, options.limits.fileMegabytes);

    const bytes = readBytes(file, entry.size, listeners.onProgress ?? (() => {}));
    const content = await contentOf(bytes, { ...listeners, options, packings: [] });
    if ('sheets' in content) allowReopening(content.sheets, path, options);

    return await use(content);
  } catch (error) {
    const isRefusedMemory =
      error instanceof RangeError && /allocation failed|maximum size/i.test(error.message);
    throw isRefusedMemory ? outOfMemory() : error;
  } finally {
    await file.close();
  }
}
