import { allFinished } from '../core/all-finished.js';
import { type Day, formatDay } from '../core/calendar/day.js';
import { InputError } from '../core/input-error.js';
import type { Money } from '../core/money/money.js';
import { BASIS_DEFINITIONS, type Basis } from '../models/bases/bases.js';
import { headlineBasis } from '../models/bases/choose-bases.js';
import { resolveSettings, type Settings } from '../settings/settings.js';
import type { Database } from '../store/connection/database.js';
import { readCurrency } from '../store/inputs/currency.js';
import { type LastRun, readLastRun } from '../store/runs/runs.js';
import { fromBound } from '../store/sql/date-parameters.js';
import { readSql } from '../store/sql/sql-file.js';
import { stampOf } from './record/run-stamp.js';

/** What a command asks for. Whatever it leaves out is as the last run had it. */
export interface Wishes {
  basis?: Basis;
  /** The command's default where the setting `basis` is not set. Default: the briefing's. */
  usualBasis?: Basis;
  /** For a range of days, its first. The basis need be stored on only one of them. */
  from?: Day;
  /** Its own settings, of which those that only label results need no new run. */
  settings?: Partial<Pick<Settings, 'basis' | 'pd' | 'currency'>>;
}

/** How a day's stored results are to be shown. */
export interface Presentation {
  /** The basis asked for, else the command's default if the day has it, else the next best. */
  basis: Basis;
  /** That of the report's first page and the run's summary. */
  briefingBasis: Basis;
  /** The setting `basis`, of the command or else of the last run. */
  setBasis?: Basis;
  /** Those with scores on the days in question. */
  atHand: Basis[];
  money: Money;
  synthetic: boolean;
  /** The sentence that names the run, its version and its settings. */
  stamp: string;
  /** The settings that gave the results. */
  stored: Settings;
  /** The run that did. */
  run: LastRun | null;
}

/** On which days a basis is stored, and whether one of them is among those in question. */
interface StoredBasis {
  basis: Basis;
  first: Day;
  last: Day;
  isAtHand: boolean;
}

function notStored(basis: Basis, date: Day, stored: StoredBasis[]): InputError {
  const own = stored.find((one) => one.basis === basis);
  if (own) {
    return new InputError(
      `the ${basis} basis has no scores on ${formatDay(date)}; ` +
        `its first are on ${formatDay(own.first)} and its last on ${formatDay(own.last)}`,
    );
  }

  const { input } = BASIS_DEFINITIONS[basis];
  const needs = input ? `add ${input.file} to the data folder and ` : '';
  return new InputError(
    `the database has no results on the ${basis} basis, only on ` +
      `${stored.map((one) => one.basis).join(', ')}: ${needs}run \`sysrisk run\` (see pd.bases)`,
  );
}

/** The parameters of a range of days, whose start may be minus infinity. */
export function sqlRange(from: Day, to: Day): { from: string; to: string } {
  return { from: fromBound(from), to: formatDay(to) };
}

/** The last run's headline basis, unless the settings at hand name one. */
export function wantedHeadline(stored: Settings, settings: Wishes['settings']): Basis {
  const { basis, pd = stored.pd } = settings ?? {};
  return basis === undefined && pd.headline === 'calibrated' ? stored.pd.headline : pd.headline;
}

/**
 * A line to say when results are, by default, on another basis than the briefing; else
 * null. `subject` is such as "this is".
 */
export function otherBasisNote(
  { basis, briefingBasis, setBasis }: Pick<Presentation, 'basis' | 'briefingBasis' | 'setBasis'>,
  subject: string = 'this is',
): string | null {
  if (basis === briefingBasis) return null;

  const remedy = setBasis ? 'remove pd.headline' : `set "basis": "${briefingBasis}"`;
  return (
    `${subject} on the ${basis} basis, but the briefing is on ${briefingBasis}: ` +
    `${remedy} for the same figures everywhere`
  );
}

/** The same results for a command that by default shows `usualBasis`, and not the briefing's. */
export function onUsualBasis(presentation: Presentation, usualBasis: Basis): Presentation {
  const { atHand, setBasis } = presentation;
  return { ...presentation, basis: setBasis ? headlineBasis(atHand, setBasis) : usualBasis };
}

/** Throws an InputError if the basis asked for is not stored for the day. */
export async function readPresentation(
  db: Database,
  date: Day,
  { basis, usualBasis, from = date, settings }: Wishes = {},
): Promise<Presentation> {
  const [run, bases, currency] = await allFinished([
    readLastRun(db),
    db.rows<StoredBasis>(readSql('stored-bases'), sqlRange(from, date)),
    readCurrency(db),
  ]);

  const atHand = bases.filter(({ isAtHand }) => isAtHand).map((one) => one.basis);
  if (basis && !atHand.includes(basis)) throw notStored(basis, date, bases);

  const stored = resolveSettings(run?.settings);
  const briefingBasis = headlineBasis(atHand, wantedHeadline(stored, settings));

  // Amounts were converted to the stored currency, so no later setting can rename it.
  const money = {
    base: currency.base ?? settings?.currency?.base,
    unit: settings?.currency?.unit ?? currency.unit,
  };

  const presentation = {
    basis: basis ?? briefingBasis,
    briefingBasis,
    setBasis: settings?.basis ?? stored.basis,
    atHand,
    money,
    synthetic: run?.synthetic ?? false,
    stamp: stampOf(run),
    stored,
    run,
  };

  return usualBasis && !basis ? onUsualBasis(presentation, usualBasis) : presentation;
}
