import { type SheetCell, textOf } from '../decode/sheet.js';

/**
 * Gives each distinct cell of a column a code, so that a date or a name is parsed once however
 * often it appears.
 */
export class Dictionary {
  readonly values: string[] = [];
  readonly firstLines: number[] = [];
  private readonly known = new Map<SheetCell, number>();
  private readonly cells: SheetCell[] = [];
  private lastCode = -1;

  codeOf(cell: SheetCell, line: number): number {
    const { cells, lastCode } = this;
    if (lastCode >= 0 && cells[lastCode] === cell) return lastCode;

    // Dates and names come round in the same order, and comparing is cheaper than looking up.
    const isNext = lastCode + 1 < cells.length && cells[lastCode + 1] === cell;
    this.lastCode = isNext ? lastCode + 1 : (this.known.get(cell) ?? this.add(cell, line));
    return this.lastCode;
  }

  private add(cell: SheetCell, line: number): number {
    this.known.set(cell, this.values.length);
    this.cells.push(cell);
    this.firstLines.push(line);

    // The product's own CSV has an apostrophe before text that a spreadsheet would run.
    const text = textOf(cell).replace(/^="(.*)"$|^'(?=[=+\-@])|[\u200b\u200e\u200f]/g, '$1');
    return this.values.push(text.normalize().replace(/\p{Zs}/gu, ' ')) - 1;
  }
}
