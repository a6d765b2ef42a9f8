import type { Day } from '../../core/calendar/day.js';

/** A key under which the same figures of the same day meet. Bytes are quicker to make than digits. */
export function figuresKey(day: Day, figures: Float64Array | Int32Array): string {
  const bytes = Buffer.from(figures.buffer, figures.byteOffset, figures.byteLength);
  return `${day} ${bytes.toString('latin1')}`;
}
