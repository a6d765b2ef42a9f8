import { formatDay } from '../../core/calendar/day.js';
import { scatterRows } from '../../core/pick-rows.js';
import {
  type MergeContext,
  reportConflict,
  reportRepeats,
  sameValue,
} from '../common/duplicates.js';
import type { Place } from '../common/findings.js';
import type { Field } from '../fields/fields.js';
import type { Frame } from '../fields/frame.js';
import { ConflictingRows } from './conflicting-rows.js';

/** Rows sorted by owner and date, one for each. */
export interface MergedRows {
  owner: Int32Array;
  date: Int32Array;
  /** A column for each field asked for. */
  values: Float64Array[];
  /** Where each row came from, counting through the frames. */
  origin: Int32Array;
}

export interface MergeRequest extends MergeContext {
  frames: Frame[];
  fields: Field[];
  /** The institutions or series. */
  owners: string[];
  /** The index of an id's owner, or -1 to leave its rows out. */
  ownerOf: (id: string) => number;
}

const CLASSES_ADVICE = "; ingest.shareClasses adds up the classes of one firm's shares";

/** Each row's owner, or -1 where it has none or holds no value. */
function ownersOfRows(
  { ids: { codes, values: ids }, numbers }: Frame,
  { fields, ownerOf }: MergeRequest,
): Int32Array {
  const owners = Int32Array.from(ids, ownerOf);
  const result = new Int32Array(codes.length).fill(-1);
  for (const values of fields.flatMap((field) => numbers[field] ?? [])) {
    for (let row = 0; row < values.length; row++) {
      if (!Number.isNaN(values[row])) result[row] = owners[codes[row]];
    }
  }

  return result;
}

function count(owners: Int32Array, starts: Int32Array): void {
  for (let row = 0; row < owners.length; row++) if (owners[row] >= 0) starts[owners[row] + 1]++;
}

/** Turns each row's owner into its place in the result, and fills in its date and origin there. */
function place(
  owners: Int32Array,
  next: Int32Array,
  dates: Int32Array,
  offset: number,
  { date, origin }: MergedRows,
): void {
  for (let row = 0; row < owners.length; row++) {
    if (owners[row] < 0) continue;

    const at = next[owners[row]]++;
    owners[row] = at;
    date[at] = dates[row];
    origin[at] = offset + row;
  }
}

/**
 * A counting sort by owner, which keeps the order of the files. `starts` bounds each owner's rows.
 */
function groupByOwner(request: MergeRequest): { rows: MergedRows; starts: Int32Array } {
  const { frames, fields, owners } = request;
  const places = frames.map((frame) => ownersOfRows(frame, request));
  const starts = new Int32Array(owners.length + 1);
  for (const ofFrame of places) count(ofFrame, starts);
  for (let i = 0; i < owners.length; i++) starts[i + 1] += starts[i];

  const total = starts[owners.length];
  const values = fields.map(() => new Float64Array(total).fill(Number.NaN));
  const rows = {
    owner: new Int32Array(total),
    date: new Int32Array(total),
    values,
    origin: new Int32Array(total),
  };

  for (let i = 0; i < owners.length; i++) rows.owner.fill(i, starts[i], starts[i + 1]);
  const next = starts.slice();
  let offset = 0;
  for (const [f, { date, numbers }] of frames.entries()) {
    place(places[f], next, date, offset, rows);
    offset += date.length;

    for (const [k, field] of fields.entries()) {
      if (numbers[field]) scatterRows(numbers[field], places[f], values[k]);
    }
  }

  return { rows, starts };
}

/**
 * A stable sort of one owner's rows by date. Says whether any were out of order or shared a date.
 */
function sortByDate({ date, values, origin }: MergedRows, start: number, end: number): boolean {
  let row = start + 1;
  while (row < end && date[row - 1] < date[row]) row++;

  if (row >= end) return false;

  const order = Array.from({ length: end - start }, (_, i) => start + i).sort(
    (a, b) => date[a] - date[b],
  );

  for (const column of [date, origin, ...values]) {
    const before = column.slice(start, end);
    for (let i = 0; i < order.length; i++) column[start + i] = before[order[i] - start];
  }

  return true;
}

/** The frame and the row that an origin stands for. */
function rowOf(frames: Frame[], origin: number): [Frame, number] {
  let row = origin;
  for (const frame of frames) {
    if (row < frame.lines.length) return [frame, row];
    row -= frame.lines.length;
  }

  throw new RangeError(`no frame has row ${origin}`);
}

function placeOf(frames: Frame[], origin: number, field: Field): Place {
  const [{ source, lines, labels }, row] = rowOf(frames, origin);
  return { source, line: lines[row], column: labels[field] };
}

/** Folds the rows for one owner and date into one, in place, and gives the number left. */
function foldDuplicates(
  { owner, date, values, origin }: MergedRows,
  request: MergeRequest,
): number {
  const { frames, fields, owners, duplicates, findings } = request;
  const givenBy = new Int32Array(fields.length);
  const conflicting = new ConflictingRows();
  let kept = -1;
  let repeats = 0;
  let conflicts = 0;

  for (let row = 0; row < date.length; row++) {
    const isNew = kept < 0 || owner[row] !== owner[kept] || date[row] !== date[kept];
    if (isNew) {
      kept++;
      owner[kept] = owner[row];
      date[kept] = date[row];
      origin[kept] = origin[row];
    }

    for (let k = 0; k < fields.length; k++) {
      const value = values[k][row];
      const held = values[k][kept];
      if (!isNew && Number.isNaN(value)) continue;

      // An adjusted return follows from prices, which are compared themselves.
      if (!isNew && !Number.isNaN(held) && fields[k] !== 'adjusted_return') {
        repeats++;
        if (sameValue(held, value)) continue;

        conflicts++;
        if (duplicates !== 'stop') conflicting.add(...rowOf(frames, origin[row]));
        else if (conflicts <= 100) {
          const what = `the ${fields[k]} of ${owners[owner[row]]} on ${formatDay(date[row])}`;
          reportConflict(
            what,
            [placeOf(frames, givenBy[k], fields[k]), held],
            [placeOf(frames, origin[row], fields[k]), value],
            findings,
            fields.includes('price') ? CLASSES_ADVICE : '',
          );
        }

        if (duplicates !== 'last') continue;
      }

      values[k][kept] = value;
      givenBy[k] = origin[row];
    }
  }

  conflicting.warn(request);
  reportRepeats(fields.join(', '), repeats - conflicts, findings);
  return kept + 1;
}

/**
 * Merges the frames' dated values. Rows that disagree are problems, unless `duplicates` says which
 * to keep.
 */
export function mergeRows(request: MergeRequest): MergedRows {
  const { rows, starts } = groupByOwner(request);
  const unsorted = request.owners.filter((_, i) => sortByDate(rows, starts[i], starts[i + 1]));
  if (unsorted.length === 0) return rows;

  const left = foldDuplicates(rows, request);
  if (left === rows.date.length) return rows;

  const [owner, date, origin] = [rows.owner, rows.date, rows.origin].map((column) =>
    column.slice(0, left),
  );

  return { owner, date, origin, values: rows.values.map((column) => column.slice(0, left)) };
}
