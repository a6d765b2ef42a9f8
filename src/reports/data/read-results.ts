import { allFinished } from '../../core/all-finished.js';
import { type Day, formatDay } from '../../core/calendar/day.js';
import { calibrationOf } from '../../models/bases/choose-formula.js';
import type { Settings } from '../../settings/settings.js';
import type { Database } from '../../store/connection/database.js';
import { fromBound } from '../../store/sql/date-parameters.js';
import { readSql } from '../../store/sql/sql-file.js';
import type { Presentation } from '../presentation.js';
import { datesNeeded } from './choose-days.js';
import { FIRM_FIELDS, GAP_FIELDS } from './packed-rows.js';
import { type Detail, type Outline, readOutline } from './read-outline.js';
import { readRecords } from './read-records.js';
import { readShownLists } from './read-watch.js';
import type { Assumptions, DayRecord, Institution, Results } from './report-data.js';

export function assumptionsOf(settings: Settings): Assumptions {
  const { merton, attribution, measures, equityGap } = settings;
  const { measure, level, lgd } = attribution;
  const { marketFall, capitalRatio } = measures;
  return {
    merton,
    calibration: calibrationOf(settings),
    tail: { measure, level, lgd },
    srisk: { marketFall, capitalRatio },
    equityGap,
    insuredFrom: measures.dipThreshold,
  };
}

/** Those that are named or in a record, so that an earlier date's report names no later arrival. */
function mentioned(
  institutions: Institution[],
  records: DayRecord[],
  named: string[],
): Institution[] {
  const keys = new Set<number>();
  const ids = new Set(named);

  for (const { firms, gaps = [], setApart = [], coverage, bases } of records) {
    for (let at = 0; at < firms.length; at += FIRM_FIELDS.length) keys.add(firms[at]);
    for (let at = 0; at < gaps.length; at += GAP_FIELDS.length) keys.add(gaps[at]);
    for (const { institution } of [...setApart, ...(coverage?.missing ?? [])]) ids.add(institution);
    for (const id of Object.values(bases).flatMap(({ leftOut }) => leftOut ?? [])) ids.add(id);
  }

  return institutions.filter(({ key, id }) => keys.has(key) || ids.has(id));
}

/**
 * The results of an outline's days.
 *
 * @param alsoNamed the ids of further institutions whose names the caller will show
 */
export async function readDetails(
  db: Database,
  { date, histories, watch, days, thinned, universes, institutions }: Outline,
  { basis, money, synthetic, stored }: Presentation,
  alsoNamed: string[] = [],
): Promise<Results> {
  const [records, watchLists, origins] = await allFinished([
    readRecords(db, datesNeeded(days), universes),
    readShownLists(
      db,
      days.map((day) => day.date),
      basis,
    ),
    db.rows<{ date: Day; origin: string }>(readSql('exposure-origins'), {
      from: fromBound(),
      to: formatDay(date),
    }),
  ]);

  return {
    synthetic,
    basis,
    money,
    assumptions: assumptionsOf(stored),
    days,
    thinned,
    institutions: mentioned(institutions, Object.values(records), [
      ...alsoNamed,
      ...watch.spells.map(({ institution }) => institution),
    ]),
    histories,
    records,
    watch,
    watchLists,
    exposureOrigins: Object.fromEntries(origins.map(({ date, origin }) => [date, origin])),
  };
}

/** The results up to a scored day: in detail for its month-ends too, or for that day alone. */
export async function readResults(
  db: Database,
  date: Day,
  presentation: Presentation,
  detail: Detail,
): Promise<Results> {
  return readDetails(db, await readOutline(db, date, presentation.stored, detail), presentation);
}
