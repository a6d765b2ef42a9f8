import { type Day, formatDay } from '../core/calendar/day.js';
import { InputError } from '../core/input-error.js';
import { type Alert, gravityRank } from '../core/warnings/alert.js';
import { BASIS_DEFINITIONS, type Basis, isReference } from '../models/bases/bases.js';
import { MODELS } from '../models/scores/models.js';
import { reportedReasons } from '../models/watch/reasons.js';
import type { NameOf } from '../models/watch/sentences.js';
import type { DatedEvent } from '../models/watch/watch-list.js';
import type { AlertSettings } from '../settings/sections/operations.js';
import type { Settings } from '../settings/settings.js';
import type { Database } from '../store/connection/database.js';
import { readWatchEvents } from '../store/results/watch-list.js';
import { readSql } from '../store/sql/sql-file.js';
import { newcomerAlerts } from './newcomer-alerts.js';
import { scoreAlerts } from './score-alerts.js';
import { watchAlerts } from './watch-alerts.js';

/** The days to look at. A first day of minus infinity replays the whole history. */
export interface AlertDays {
  /** Null for the latest day only, as in a first run, in which no rank is news. */
  since: Day | null;
  /** The first day for the watch list's events, if that is earlier. */
  eventsSince?: Day;
  /** The first day for its entries on account of funding reports, if that is earlier still. */
  reportsSince?: Day;
  last: Day;
}

/** Those on `merton` keep the identity that they were stored under before there were others. */
function onBasis(alert: Alert, basis: Basis): Alert {
  const identity = isReference(basis) ? alert.identity : `${alert.identity} ${basis}`;
  return { ...alert, basis, identity };
}

/** Throws an InputError if alerts follow a basis that is not computed, and so would never fire. */
export function checkAlertBasis({ basis }: AlertSettings, computed: Basis[]): void {
  if (computed.includes(basis)) return;

  throw new InputError(
    `alerts.basis is ${basis}, but pd.bases and the data give only ${computed.join(', ')}: ` +
      'choose one of those',
  );
}

/** Calls each institution by its name, with the id that commands take. */
async function readNames(db: Database): Promise<NameOf> {
  const rows = await db.rows<{ id: string; name: string }>(readSql('report-institutions'));
  const names = new Map(rows.map(({ id, name }) => [id, name === id ? id : `${name} (${id})`]));

  return (id) => names.get(id) ?? id;
}

async function rankingAlerts(
  db: Database,
  settings: AlertSettings,
  since: Day | null,
  nameOf: NameOf,
): Promise<Alert[]> {
  const [dates, ...scores] = await db.columns<[Int32Array, ...Float64Array[]]>(
    readSql('score-history'),
    { key: BASIS_DEFINITIONS[settings.basis].key },
  );
  if (dates.length === 0) return [];

  const models = MODELS.map((model, m) => ({ model, scores: scores[m] }));
  const crossings = scoreAlerts({ dates, models }, settings, since ?? dates[dates.length - 1]);
  const newcomers = since === null ? [] : await newcomerAlerts(db, settings, since, nameOf);

  return [...crossings, ...newcomers].map((alert) => onBasis(alert, settings.basis));
}

/**
 * Leaves out the last day's halts of the firms whose prices come late. If the price is still
 * missing on the next night, that run raises the halt.
 */
async function withoutLatePrices(
  db: Database,
  events: DatedEvent[],
  last: Day,
): Promise<DatedEvent[]> {
  const haltedFirm = ({ event, system }: DatedEvent): string | undefined =>
    system.date === last && event.kind === 'distressed-exit' && event.cause === 'halt'
      ? event.institution
      : undefined;
  if (!events.some(haltedFirm)) return events;

  const late = await db.rows(readSql('late-institutions'), { date: formatDay(last) });
  return events.filter((one) => !late.some(({ institution }) => institution === haltedFirm(one)));
}

async function readNewEvents(db: Database, days: AlertDays): Promise<DatedEvent[]> {
  // A history with no prices has no last day.
  if (!Number.isFinite(days.last)) return [];

  const from = days.eventsSince ?? days.since ?? days.last;
  const events = await readWatchEvents(db, days.reportsSince ?? from, days.last);

  const recent = events.filter(
    ({ event, system }) =>
      system.date >= from || (event.kind === 'watch-entered' && reportedReasons(event).length > 0),
  );

  return withoutLatePrices(db, recent, days.last);
}

/** The alerts that the stored results call for, by date and then the gravest first. */
export async function findAlerts(
  db: Database,
  { alerts, watch }: Pick<Settings, 'alerts' | 'watch'>,
  days: AlertDays,
): Promise<Alert[]> {
  const nameOf = await readNames(db);
  const events = alerts.watch ? await readNewEvents(db, days) : [];

  return [
    ...watchAlerts(events, watch, nameOf),
    ...(await rankingAlerts(db, alerts, days.since, nameOf)),
  ].sort((a, b) => a.date - b.date || gravityRank(a.kind) - gravityRank(b.kind));
}
