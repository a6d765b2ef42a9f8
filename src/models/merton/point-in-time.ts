import { type Day, lastOnOrBefore } from '../../core/calendar/day.js';
import type { QuarterlyReport } from '../../core/inputs/input-data.js';
import type { MertonSettings } from './options.js';

/** A figure for the date `asOf` that became public on `known`. */
export interface Disclosure<Value> {
  asOf: Day;
  known: Day;
  value: Value;
}

/** The day from which a balance sheet or another report may be used. */
export function sheetKnownFrom(sheet: QuarterlyReport, settings: MertonSettings): Day {
  return sheet.published ?? sheet.periodEnd + settings.publicationLagDays;
}

/** The sheets that have a certain figure, as disclosures of it. */
export function disclosed<Sheet extends QuarterlyReport, Value>(
  sheets: Sheet[],
  settings: MertonSettings,
  figure: (sheet: Sheet) => Value | null,
): Disclosure<Value>[] {
  return sheets.flatMap((sheet) => {
    const value = figure(sheet);
    return value === null
      ? []
      : [{ asOf: sheet.periodEnd, known: sheetKnownFrom(sheet, settings), value }];
  });
}

/**
 * The figures that are the newest known for a time, in turn. A restatement replaces its period's
 * figure from the day it is known, and a late filing for an old period never displaces a newer one.
 */
export function inForceInTurn<Value>(disclosures: Disclosure<Value>[]): Disclosure<Value>[] {
  const inForce: Disclosure<Value>[] = [];
  for (const next of disclosures.toSorted((a, b) => a.known - b.known || a.asOf - b.asOf)) {
    if (inForce.length === 0 || next.asOf >= inForce[inForce.length - 1].asOf) inForce.push(next);
  }

  return inForce;
}

/** A look-up of the newest figure known on a day. */
export function newestKnown<Value>(
  disclosures: Disclosure<Value>[],
): (day: Day) => Disclosure<Value> | undefined {
  const inForce = inForceInTurn(disclosures);
  const known = Int32Array.from(inForce, (disclosure) => disclosure.known);
  return (day) => {
    const index = lastOnOrBefore(known, day);
    return index < 0 ? undefined : inForce[index];
  };
}
