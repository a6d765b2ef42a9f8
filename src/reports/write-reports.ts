import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { allFinished } from '../core/all-finished.js';
import type { Day } from '../core/calendar/day.js';
import type { Basis } from '../models/bases/bases.js';
import type { Settings } from '../settings/settings.js';
import { copyToFile } from '../store/connection/copy-to-file.js';
import type { Database } from '../store/connection/database.js';
import type { LockWait } from '../store/files/wait-for-lock.js';
import { readReportData } from './data/read-report-data.js';
import type { ReportData } from './data/report-data.js';
import { exportBasisNotes } from './export/basis-notes.js';
import { exportNotes } from './export/export-notes.js';
import {
  dateRange,
  type ExportRequest,
  exportQuery,
  requestExport,
  requestOfDays,
} from './export/export-request.js';
import { exportWorkbook } from './export/export-workbook.js';
import { fillExport } from './export/write-export.js';
import { writeOutput } from './export/write-output.js';
import { paragraphs } from './paragraphs.js';
import { onUsualBasis, otherBasisNote, type Wishes } from './presentation.js';
import { reportHtml } from './report-html.js';

export const REPORT_FORMATS = ['csv', 'json', 'xlsx', 'parquet', 'graphml'] as const;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface ReportOptions {
  /** Of the exports. Default: CSV. */
  formats?: ReportFormat[];
  /**
   * For every file. Default: the setting `basis`. Without that, the headline one for the page and
   * the SIFI ranking, and `merton` for the rest.
   */
  basis?: Basis;
  /** For a file that another program holds. */
  wait?: LockWait;
  /** Is told if some files are, by default, on another basis than the page. */
  onNote?: (note: string) => void;
}

type ReportSettings = Pick<Settings, 'out'> & Wishes['settings'];

/** A file's name, and what fills it. */
type Output = [name: string, fill: (partial: string) => Promise<void>];

function written(
  name: string,
  content: () => Promise<string | Buffer | (string | Buffer)[]>,
): Output {
  return [name, async (partial) => writeFile(partial, await content())];
}

function outputsOf(db: Database, requests: ExportRequest[], format: ReportFormat): Output[] {
  if (format === 'xlsx') {
    const [sifis, ...others] = requests;
    return [
      written('sifis.xlsx', () => exportWorkbook(db, [sifis])),
      written('report.xlsx', () => exportWorkbook(db, others)),
    ];
  }

  const held = requests.filter(({ kind }) => format !== 'graphml' || kind === 'links');
  return held.map((request) => [
    `${request.kind}.${format}`,
    // Every night writes the whole score history. It holds no user's text, so DuckDB's much faster
    // writer will do.
    request.kind === 'scores' && format === 'csv'
      ? (partial) => copyToFile(db, exportQuery(request), partial, format)
      : (partial) => fillExport(db, request, format, partial),
  ]);
}

/** What a file of figures has no place for. */
async function notesText(db: Database, [sifis, rankings]: ExportRequest[]): Promise<string> {
  const ranking = await exportNotes(db, sifis);
  const others = await exportBasisNotes(db, rankings);

  return (
    `The SIFI ranking of ${dateRange(sifis).to} (sifis)\n${paragraphs(ranking)}\n` +
    `The other exports\n${paragraphs(others)}`
  );
}

/** As `writeReports`, but it gives what the page shows too. */
export async function writePageAndExports(
  db: Database,
  date: Day,
  settings: ReportSettings,
  { formats = ['csv'], basis, wait, onNote }: ReportOptions,
): Promise<{ paths: string[]; shown: ReportData }> {
  const sifis = await requestExport(db, 'sifis', { date, basis }, settings);
  const [to] = sifis.dates;

  const others = basis ? sifis : onUsualBasis(sifis, 'merton');
  const note = basis ? null : otherBasisNote(others, 'the exports other than sifis are');
  if (note) onNote?.(note);

  const [rankings, scores] = await allFinished([
    requestOfDays(db, 'rankings', { from: to, to, basis }, others),
    requestOfDays(db, 'scores', { from: Number.NEGATIVE_INFINITY, to, basis }, others),
  ]);

  const requests: ExportRequest[] = [
    sifis,
    rankings,
    { ...rankings, kind: 'links' },
    scores,
    { ...rankings, kind: 'rank-correlations' },
  ];

  const shown = readReportData(db, date, sifis);
  const outputs = [
    written('report.html', async () => reportHtml(await shown, date)),
    ...[...new Set(formats)].flatMap((format) => outputsOf(db, requests, format)),
    written('notes.txt', () => notesText(db, requests)),
  ];

  const paths = outputs.map(([name]) => join(settings.out, name));
  const writing = outputs.map(([, fill], at) => writeOutput(paths[at], fill, wait));
  await allFinished([shown, ...writing]);
  return { paths, shown: await shown };
}

/**
 * Writes report.html and the exports for a scored day into `settings.out`, each replaced in one
 * step. Gives their paths. Throws an InputError if the folder cannot be written.
 */
export async function writeReports(
  db: Database,
  date: Day,
  settings: ReportSettings,
  options: ReportOptions = {},
): Promise<string[]> {
  return (await writePageAndExports(db, date, settings, options)).paths;
}
