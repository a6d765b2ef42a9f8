import { type RowBatch, type Sheet, textOf } from '../decode/sheet.js';
import { keyOf } from '../values/header-key.js';

/** Titles and headers end within this many rows. */
const HEADER_ROWS = 20;

/** The sheet without the columns that have one of these headers. */
export function withoutColumns(sheet: Sheet, headers: string[]): Sheet {
  if (headers.length === 0) return sheet;

  const dropped = new Set<number>();
  for (const key of headers.map(keyOf)) {
    const places = sheet.head.rows
      .slice(0, HEADER_ROWS)
      .map((row) => row.flatMap((cell, index) => (keyOf(textOf(cell)) === key ? index : [])));
    for (const index of places.find((found) => found.length > 0) ?? []) dropped.add(index);
  }

  const narrow = (batch: RowBatch): RowBatch => ({
    ...batch,
    rows: batch.rows.map((row) => row.filter((_, index) => !dropped.has(index))),
  });
  async function* narrowRest(): AsyncGenerator<RowBatch> {
    for await (const batch of sheet.rest) yield narrow(batch);
  }

  const shifted = (index: number): number => index - [...dropped].filter((i) => i < index).length;
  const percentCells = [...(sheet.percentCells ?? [])]
    .filter(([index]) => !dropped.has(index))
    .map(([index, lines]) => [shifted(index), lines] as const);

  return {
    ...sheet,
    head: narrow(sheet.head),
    rest: Array.isArray(sheet.rest) ? sheet.rest.map(narrow) : narrowRest(),
    percentCells: new Map(percentCells),
  };
}
