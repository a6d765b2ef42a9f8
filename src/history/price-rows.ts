import type { PriceRows } from '../core/inputs/input-data.js';
import { pickRows } from '../core/pick-rows.js';

const FIGURES = ['price', 'marketCap', 'shares', 'equityReturn'] as const;

function mapColumns(
  ints: (name: 'institution' | 'date') => Int32Array,
  floats: (name: (typeof FIGURES)[number]) => Float64Array,
): PriceRows {
  const [price, marketCap, shares, equityReturn] = FIGURES.map(floats);
  return {
    institution: ints('institution'),
    date: ints('date'),
    price,
    marketCap,
    shares,
    equityReturn,
  };
}

/** The given rows, in the given order. */
function takeRows(prices: PriceRows, rows: Int32Array): PriceRows {
  return mapColumns(
    (name) => pickRows(prices[name], rows, new Int32Array(rows.length)),
    (name) => pickRows(prices[name], rows, new Float64Array(rows.length)),
  );
}

export function filterPrices(prices: PriceRows, keep: (row: number) => boolean): PriceRows {
  const rows = new Int32Array(prices.date.length);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (keep(row)) rows[count++] = row;
  return count === rows.length ? prices : takeRows(prices, rows.subarray(0, count));
}

/**
 * The rows with their institutions numbered as in `to`, which lists them in the same order as
 * `from`.
 */
export function renumber(prices: PriceRows, from: string[], to: string[]): PriceRows {
  if (from.every((id, index) => id === to[index])) return prices;

  const places = new Map(to.map((id, index) => [id, index]));
  const moved = Int32Array.from(from, (id) => places.get(id) ?? -1);
  return { ...prices, institution: prices.institution.map((index) => moved[index]) };
}

/** Where the incoming rows stand once they are among the stored ones. */
interface Places {
  /** Each one's row. */
  rows: Int32Array;
  /** The rows of those that are not stored, ascending. */
  added: number[];
}

function placeRows(stored: PriceRows, incoming: PriceRows): Places {
  const order = (old: number, given: number): number =>
    stored.institution[old] - incoming.institution[given] ||
    stored.date[old] - incoming.date[given];

  const rows = new Int32Array(incoming.date.length);
  const added: number[] = [];
  let old = 0;

  for (let given = 0; given < rows.length; given++) {
    while (old < stored.date.length && order(old, given) < 0) old++;

    rows[given] = old + added.length;
    if (old === stored.date.length || order(old, given) > 0) added.push(rows[given]);
  }

  return { rows, added };
}

/** The stored rows with room for the added ones, which have no figures yet. */
function withRoom(stored: PriceRows, added: number[]): PriceRows {
  const length = stored.date.length + added.length;

  const spread = <Column extends Int32Array | Float64Array>(from: Column, into: Column): Column => {
    for (let before = 0, start = 0; before <= added.length; before++) {
      const end = added[before] ?? length;
      if (end > start) into.set(from.subarray(start - before, end - before), start);
      start = end + 1;
    }

    return into;
  };

  return mapColumns(
    (name) => spread(stored[name], new Int32Array(length)),
    (name) => spread(stored[name], new Float64Array(length).fill(Number.NaN)),
  );
}

/** Whether the incoming rows are all the stored ones as they are, and the added ones besides. */
function onlyAdds(stored: PriceRows, incoming: PriceRows, added: number[]): boolean {
  if (incoming.date.length !== stored.date.length + added.length) return false;

  return FIGURES.every((name) => {
    const old = stored[name];
    const given = incoming[name];
    for (let row = 0, before = 0; row < given.length; row++) {
      if (before < added.length && row === added[before]) before++;
      else if (!Object.is(given[row], old[row - before])) return false;
    }

    return true;
  });
}

export interface MergedPrices {
  merged: PriceRows;
  /** The merged rows that are new or differ. */
  written: PriceRows;
  /** Those whose price was restated while their stored cap stands. */
  withOldCap: PriceRows;
}

/**
 * Clears the stored figures that would override the incoming ones: a cap where shares now come, and
 * the returns into and out of a restated price. Gives the rows that it changed, and those with a
 * restated price whose cap stands.
 */
function clearOutdated(
  merged: PriceRows,
  incoming: PriceRows,
  rows: Int32Array,
): { cleared: number[]; withOldCap: number[] } {
  const cleared: number[] = [];
  const withOldCap: number[] = [];

  const clear = (name: 'marketCap' | 'equityReturn', row: number, given: number): void => {
    const isGiven = rows[given] === row && !Number.isNaN(incoming[name][given]);
    if (isGiven || Number.isNaN(merged[name][row])) return;

    merged[name][row] = Number.NaN;
    cleared.push(row);
  };

  for (let given = 0; given < rows.length; given++) {
    const row = rows[given];
    const hasPrice = incoming.price[given] > 0 || merged.price[row] > 0;
    if (incoming.shares[given] > 0 && hasPrice) clear('marketCap', row, given);

    const isRestated = Math.abs(incoming.price[given] - merged.price[row]) > 0;
    if (!isRestated) continue;

    if (Number.isNaN(incoming.marketCap[given]) && merged.marketCap[row] > 0) withOldCap.push(row);

    clear('equityReturn', row, given);
    if (merged.institution[row + 1] === merged.institution[row]) {
      clear('equityReturn', row + 1, given + 1);
    }
  }

  return { cleared, withOldCap };
}

/**
 * Lays the incoming rows over the stored ones, figure by figure. Stored rows that are not given
 * again are only copied, so a night's few rows cost little however long the history is.
 */
export function mergePrices(stored: PriceRows, incoming: PriceRows): MergedPrices {
  if (stored.date.length === 0) return { merged: incoming, written: incoming, withOldCap: stored };

  const { rows, added } = placeRows(stored, incoming);
  if (onlyAdds(stored, incoming, added)) {
    const [written, withOldCap] = [added, []].map((some) =>
      takeRows(incoming, Int32Array.from(some)),
    );
    return { merged: incoming, written, withOldCap };
  }

  const merged = withRoom(stored, added);
  for (let given = 0; given < rows.length; given++) {
    merged.institution[rows[given]] = incoming.institution[given];
    merged.date[rows[given]] = incoming.date[given];
  }

  const { cleared, withOldCap } = clearOutdated(merged, incoming, rows);
  const changed = [...added, ...cleared];

  for (const name of FIGURES) {
    const values = incoming[name];
    const kept = merged[name];
    for (let given = 0; given < rows.length; given++) {
      if (Number.isNaN(values[given]) || values[given] === kept[rows[given]]) continue;
      kept[rows[given]] = values[given];
      changed.push(rows[given]);
    }
  }

  const sorted = new Int32Array(changed).sort();
  const written = sorted.filter((row, at) => at === 0 || row !== sorted[at - 1]);

  return {
    merged,
    written: takeRows(merged, written),
    withOldCap: takeRows(merged, new Int32Array(withOldCap)),
  };
}
