import type { Day } from '../../core/calendar/day.js';
import { plainText } from './parse-number.js';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** What the text of a date says. */
export type DateReading =
  /**
   * `period` marks a quarter, month or year, read as its last day. `instant` is a stamp with a
   * zone, in ms. `serial` marks a spreadsheet's count of days. `terse` marks a period such as 202009
   * or Sep-20, which among daily dates is more likely a day with a part missing.
   */
  | {
      day: Day;
      period?: boolean;
      terse?: boolean;
      instant?: number;
      utc?: boolean;
      serial?: boolean;
    }
  /** As in 01/02/2003: the day by each order, null where there is none. */
  | { byOrder: Record<DateOrder, Day | null>; dotted: boolean };

const DAY = 86_400_000;
/** Excel's serial number for 1970-01-01. */
const EXCEL_EPOCH = 25_569;
/**
 * How the months' names start in English, German, French, Spanish, Italian, Portuguese and Dutch.
 */
const MONTHS = `jan|jän|ene|gen f[eé][bv] m[aä]r|mrz|mrt a[pvb]r ma[yig]|mei jun|juin|giu
  jul|juil|lug aug|ao[uû]|ago sep|set o[cktu]t nov d[eéi][cz]`
  .split(/\s+/)
  .map((names) => new RegExp(`^(${names})`));

const FIRST_YEAR = 1900;
const YEARS = 300;

/** The first day of each month of those years, and of the month after. */
const MONTH_STARTS = Int32Array.from(
  { length: 12 * YEARS + 1 },
  (_, month) => Date.UTC(FIRST_YEAR, month) / DAY,
);

function calendarDay(year: number, month: number, day: number): Day | null {
  const isInRange = year >= FIRST_YEAR && year < FIRST_YEAR + YEARS && month >= 1 && month <= 12;
  if (!isInRange || day < 1) return null;

  const index = 12 * (year - FIRST_YEAR) + month - 1;
  const found = MONTH_STARTS[index] + day - 1;
  return found < MONTH_STARTS[index + 1] ? found : null;
}

function dayOf(year: string, month: number, day: number): Day | null {
  const full = year.length === 2 ? Number(year) + (Number(year) < 70 ? 2000 : 1900) : Number(year);
  return calendarDay(full, month, day);
}

/** The number that the characters from `start` up to `end` make, or -1 unless all are digits. */
function digitsAt(text: string, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = 10 * number + digit;
  }

  return number;
}

/** The day of a text that is just YYYY-MM-DD, or else null. */
export function isoDay(text: string): Day | null {
  if (text.length !== 10 || text[4] !== '-' || text[7] !== '-') return null;

  return calendarDay(digitsAt(text, 0, 4), digitsAt(text, 5, 7), digitsAt(text, 8, 10));
}

function exact(year: string, month: number | string, day: string): DateReading | null {
  const found = dayOf(year, Number(month), Number(day));
  return found === null ? null : { day: found };
}

function endOf(year: string, month: number): DateReading | null {
  const day = [31, 30, 29, 28]
    .map((last) => dayOf(year, month, last))
    .find((found) => found !== null);
  return day === undefined ? null : { day, period: true };
}

function terse(reading: DateReading | null): DateReading | null {
  return reading && { ...reading, terse: true };
}

function monthOf(name: string): number {
  return MONTHS.findIndex((pattern) => pattern.test(name)) + 1;
}

function unixTime(digits: string): DateReading {
  const instant = Number(digits) * (digits.length > 10 ? 1 : 1000);
  return { day: Math.floor(instant / DAY), instant, utc: true };
}

function eitherOrder(a: string, separator: string, b: string, c: string): DateReading {
  const ymd = a.length === 2 && c.length === 2 ? dayOf(a, Number(b), Number(c)) : null;
  const byOrder = { dmy: dayOf(c, Number(b), Number(a)), mdy: dayOf(c, Number(a), Number(b)), ymd };
  return { byOrder, dotted: separator === '.' };
}

const FORMS: [RegExp, (...parts: string[]) => DateReading | null][] = [
  [/^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?$/, exact],
  [/^(\d{4})(\d\d)(\d\d)(?:\.0+)?$/, exact],
  [/^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/, eitherOrder],
  [
    /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(\p{L}{3,10})[-/., ]*(\d{4}|\d\d)$/u,
    (d, m, y) => exact(y, monthOf(m), d),
  ],
  [
    /^(\p{L}{3,10})[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/u,
    (m, d, y) => exact(y, monthOf(m), d),
  ],
  [/^(\d{4})[-/. ](\p{L}{3,10})[-/. ](\d\d?)$/u, (y, m, d) => exact(y, monthOf(m), d)],
  [/^(?:q([1-4])|([1-4])q)[-/ ']*(\d{4}|\d\d)$/, (q, other, y) => endOf(y, 3 * Number(q ?? other))],
  [/^(\d{4})[-/:_ ]*q([1-4])$/, (y, q) => endOf(y, 3 * Number(q))],
  [/^(\d{4})(?:[-/](?=\d\d)|m)(\d\d?)$/, (y, m) => endOf(y, Number(m))],
  [/^(\p{L}{3,10})[-/. ]*(\d{4})$/u, (m, y) => endOf(y, monthOf(m))],
  [/^(\d{4})年 ?(\d\d?)月(?:期|末)?$/, (y, m) => endOf(y, Number(m))],
  [/^(\d\d?)[-/](\d{4})$/, (m, y) => endOf(y, Number(m))],
  [/^((?:19[5-9]|20[0-6])\d)(\d\d)(?:\.0+)?$/, (y, m) => terse(endOf(y, Number(m)))],
  [/^(\p{L}{3,10})[-/.' ]+(\d\d)$/u, (m, y) => terse(endOf(y, monthOf(m)))],
  [/^(?:h([12])|([12])h)[-/ ']*(\d{4}|\d\d)$/, (h, other, y) => endOf(y, 6 * Number(h ?? other))],
  [/^(\d{4})[-/_ ]*[hs]([12])$/, (y, h) => endOf(y, 6 * Number(h))],
  [/^(?:[fc]y ?(\d{4})|(\d{4})(?: ?f?y)?)$/, (y, other) => endOf(y ?? other, 12)],
  // Smaller serials are more likely SAS's or Stata's, which count from 1960.
  [
    /^([2-7]\d{4})(?:[.,]\d+)?$/,
    (n) => (Number(n) < EXCEL_EPOCH ? null : { day: Number(n) - EXCEL_EPOCH, serial: true }),
  ],
  [/^([6-9]\d{8}(?:\d{3})?|[12]\d{9}(?:\d{3})?)$/, unixTime],
];

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const CLOCK = /(?:t|,? |:)(\d\d?):(\d\d)(?::\d\d(?:[.,]\d+)?)?(?: ?([ap])\.?m\.?)?/;
const ZONE = /z|utc|gmt|[+-]\d\d(?::?\d\d)?|[a-z]{1,3}t/;
const TIME = new RegExp(`${CLOCK.source} ?(${ZONE.source})?$`);

/** On the 12-hour clock, 12 AM is midnight and 12 PM is noon. */
function hourOf(hours: string, half: string | undefined): number {
  if (half === undefined) return Number(hours);
  return (Number(hours) % 12) + (half === 'p' ? 12 : 0);
}

function offsetMinutes(zone: string): number | null {
  if (/^(z|utc|gmt)$/.test(zone)) return 0;
  const match = /^([+-])(\d\d):?(\d\d)?$/.exec(zone);
  return match && Number(`${match[1]}1`) * (Number(match[2]) * 60 + Number(match[3] ?? 0));
}

/**
 * Reads a date in any accepted form; null if it is none. A time stamp's `day` is the date as
 * written.
 */
export function readDate(cell: string): DateReading | null {
  if (cell.length > 60) return null;

  const day = isoDay(cell);
  if (day !== null) return { day };

  const text = plainText(cell).toLowerCase().replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const [, hours, minutes, half, zone] = time ?? [];
  const date = time ? text.slice(0, time.index).trim() : text;
  for (const [pattern, read] of FORMS) {
    const match = pattern.exec(date);
    if (!match) continue;

    const reading = read(...match.slice(1));
    const offset = zone ? offsetMinutes(zone) : null;
    if (offset === null || !reading || !('day' in reading)) return reading;

    const sinceMidnight = (hourOf(hours, half) * 60 + Number(minutes) - offset) * 60_000;
    return { day: reading.day, instant: reading.day * DAY + sinceMidnight, utc: offset === 0 };
  }

  return null;
}

/** 0 for Sunday to 6 for Saturday. */
export function weekdayOf(day: Day): number {
  return (((day + 4) % 7) + 7) % 7;
}
