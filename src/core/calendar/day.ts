import type { UTCDate } from '@date-fns/utc';
import { UTCDateMini } from '@date-fns/utc/date/mini';
import { isValid } from 'date-fns/isValid';
import { InputError } from '../input-error.js';

/**
 * A calendar date as whole days since 1970-01-01, which is also how DuckDB stores one. It has no
 * time zone.
 */
export type Day = number;

export const MILLISECONDS_A_DAY = 86_400_000;

/**
 * The day as a date that date-fns reads in UTC. The package's full class only adds `toString`, and
 * loads the locale data at the start of every command to do so.
 */
export function dayToDate(day: Day): UTCDate {
  return new UTCDateMini(day * MILLISECONDS_A_DAY);
}

/** The UTC day on which an instant falls. */
export function dateToDay(date: Date): Day {
  return Math.floor(date.getTime() / MILLISECONDS_A_DAY);
}

/** @example formatDay(14137) // '2008-09-15' */
export function formatDay(day: Day): string {
  return dayToDate(day).toISOString().slice(0, 10);
}

/**
 * Reads `YYYY-MM-DD`. Throws an InputError that names `what` for anything else, 30 February
 * included.
 *
 * @example parseDay('2008-09-15') // 14137
 */
export function parseDay(text: string, what: string = 'date'): Day {
  const date = new Date(`${text}T00:00:00Z`);
  if (isValid(date) && formatDay(dateToDay(date)) === text) return dateToDay(date);
  throw new InputError(`${what} must be a calendar date written YYYY-MM-DD, not "${text}"`);
}

/** The index of the last of the ascending `days` that is on or before `day`, or -1. */
export function lastOnOrBefore(days: ArrayLike<Day>, day: Day): number {
  let low = 0;
  let high = days.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (days[middle] <= day) low = middle + 1;
    else high = middle;
  }

  return low - 1;
}

/** How many of the ascending `days` lie before a day: the index of the first that does not. */
export function countBefore(days: ArrayLike<Day>, day: Day): number {
  return lastOnOrBefore(days, day - 1) + 1;
}
