import { missing, withoutMissing } from '../merton/rolling.js';

/** What the calibrated PD takes from a firm's past returns, one value a trading day. */
export interface SignalSeries {
  /** The yearly equity volatility, blended from a fast and a slow average. */
  blendedVol: Float64Array;
  /** The log of the share's highest value in the last year over today's. */
  fall: Float64Array;
}

/** Counted in the firm's own returns, as are the half-lives. */
const VOLATILITY_WINDOW = 750;
export const FALL_WINDOW = 250;
const FAST_HALF_LIFE = 20;
const SLOW_HALF_LIFE = 250;

/** Not by `**`, whose last bit differs between versions of Node.js: stored dates would be redone. */
function halving(halfLife: number): Float64Array {
  const weightOf = (age: number): number => Math.exp((-Math.LN2 * age) / halfLife);
  return Float64Array.from({ length: VOLATILITY_WINDOW + 1 }, (_, age) => weightOf(age));
}

const FAST_WEIGHTS = halving(FAST_HALF_LIFE);
const SLOW_WEIGHTS = halving(SLOW_HALF_LIFE);

/** A share that has lost 95% has nothing more to say. */
export const LARGEST_FALL = 3;

/**
 * After each return, the mean square of the last 750, with these weights by age.
 *
 * As in `windowSums`, a window is the tail of one block plus the head of the next, so a result does
 * not depend on any return outside its window, even by rounding.
 */
function weightedVariances(returns: Float64Array, weights: Float64Array): Float64Array {
  const width = VOLATILITY_WINDOW;
  const decay = weights[1];
  const sums = new Float64Array(returns.length);

  for (let start = 0; start < returns.length; start += width) {
    const end = Math.min(start + width, returns.length);
    let head = 0;
    for (let k = start; k < end; k++) {
      head = decay * head + returns[k] ** 2;
      sums[k] += head;
    }

    let tail = 0;
    for (let k = end - 1; k > start; k--) {
      tail += weights[end - 1 - k] * returns[k] ** 2;
      if (k + width - 1 < returns.length) sums[k + width - 1] = tail * weights[k - start];
    }
  }

  for (let k = 0; k < sums.length; k++) {
    sums[k] = (sums[k] * (1 - decay)) / (1 - weights[Math.min(k + 1, width)]);
  }

  return sums;
}

/** After each return, the largest loss in logs since any of the last 250; by blocks, as above. */
function falls(returns: Float64Array): Float64Array {
  const width = FALL_WINDOW;
  const losses = new Float64Array(width);
  const largest = new Float64Array(returns.length);

  for (let start = 0; start < returns.length; start += width) {
    const end = Math.min(start + width, returns.length);
    let sinceStart = 0;
    let sinceHigh = 0;
    for (let k = start; k < end; k++) {
      const loss = -Math.log1p(Math.max(-1, returns[k]));
      losses[k - start] = loss;
      sinceStart += loss;
      sinceHigh = Math.max(0, sinceHigh + loss);
      largest[k] = Math.min(LARGEST_FALL, Math.max(sinceHigh, largest[k] + sinceStart));
    }

    let toEnd = 0;
    let highToEnd = 0;
    for (let k = end - 1; k > start; k--) {
      toEnd += losses[k - start];
      highToEnd = Math.max(highToEnd, toEnd);
      if (k + width - 1 < returns.length) largest[k + width - 1] = highToEnd;
    }
  }

  return largest;
}

/** A firm's signals on each day that it has equity. A day without a return keeps the last ones. */
export function signalSeries(
  { equity, equityReturn }: { equity: Float64Array; equityReturn: Float64Array },
  daysPerYear: number,
): SignalSeries {
  const returns = withoutMissing(equityReturn);
  const fast = weightedVariances(returns, FAST_WEIGHTS);
  const slow = weightedVariances(returns, SLOW_WEIGHTS);
  const fallen = falls(returns);

  const series = { blendedVol: missing(equity.length), fall: missing(equity.length) };
  for (let t = 0, newest = -1; t < equity.length; t++) {
    if (!Number.isNaN(equityReturn[t])) newest++;
    if (newest < 0 || Number.isNaN(equity[t])) continue;

    series.blendedVol[t] = Math.sqrt(daysPerYear * Math.sqrt(fast[newest] * slow[newest]));
    series.fall[t] = fallen[newest];
  }

  return series;
}
