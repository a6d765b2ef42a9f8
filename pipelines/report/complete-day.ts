import { type Day, formatDay, lastOnOrBefore } from '../../src/core/calendar/day.js';
import { isReference } from '../../src/models/bases/bases.js';
import { chooseBases } from '../../src/models/bases/choose-bases.js';
import { invertPanel } from '../../src/models/merton/invert-panel.js';
import { alignPanel } from '../../src/models/merton/panel.js';
import { lastDay } from '../../src/reports/data/choose-days.js';
import type { Settings } from '../../src/settings/settings.js';
import type { Database } from '../../src/store/connection/database.js';
import { assignInstitutionKeys } from '../../src/store/inputs/institution-keys.js';
import { loadStoredInputs } from '../../src/store/results/stored-day.js';
import { fromBound } from '../../src/store/sql/date-parameters.js';
import { readSql } from '../../src/store/sql/sql-file.js';
import { localExecutor } from '../executors/local-executor.js';
import type { Log } from '../log.js';
import { carryOutPlans } from '../run/carry-out-plans.js';
import { stageInputs } from '../run/stage-inputs.js';
import { STAGES } from '../stages/all-stages.js';
import type { Stage } from '../stages/stage.js';

/** The schedules that say whether these results are wanted at all. */
type Wanted = Pick<Settings, 'attribution' | 'measures'>;

const OCCASIONAL_TABLES = [
  'result_system_risk',
  'result_measures',
  'result_equity_gaps',
  'result_coverage',
];

/** The stages whose results a report shows, but which a run computes on some dates only. */
function isOccasional({ tables }: Stage): boolean {
  return tables.some((table) => OCCASIONAL_TABLES.includes(table));
}

/** A basis other than `merton` has its links on some dates only, in a stage of their own. */
function isLinks({ tables }: Stage): boolean {
  return tables.length === 1 && tables[0] === 'result_pairs';
}

/** Whether a scored day lacks attributions, measures, gaps or links that a report would show. */
export async function isIncomplete(db: Database, date: Day, wanted: Wanted): Promise<boolean> {
  const [lacks] = await db.rows<Record<'attribution' | 'measures' | 'links' | 'gaps', boolean>>(
    readSql('day-lacks'),
    { date: formatDay(date) },
  );

  const parts = ['attribution', 'measures'] as const;
  return (
    lacks.links || lacks.gaps || parts.some((part) => lacks[part] && wanted[part].dates !== 'none')
  );
}

/**
 * Computes what a day lacks, from the stored inputs and settings, as a run would have. Links are
 * computed for the days that it is compared with too. The rows get no true fingerprint, so `db`
 * must be a copy that is then thrown away.
 */
export async function completeDay(
  db: Database,
  date: Day,
  wanted: Wanted,
  log: Log,
): Promise<void> {
  const { data, settings: stored } = await loadStoredInputs(db);
  const settings = {
    ...stored,
    attribution: { ...stored.attribution, dates: wanted.attribution.dates },
    measures: { ...stored.measures, dates: wanted.measures.dates },
  };

  const [scored] = await db.columns<[Int32Array]>(readSql('export-dates'), {
    key: 0,
    from: fromBound(),
    to: formatDay(date),
  });
  const compared = Object.values(lastDay(scored).earlier).filter((day) => day !== null);
  const dates = [...new Set([...compared, date])].sort((a, b) => a - b);

  const done = await db.rows<{ stage: string; date: Day }>(readSql('stages-done'), { dates });
  const isDone = (name: string, day: Day): boolean =>
    done.some((one) => one.stage === name && one.date === day);

  // A database from an earlier release has only the merton basis, whatever its data allow.
  const bases = chooseBases(data, settings.pd).filter(
    (basis) => isReference(basis) || isDone(`scores-${basis}`, date),
  );

  const context = { settings, data, bases, panel: alignPanel(data, settings.merton) };
  const indexOf = (day: Day): number => lastOnOrBefore(context.panel.days, day);
  const panel = invertPanel(context.panel, settings, indexOf(dates[0]));
  const ids = panel.institutions.map(({ id }) => id);
  const keys = await assignInstitutionKeys(db, ids);

  const inputsOf = stageInputs(context);
  const workplace = { db, executor: localExecutor(1), log };
  for (const stage of STAGES.filter((one) => isOccasional(one) || isLinks(one))) {
    const missing = (isLinks(stage) ? dates : [date]).filter((day) => !isDone(stage.name, day));
    if (missing.length === 0 || stage.schedule(context) === 'none') continue;

    const todo = new Map(missing.map((day) => [indexOf(day), 0]));
    const plan = { stage, inputs: inputsOf(stage), todo, stale: [], dropped: 0 };
    await carryOutPlans([plan], { panel, keys }, workplace);
  }
}
