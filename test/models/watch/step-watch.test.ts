import { describe, expect, test } from 'vitest';
import { Flag } from '../../../src/models/merton/align-equity.js';
import { briefRise } from '../../../src/models/watch/brief-rise.js';
import { missedQuotes } from '../../../src/models/watch/missed-quotes.js';
import { stepWatch } from '../../../src/models/watch/step-watch.js';
import { resolveSettings } from '../../../src/settings/settings.js';

const { watch } = resolveSettings();

const firm = (institution, figures = {}) => ({
  institution,
  pd: 0.01,
  pdWeekAgo: 0.01,
  dayReturn: 0,
  weekReturn: 0,
  returnFromHigh: 0,
  sizeWeekAgo: 100,
  missedQuotes: 0,
  ...figures,
});

/** Each day's list, for a tiny firm X with the given figures among `count` peers. */
function follow(days, peers = () => ({}), count = 4) {
  const lists = [];
  for (const [date, figures] of days.entries()) {
    const others = Array.from({ length: count }, (_, i) => firm(`P${i}`, peers(date, i)));
    const firms = [firm('X', { sizeWeekAgo: 1, ...figures }), ...others];
    lists.push(stepWatch(date, firms, lists.at(-1), watch));
  }

  return lists;
}

const times = (count, figures = {}) => Array(count).fill(figures);
const listedOn = (lists) => lists.filter((day) => day.entries.length).map((day) => day.system.date);
const eventsOf = (lists) =>
  lists.flatMap(({ system, events }) =>
    events.map(({ kind, cause }) => [system.date, kind, cause].join(' ').trim()),
  );

const HIGH = { pd: 0.03 };
const CRASH = { dayReturn: -0.3, weekReturn: -0.3 };

/** A firm's days, a letter each: crash, quote, holiday, missed quote, dropping out, exit date. */
function quoted(letters) {
  const FLAGS = { h: Flag.holiday, m: Flag.priceCarried, d: Flag.droppedOut };
  const flags = Uint8Array.from(letters, (letter) => FLAGS[letter] ?? 0);

  return [...letters].map((letter, t) => ({
    ...(letter === 'C' && CRASH),
    ...(flags[t] && { dayReturn: Number.NaN, weekReturn: Number.NaN }),
    ...(letter === 'd' && { absence: 'no-prices' }),
    ...(letter === 'x' && { absence: 'exit-date' }),
    missedQuotes: missedQuotes(flags, t, letter === 'x'),
  }));
}

describe('a high PD', () => {
  test.each([
    [0.02, 0.01, 4, true],
    [0.0199, 0.01, 4, false],
    [0.044, 0.03, 4, false],
    [0.046, 0.03, 4, true],
    [0.02, 0.03, 3, true],
  ])('of %f beside a median of %f among %i peers is listed: %s', (pd, median, count, isListed) => {
    const [{ entries }] = follow([{ pd }], () => ({ pd: median }), count);
    expect(entries.some(({ institution }) => institution === 'X')).toBe(isListed);
  });

  test('stays between the two thresholds, and leaves on the 20th calm day in a row', () => {
    const calm = times(19, { pd: 0.015 });
    const lists = follow([HIGH, { pd: 0.05 }, ...calm, { pd: 0.017 }, ...calm, {}, {}]);

    expect(listedOn(lists)).toEqual([...Array(41).keys()]);
    expect(lists[40].entries).toMatchObject([{ since: 0, worst: 0.05, worstDate: 1 }]);
    expect(eventsOf(lists)).toEqual(['0 watch-entered', '41 watch-left']);
  });

  test('is not shown while there is no PD, and goes on if one is back within 20 days', () => {
    const gap = (count) => [...times(count, { pd: Number.NaN }), { pd: 0.017 }];
    const lists = follow([HIGH, ...gap(19), ...gap(20)]);

    expect(listedOn(lists)).toEqual([0, 20]);
    expect(lists[20].entries).toMatchObject([{ since: 0 }]);
    expect(eventsOf(lists)).toContain('1 watch-left no-figures');
  });
});

describe('a crash', () => {
  test("is measured beyond the median firm's move", () => {
    const peers = () => ({ weekReturn: -0.25 });
    expect(listedOn(follow([{ weekReturn: -0.39 }, { weekReturn: -0.41 }], peers))).toEqual([1]);
  });

  test('lists a firm for 20 days after the last day of it', () => {
    expect(listedOn(follow([CRASH, { weekReturn: -0.3 }, ...times(25)])).at(-1)).toBe(20);
  });

  test('is never a lag behind a rally', () => {
    const peers = () => ({ weekReturn: 0.48 });
    expect(listedOn(follow([{ weekReturn: 0.14 }, { weekReturn: -0.21 }], peers))).toEqual([1]);
  });

  test('is one event with the high PD that it brings, and again on halving or a day of -30%', () => {
    const day = (dayReturn) => ({ ...HIGH, dayReturn, weekReturn: -0.3 });
    const lists = follow([-0.3, -0.29, -0.29, -0.1, -0.29, 0.9, -0.3].map(day));

    expect(eventsOf(lists)).toEqual(['0 price-crash', '3 price-crash', '6 price-crash']);
    expect(lists[0].events).toMatchObject([{ reasons: ['price-crash', 'high-pd'] }]);
  });
});

describe('a fall from a peak', () => {
  /** The days from the sixth price on. */
  const priced = (prices) => {
    const returns = Float64Array.from(prices, (price, t) => price / prices[t - 1] - 1);
    return prices.slice(5).map((price, day) => ({
      weekReturn: price / prices[day] - 1,
      briefRise: briefRise(returns, day + 5),
    }));
  };

  test.each([
    ['lasted a day', [8, 16, 8, 8, 8, 8, 8, 8], []],
    ['lasted four days', [8, 12, 12, 12, 12, 8, 8, 8, 8, 8, 8], []],
    ['lasted a week', [8, 16, 16, 16, 16, 16, 8], ['1 price-crash']],
    ['was followed by a real fall', [8, 16, 8, 8, 8, 8, 6], ['1 price-crash']],
    ['was lost over several days', [8, 16, 14, 12, 10, 9, 8], ['1 price-crash']],
  ])('that %s', (_, prices, events) => {
    expect(eventsOf(follow(priced(prices)))).toEqual(events);
  });

  test('counts in full once a firm has crashed', () => {
    const [, { entries }] = follow([CRASH, { weekReturn: -0.5, briefRise: 1 }]);
    expect(entries).toMatchObject([{ worst: -0.5, calmDays: 0 }]);
  });
});

describe('an exit', () => {
  test.each([
    ['exit-date', 'distressed-exit'],
    ['no-prices', 'distressed-exit'],
    ['resolution', 'distressed-exit'],
    ['wiped-out', 'watch-left'],
  ])('by %s ends a spell at once, as %s', (absence, kind) => {
    const lists = follow([HIGH, { absence }, { ...HIGH, absence }]);

    expect(eventsOf(lists)).toEqual(['0 watch-entered', `1 ${kind} ${absence}`]);
    expect(lists[1].events).toMatchObject([{ ...HIGH, since: 0 }]);
  });

  test('of a firm that is not listed is no event', () => {
    expect(eventsOf(follow([{}, { absence: 'exit-date' }]))).toEqual([]);
  });

  test('is told on the first night without a quote after a crash, and only then', () => {
    expect(eventsOf(follow(quoted('Cmmmmmd')))).toEqual([
      '0 price-crash',
      '1 distressed-exit halt',
      '6 watch-left no-prices',
    ]);
    expect(eventsOf(follow([HIGH, { ...HIGH, missedQuotes: 1 }]))).toEqual(['0 watch-entered']);
  });

  test.each([
    ['a holiday comes first', 'Chmmmmmd', ['2 distressed-exit halt', '7 watch-left no-prices']],
    ['a holiday comes between', 'Cmhmmmmd', ['1 distressed-exit halt', '7 watch-left no-prices']],
    ['an exit date follows', 'Cmhx', ['1 distressed-exit halt', '3 watch-left exit-date']],
    ['it trades until its exit date', 'Cqhx', ['3 distressed-exit exit-date']],
    ['no price is carried', 'Chd', ['2 distressed-exit no-prices']],
    ['there was one gap before', 'qmhmqCm', ['6 distressed-exit halt']],
    ['the share is thinly traded', 'qmqmCmqmqmmmmmd', ['14 distressed-exit no-prices']],
  ])('after a crash is told once if %s', (_, letters, events) => {
    expect(eventsOf(follow(quoted(letters))).slice(1)).toEqual(events);
  });
});

describe('a jump of the system', () => {
  test('is told unless one of the 20 days before rose as much', () => {
    const peers = (date) => ([1, 21, 42].includes(date) ? { pd: 0.0131 } : { pd: 0.0129 });
    expect(eventsOf(follow(times(45), peers))).toEqual(['1 system-jump', '42 system-jump']);
  });

  test("weighs the firms that have both PDs by last week's size, and names who added most", () => {
    const peers = [
      { pd: 0.016, sizeWeekAgo: 299 },
      { pd: 0.019 },
      { pd: 0.019, pdWeekAgo: Number.NaN },
      { pd: 0.9, absence: 'wiped-out' },
    ];
    const [{ system, events }] = follow([{}], (_, i) => peers[i]);

    expect(system.meanPd).toBeCloseTo((0.01 + 299 * 0.016 + 100 * 0.019) / 400, 12);
    expect(events).toEqual([{ kind: 'system-jump', leaders: ['P0', 'P1'] }]);
  });
});
