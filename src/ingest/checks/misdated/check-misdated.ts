import { formatDay } from '../../../core/calendar/day.js';
import { type Exchange, exchangesOf } from '../../../core/calendar/exchange-holidays.js';
import type { Series } from '../../../core/inputs/input-data.js';
import type { Checker } from '../checker.js';
import { CommonMove, firmMoves, indexMoves } from './daily-moves.js';
import { type Fault, findMisdated, type Subject } from './find-misdated.js';
import type { Match, Stretch } from './find-shifts.js';

/** The firms of an exchange with fewer than this are compared with the whole system. */
const FEWEST_PEERS = 3;

/** Faults this many days apart are one. */
const JOINED_DAYS = 120;
/** A fault that comes this near to a series' first or last day reaches it. */
const END_DAYS = 30;

interface Named extends Subject {
  /** What the warning calls its figures. */
  name: string;
  institution: string | null;
  /** Its first and last day with a move. */
  span: Stretch;
}

function named(name: string, institution: string | null, subject: Subject): Named {
  const first = subject.moves.findIndex((move) => move !== 0);
  const last = subject.moves.findLastIndex((move) => move !== 0);
  return { ...subject, name, institution, span: { first, last } };
}

/** The trading days, and those between them on which only an index moves. */
function calendarOf({ data: { market, markets }, days }: Checker): Int32Array {
  const all = new Set(days);
  for (const { date, value } of [market, ...(markets?.values() ?? [])]) {
    for (const [row, day] of date.entries()) {
      const isWithin = day > days[0] && day < days[days.length - 1];
      if (isWithin && value[row] !== value[row - 1]) all.add(day);
    }
  }

  return Int32Array.from(all).sort();
}

/** Joins the faults that follow one another, as those of a drift do. */
function joined(faults: Fault[], span: Stretch): Fault[] {
  const spells: Fault[] = [];
  for (const fault of faults.toSorted((a, b) => a.first - b.first)) {
    const open = spells.at(-1);
    if (open && fault.first - open.last <= JOINED_DAYS) {
      open.last = Math.max(open.last, fault.last);
      open.matches.push(...fault.matches);
    } else spells.push({ ...fault, matches: [...fault.matches] });
  }

  return spells.map(({ first, last, matches }) => ({
    first: first - span.first <= END_DAYS ? span.first : first,
    last: span.last - last <= END_DAYS ? span.last : last,
    matches,
  }));
}

/** @example describeShift(3) // '3 trading days late' */
function describeShift(shift: number): string {
  const days = Math.abs(shift) === 1 ? '1 trading day' : `${Math.abs(shift)} trading days`;
  return `${days} ${shift > 0 ? 'late' : 'early'}`;
}

function describeMatches(matches: Match[], days: Int32Array, stretch: Stretch): string {
  const [first, last] = [matches[0].shift, matches[matches.length - 1].shift];
  const drift = first === last ? '' : `, drifting to ${describeShift(last)},`;
  const { shifted, sameDay } = matches.reduce((a, b) => (b.evidence > a.evidence ? b : a));

  return (
    `seem to be dated ${describeShift(first)}${drift} ${describeDates(stretch, days)}: their ` +
    `correlation with the others is ${shifted.toFixed(2)} with the shift undone, and ` +
    `${sameDay.toFixed(2)} as they stand`
  );
}

function describeDates({ first, last }: Stretch, days: Int32Array): string {
  return `from ${formatDay(days[first])} to ${formatDay(days[last])}`;
}

function describe(fault: Fault, days: Int32Array): string {
  const { matches } = fault;
  const unrelated = `do not move with the others ${describeDates(fault, days)}`;
  if (matches.length === 0) return `${unrelated}: are they misdated, or another series' figures?`;

  const matched = { first: matches[0].first, last: matches[matches.length - 1].last };
  const isMostly = matched.last - matched.first > (fault.last - fault.first) / 2;
  return isMostly
    ? describeMatches(matches, days, fault)
    : `${unrelated}, and ${describeMatches(matches, days, matched)}`;
}

/** Compares the firms of each exchange with one another and their index, and the exchanges too. */
function faultsOf({ data, firms }: Checker, days: Int32Array): [Named, Fault[]][] {
  const exchanges = exchangesOf(data);
  const isAbroad = exchanges.length > 1;
  const membersOf = ({ members }: Exchange, abroad: boolean): Named[] =>
    members.map((i) => {
      const moves = firmMoves(data.prices, firms[i], days);
      return named(`the prices of ${firms[i].id}`, firms[i].id, { moves, isAbroad: abroad });
    });
  const indexOf = (name: string, series: Series, abroad: boolean): Named =>
    named(`the levels of ${name}`, null, { moves: indexMoves(series, days), isAbroad: abroad });

  const groups = exchanges.map((exchange) => {
    const isSmall = isAbroad && exchange.members.length < FEWEST_PEERS;
    const index = exchange.index && indexOf(`the index of ${exchange.name}`, exchange.index, false);
    return { name: exchange.name, isSmall, members: membersOf(exchange, isSmall), index };
  });

  const system = indexOf('the market index', data.market, isAbroad);
  if (!isAbroad) groups[0].index ??= system;

  const found = groups.flatMap(({ isSmall, members, index }) => {
    const subjects = [...(isSmall ? [] : members), ...(index ? [index] : [])];
    return [...findMisdated({ members, index }, subjects)];
  });
  if (!isAbroad) return found;

  // A whole exchange may have come from one misdated file.
  const members = groups.flatMap(({ name, isSmall, members: own }) => {
    if (isSmall) return own;

    const moves = new CommonMove(
      own.map((member) => member.moves),
      days.length,
    ).mean();
    return named(`the prices on ${name || 'the other exchanges'}`, null, { moves, isAbroad });
  });

  return [...found, ...findMisdated({ members, index: system }, [...members, system])];
}

/**
 * Warns of a firm or an index whose returns follow the others' at a shift of some days, or do not
 * follow them at all, over its whole history or a stretch.
 */
export function checkMisdated(checker: Checker): void {
  const days = calendarOf(checker);
  if (days.length === 0) return;

  for (const [{ name, institution, span }, faults] of faultsOf(checker, days)) {
    for (const fault of joined(faults, span)) {
      const reason = `${name} ${describe(fault, days)}`;
      checker.warnOver('misdated', reason, institution, days[fault.first], days[fault.last]);
    }
  }
}
