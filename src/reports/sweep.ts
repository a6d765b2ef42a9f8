import { exactPercent, precisePercent } from '../core/format/readable-numbers.js';
import { type Table, tableOf } from '../core/table.js';
import type { Sweep } from '../models/attribution/sweep/sweep-system.js';
import { largestFirst } from '../numerics/largest-first.js';
import { alignedText } from './format-table.js';

export const MEASURES = { es: 'Tail loss', var: 'Value at risk' };

const MOST_GROUPS = 6;

export const headline = ({ measure, level }: Sweep): string =>
  `${MEASURES[measure]} (${exactPercent(level)}), as a share of the system's size`;

/** A row for each point and group. */
export function sweepTable({ over, groups, points }: Sweep): Table {
  const rows = points.flatMap(({ value, banks, total, stdError, contributions }) =>
    groups.map(({ name }, k) => ({
      over,
      value,
      banks,
      total,
      std_error: stdError,
      group: name,
      contribution: contributions[k],
    })),
  );

  return tableOf(rows);
}

/** The groups that get a column and a line: the largest at the end, and none if there is one. */
export function shownGroups({ groups, points }: Sweep): number[] {
  if (groups.length === 1) return [];

  const last = Float64Array.from(points[points.length - 1].contributions);
  return [...largestFirst(last, MOST_GROUPS)].sort((a, b) => a - b);
}

/** A row for each point, for people to read. */
export function sweepSummary(sweep: Sweep): string {
  const { over, groups, points } = sweep;
  const shown = shownGroups(sweep);

  const rows = points.map(({ value, banks, total, contributions }) => ({
    [over]: value,
    banks,
    total,
    ...Object.fromEntries(shown.map((k) => [`of ${groups[k].name}`, contributions[k]])),
  }));

  const error = Math.max(...points.map((point) => point.stdError));
  const notes = [
    error > 0
      ? `Simulated: no total has a standard error above ${precisePercent(error)}.`
      : 'Exact.',
    shown.length > 0 && "A group's part is the sum of its banks' Shapley values.",
    groups.length > shown.length && shown.length > 0 && '--format csv has every group.',
  ];

  const table = tableOf(rows);
  const plain = over === 'pd' ? ['banks'] : ['banks', over];
  const fractions = table.columns.filter((name) => !plain.includes(name));
  const text = alignedText(
    table,
    Object.fromEntries(fractions.map((name) => [name, 'probability'])),
  );

  return `${headline(sweep)}.\n\n${text}\n${notes.filter(Boolean).join(' ')}\n`;
}
