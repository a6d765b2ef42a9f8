import { lastOnOrBefore } from '../core/calendar/day.js';

/** A fixed number of values, kept in rising order as they are replaced. NaN is a missing one. */
export class SortedValues {
  /** It takes over the array. */
  constructor(private readonly values: Float64Array) {
    // A sort puts NaN last, which is also where a search takes it to be.
    values.sort();
  }

  /** Takes out a value that is there, and puts in another. */
  replace(old: number, value: number): void {
    const from = this.lastUpTo(old);
    const to = this.lastUpTo(value);

    if (to >= from) this.values.copyWithin(from, from + 1, to + 1)[to] = value;
    else this.values.copyWithin(to + 2, to + 1, from)[to + 1] = value;
  }

  /** Of those that are not missing. */
  median(): number {
    const count = this.lastUpTo(Number.POSITIVE_INFINITY) + 1;
    return (this.values[(count - 1) >> 1] + this.values[count >> 1]) / 2;
  }

  private lastUpTo(value: number): number {
    return Number.isNaN(value) ? this.values.length - 1 : lastOnOrBefore(this.values, value);
  }
}
