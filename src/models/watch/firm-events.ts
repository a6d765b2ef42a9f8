import { REASON_DEFINITIONS } from './reasons.js';
import type { FirmEvent, WatchEntry } from './watch-day.js';
import type { FirmFigures, WatchedFirm } from './watched-firm.js';

/** After a crash, these are news again: a fall within one day, and one since the last event. */
const FURTHER_FALL_IN_A_DAY = 0.3;
const FURTHER_FALL = 0.5;

/** A firm's entries on two days in a row. */
interface Change {
  before: WatchEntry[];
  today: WatchEntry[];
  /** Whether it has a paused spell today. */
  isPaused: boolean;
}

/** A firm's figures, without whatever else the object holds. */
export function figuresOf(firm: FirmFigures): FirmFigures {
  const { institution, pd, pdWeekAgo, dayReturn, weekReturn, returnFromHigh } = firm;
  return { institution, pd, pdWeekAgo, dayReturn, weekReturn, returnFromHigh };
}

const isReported = ({ reason }: WatchEntry): boolean =>
  Boolean(REASON_DEFINITIONS[reason].reported);

function eventOf(kind: FirmEvent['kind'], firm: FirmFigures, entries: WatchEntry[]): FirmEvent {
  const ratios = entries
    .filter(isReported)
    .map(({ reason, value }) => [REASON_DEFINITIONS[reason].reported, value]);

  return {
    kind,
    ...figuresOf(firm),
    ...Object.fromEntries(ratios),
    reasons: entries.map(({ reason }) => reason),
    since: Math.min(...entries.map(({ since }) => since)),
  };
}

function crashOf(entries: WatchEntry[]): WatchEntry | undefined {
  return entries.find(({ reason }) => reason === 'price-crash');
}

function isNewCrash({ before, today }: Change): boolean {
  const crash = crashOf(today);
  if (crash?.calmDays !== 0) return false;
  if (!crashOf(before)) return true;

  return crash.dayReturn <= -FURTHER_FALL_IN_A_DAY || crash.returnSinceCrash <= -FURTHER_FALL;
}

/**
 * Whether a firm has joined the list, or gained a reason that is news. A report can keep it listed
 * for years, and must not silence the market's first warning. A high PD after a crash is no news.
 */
function hasEntered({ before, today }: Change): boolean {
  const gained = today.filter(({ reason }) => before.every((entry) => entry.reason !== reason));
  return gained.length > 0 && (before.every(isReported) || gained.some(isReported));
}

/**
 * The exit of a listed firm. A quote that is missing just after a crash is told at once, since
 * prices are carried for some days before a firm counts as gone.
 */
function exitOf(firm: WatchedFirm, before: WatchEntry[]): FirmEvent | undefined {
  const [last] = before;
  const hasCrashed = crashOf(before) !== undefined;

  const isHalted = hasCrashed && firm.missedQuotes === 1;
  const cause = firm.absence ?? (isHalted ? 'halt' : undefined);
  if (!cause) return undefined;

  const hasStopped = cause === 'no-prices' || cause === 'exit-date';
  const isToldAlready = hasStopped && hasCrashed && firm.missedQuotes > 1;
  const kind = cause === 'wiped-out' || isToldAlready ? 'watch-left' : 'distressed-exit';
  return { ...eventOf(kind, last, before), cause };
}

/** The gravest thing that happened to a firm today, if anything did. */
export function firmEvent(firm: WatchedFirm, change: Change): FirmEvent | undefined {
  const { before, today, isPaused } = change;
  const exit = before.length > 0 ? exitOf(firm, before) : undefined;
  if (exit) return exit;

  if (isNewCrash(change)) return eventOf('price-crash', firm, today);
  if (hasEntered(change)) return eventOf('watch-entered', firm, today);
  if (before.length === 0 || today.length > 0) return undefined;

  const hasLapsed = (entry: WatchEntry): boolean =>
    isReported(entry) && Number.isNaN(REASON_DEFINITIONS[entry.reason].figure(firm, entry));
  const lacksFigures = isPaused || before.some(hasLapsed);

  return { ...eventOf('watch-left', firm, before), ...(lacksFigures && { cause: 'no-figures' }) };
}
