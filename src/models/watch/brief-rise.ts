import { WEEK } from './watched-firm.js';

/** To undo a smaller rise is a fall of under 20%. */
const LEAST_RISE = 0.25;

/** Whether a fall is the size of a rise, to within a third of that in logs. */
function undoes(fall: number, rise: number): boolean {
  return Math.abs(Math.log1p(rise) + Math.log1p(fall)) < Math.log1p(rise) / 3;
}

/**
 * A day's rise before the week up to day index t, which one day of that week took back within four
 * days; 0 if there is none. That is what a price that was quoted too high looks like.
 */
export function briefRise(returns: Float64Array, t: number): number {
  const first = t + 1 - WEEK;
  for (let up = first - 1; up > first - WEEK && up >= 0; up--) {
    if (!(returns[up] >= LEAST_RISE)) continue;

    let down = up + 1;
    while (down < up + WEEK && !undoes(returns[down], returns[up])) down++;
    if (down >= first && down < up + WEEK) return returns[up];
  }

  return 0;
}
