/** Reorders values so that none before `place` is larger than it, and none after it smaller. */
function select(values: Float64Array, place: number): void {
  // Wirth's form of Hoare's algorithm.
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[place];
    let left = low;
    let right = high;

    while (left <= right) {
      while (values[left] < pivot) left++;
      while (pivot < values[right]) right--;
      if (left > right) break;

      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }

    if (right < place) low = left;
    if (place < left) high = right;
  }
}

/** The middle value, or the mean of the two in the middle. NaN if there are none. */
export function median(values: ArrayLike<number>): number {
  const ordered = new Float64Array(values);
  const middle = ordered.length >> 1;

  // A sort puts NaN last, where comparisons would leave it anywhere.
  if (ordered.includes(Number.NaN)) ordered.sort();
  else select(ordered, middle);

  const upper = ordered[middle] ?? Number.NaN;
  if (ordered.length % 2 === 1) return upper;

  let lower = ordered[0];
  for (let at = 1; at < middle; at++) lower = Math.max(lower, ordered[at]);
  return (lower + upper) / 2;
}

/** A median that is one of the finite values: of two in the middle, the upper. */
export function upperMedian(values: ArrayLike<number>): number {
  const finite = new Float64Array(Array.from(values).filter(Number.isFinite));
  const middle = finite.length >> 1;

  select(finite, middle);
  return finite[middle] ?? Number.NaN;
}
