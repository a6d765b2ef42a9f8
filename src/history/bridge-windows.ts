import { formatDay } from '../core/calendar/day.js';
import { shortNumber } from '../core/format/format-text.js';
import type { InputData, PriceRows, Series } from '../core/inputs/input-data.js';
import { filterSeries, listSeries, seriesMembers } from '../core/inputs/input-series.js';
import { type Figure, nameOf, PRICE, priceRange } from './figure-tracks.js';
import { findSeams, type Seam } from './find-seams.js';
import { eventOf, type InputEvent } from './input-event.js';
import { filterPrices, mergePrices, renumber } from './price-rows.js';
import { mergeSeries } from './series-rows.js';

/** Past a gap this long, in calendar days, a day has no return that could be false. */
const LONGEST_GAP_DAYS = 8;

/** Price times shares counts as unchanged within this, for the rounding of both. */
const SAME_CAP = 1e-3;

/** A run's inputs with what keeps a re-adjusted window from making a false return. */
export interface Bridged {
  incoming: InputData;
  events: InputEvent[];
}

/** What an institution's stored rows up to and including `before` are multiplied by. */
interface Rescaling {
  before: number;
  price: number;
  shares: number;
}

function seamEvent(figure: Figure, given: Series, seam: Seam, rescaled: boolean): InputEvent {
  const date = given.date[seam.row];
  const factor = shortNumber(seam.factor, 4);
  const window = `from ${formatDay(date)} the files give ${nameOf(figure)} as ${factor} times`;
  const bridge = rescaled
    ? 'the earlier values were multiplied to match'
    : "that day's return was taken from the stored prices";

  return eventOf(figure, {
    kind: 'readjusted-window',
    date,
    lastDate: given.date[given.date.length - 1],
    reason: `${window} what was stored, as after an adjustment of its history: ${bridge}`,
  });
}

/** The return into a window's first day, on the old scale. */
function seamReturn(stored: PriceRows, given: PriceRows, { row, before, factor }: Seam): number {
  const next = before + 1;
  const isStored = stored.date[next] === given.date[row];
  if (isStored && !Number.isNaN(stored.equityReturn[next])) return stored.equityReturn[next];
  if (given.date[row] - stored.date[before] > LONGEST_GAP_DAYS) return Number.NaN;

  return (isStored ? stored.price[next] : given.price[row] / factor) / stored.price[before] - 1;
}

/**
 * Where caps come from prices, and the adjustment changes them, the return alone would leave the
 * earlier caps other than the vendor's whole history makes them. Null where it is enough.
 */
function rescalingFor(stored: PriceRows, given: PriceRows, seam: Seam): Rescaling | null {
  const { row, before, factor } = seam;
  if (stored.marketCap[before] > 0) return null;

  const shares = given.shares[row] / stored.shares[before + 1];
  if (Math.abs(factor * shares - 1) < SAME_CAP) return null;

  return { before, price: factor, shares: shares || 1 };
}

/** The stored rows before each seam, on the new scale, numbered as in `incoming`. */
function rescaledRows(
  stored: InputData,
  incoming: InputData,
  rescalings: Map<number, Rescaling>,
): PriceRows {
  const { institution } = stored.prices;
  const isEarlier = (row: number): boolean =>
    row <= (rescalings.get(institution[row])?.before ?? -1);

  const rows = filterPrices(stored.prices, isEarlier);
  const scale = (name: 'price' | 'shares'): Float64Array =>
    rows[name].map((value, row) => value * (rescalings.get(rows.institution[row])?.[name] ?? 1));

  const idsOf = ({ institutions }: InputData): string[] => institutions.map(({ id }) => id);
  const scaled = { ...rows, price: scale('price'), shares: scale('shares') };
  return renumber(scaled, idsOf(stored), idsOf(incoming));
}

/** An institution's prices, and the row of all prices at which they start. */
function pricesOf(data: InputData, index: number): Series & { start: number } {
  const [start, end] = priceRange(data, index);
  const { date, price } = data.prices;

  return { start, date: date.subarray(start, end), value: price.subarray(start, end) };
}

function bridgePrices(stored: InputData, incoming: InputData): Bridged {
  const places = new Map(stored.institutions.map(({ id }, index) => [id, index]));
  const seamReturns = new Map<number, number>();
  const rescalings = new Map<number, Rescaling>();
  const events: InputEvent[] = [];

  for (const [index, { id }] of incoming.institutions.entries()) {
    const place = places.get(id);
    if (place === undefined) continue;

    const old = pricesOf(stored, place);
    const given = pricesOf(incoming, index);
    for (const own of findSeams(old, given)) {
      const seam = { ...own, row: given.start + own.row, before: old.start + own.before };
      seamReturns.set(seam.row, seamReturn(stored.prices, incoming.prices, seam));

      // Earlier rows that the files give would undo a rescaling every night.
      const rescaling = own.row === 0 ? rescalingFor(stored.prices, incoming.prices, seam) : null;
      if (rescaling) rescalings.set(place, rescaling);

      const figure = { input: 'prices', key: id, institution: id, field: PRICE };
      events.push(seamEvent(figure, given, own, rescaling !== null));
    }
  }

  if (events.length === 0) return { incoming, events };

  const equityReturn = incoming.prices.equityReturn.map((given, row) =>
    Number.isNaN(given) ? (seamReturns.get(row) ?? given) : given,
  );

  const bridged = { ...incoming.prices, equityReturn };
  const prices =
    rescalings.size === 0
      ? bridged
      : mergePrices(rescaledRows(stored, incoming, rescalings), bridged).merged;

  return { incoming: { ...incoming, prices }, events };
}

/** An index has no stored returns, so its earlier levels are put on the new scale. */
function bridgeIndex(stored: InputData, incoming: InputData): Bridged {
  const all = listSeries(incoming);
  const bridges = listSeries(stored).flatMap((old) => {
    const given = all.find(({ name, key }) => name === old.name && key === old.key);
    const seam = given && old.name === 'market' ? findSeams(old, given)[0] : undefined;
    if (!given || seam?.row !== 0) return [];

    const earlier = filterSeries(old, (row) => row <= seam.before);
    const figure = { input: 'market', key: old.key, institution: null, field: 'level' };
    return {
      earlier: { ...earlier, value: earlier.value.map((level) => level * seam.factor) },
      event: seamEvent(figure, given, seam, true),
    };
  });

  if (bridges.length === 0) return { incoming, events: [] };

  const rescaled = bridges.map(({ earlier }) => earlier);
  return {
    incoming: { ...incoming, ...seriesMembers(mergeSeries(rescaled, all).merged) },
    events: bridges.map(({ event }) => event),
  };
}

/**
 * A vendor that adjusts its history for a split or dividend, and sends only the last days, leaves
 * those on another scale than the stored days before them. This adds to the run's inputs what makes
 * the results those of the vendor's whole history.
 */
export function bridgeWindows(stored: InputData, incoming: InputData): Bridged {
  const prices = bridgePrices(stored, incoming);
  const index = bridgeIndex(stored, prices.incoming);

  return { incoming: index.incoming, events: [...prices.events, ...index.events] };
}
