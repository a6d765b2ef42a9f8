import { allFinished } from '../../core/all-finished.js';
import type { Day } from '../../core/calendar/day.js';
import type { Basis } from '../../models/bases/bases.js';
import type { Database, Parameters } from '../../store/connection/database.js';
import { dateMarks } from '../../store/sql/date-parameters.js';
import { readSql } from '../../store/sql/sql-file.js';
import { LOSS_MODELS } from '../comparisons.js';
import { packNetworks } from './pack-networks.js';
import { TOP_LINKS } from './packed-rows.js';
import type { BasisRecord, Coverage, DayRecord, GapTotals, Insurance } from './report-data.js';
import { type DatedColumns, packRows, stretchesOf } from './stretches.js';

type Records = Record<Day, DayRecord>;

/** A firm that is set apart has a reason; one that is left out has a basis. */
interface Absentee {
  date: Day;
  institution: string;
  basis: Basis | null;
  reason: string | null;
}

export interface Universes {
  /** The most institutions on any date. */
  largest: number;
  /** The most whose whole network is stored, and is worth having in the page. */
  largestWhole: number;
}

function recordsOf(firms: DatedColumns, members: DatedColumns): Records {
  const records: Records = {};
  for (const rows of stretchesOf(firms)) {
    records[rows.date] = { firms: packRows(firms, rows, Float32Array), bases: {} };
  }

  for (const rows of stretchesOf(members)) {
    records[rows.date].bases[rows.basis] = { members: packRows(members, rows, Float64Array) };
  }

  return records;
}

function addToBases(records: Records, table: 'shapley' | 'topLinks', columns: DatedColumns): void {
  for (const rows of stretchesOf(columns)) {
    const record: BasisRecord | undefined = records[rows.date].bases[rows.basis];
    if (record) record[table] = packRows(columns, rows, Float32Array);
  }
}

function addAbsentees(records: Records, absentees: Absentee[]): void {
  for (const { date, institution, basis, reason } of absentees) {
    const record = records[date];
    const ofBasis = basis && record.bases[basis];

    if (reason !== null) record.setApart = [...(record.setApart ?? []), { institution, reason }];
    else if (ofBasis) ofBasis.leftOut = [...(ofBasis.leftOut ?? []), institution];
  }
}

type Amounts = [
  gaps: DatedColumns,
  totals: (GapTotals & { date: Day })[],
  premiums: (Insurance & { date: Day })[],
];

/** The equity gaps and the price of insurance. */
function readAmounts(db: Database, dates: Day[]): Promise<Amounts> {
  return allFinished([
    db.columns<DatedColumns>(readSql('report-gaps'), { dates }),
    db.rows<GapTotals & { date: Day }>(readSql('report-gap-totals'), { dates }),
    db.rows<Insurance & { date: Day }>(readSql('report-insurance'), { dates }),
  ]);
}

function addAmounts(records: Records, [gaps, totals, premiums]: Amounts): void {
  for (const rows of stretchesOf(gaps))
    records[rows.date].gaps = packRows(gaps, rows, Float32Array);
  for (const { date, ...gapTotals } of totals) records[date].gapTotals = gapTotals;
  for (const { date, ...insurance } of premiums) records[date].insurance = insurance;
}

type CoverageRow = { date: Day; loaded: number } & Coverage['missing'][number];

function addCoverage(records: Records, rows: CoverageRow[]): void {
  for (const { date, loaded, ...firm } of rows) {
    const missing = records[date].coverage?.missing ?? [];
    records[date].coverage = { loaded, missing: firm.because ? [...missing, firm] : missing };
  }
}

/** The records of some scored dates. */
export async function readRecords(
  db: Database,
  dates: Day[],
  { largest, largestWhole: whole }: Universes,
): Promise<Records> {
  const marks = dateMarks(dates);
  const read = (name: string, more: Parameters = {}): Promise<DatedColumns> =>
    db.columns<DatedColumns>(readSql(`report-${name}`), { dates, ...more });

  const [firms, members, pairs, shapley, measures, topLinks, absentees, amounts, coverage] =
    await allFinished([
      read('firms'),
      read('members'),
      read('pairs', { ...marks, whole }),
      read('shapley', { names: [...LOSS_MODELS] }),
      read('measures'),
      largest > whole ? read('top-links', { ...marks, whole, top: TOP_LINKS }) : null,
      db.rows<Absentee>(readSql('report-absentees'), { dates }),
      readAmounts(db, dates),
      db.rows<CoverageRow>(readSql('report-coverage'), { dates }),
    ]);

  const records = recordsOf(firms, members);
  packNetworks(pairs, records);
  addToBases(records, 'shapley', shapley);
  if (topLinks) addToBases(records, 'topLinks', topLinks);
  addAbsentees(records, absentees);
  addAmounts(records, amounts);
  addCoverage(records, coverage);

  for (const rows of stretchesOf(measures)) {
    records[rows.date].measures = packRows(measures, rows, Float64Array);
  }

  return records;
}
