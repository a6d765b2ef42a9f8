import { formatDay } from '../../core/calendar/day.js';
import {
  compareIds,
  type QuarterlyReport,
  type SupervisoryReport,
} from '../../core/inputs/input-data.js';
import {
  byReport,
  figuresOf,
  INPUT_REPORTS,
  type ReportName,
  type Reports,
} from '../../core/inputs/input-reports.js';
import {
  type MergeContext,
  reportConflict,
  reportRepeats,
  SAME_TOTAL,
  sameValue,
} from '../common/duplicates.js';
import { describePlace, type Place } from '../common/findings.js';
import { byField, type Field } from '../fields/fields.js';
import { type Frame, textAt } from '../fields/frame.js';
import { NO_DATE } from '../values/resolve-dates.js';
import { ConflictingRows } from './conflicting-rows.js';

interface ReportContext extends MergeContext {
  nameOf: (id: string) => string;
  currenciesOf: (frame: Frame) => (row: number) => string | null;
}

/** The figures for an institution, period and publication, each with where it came from. */
interface Draft {
  institution: string;
  periodEnd: number;
  published: number;
  /** What a supervisory report says of itself. */
  own: Omit<SupervisoryReport, keyof QuarterlyReport>;
  figures: Partial<Record<Field, [Place, number]>>;
}

function gather(frames: Frame[], title: string, context: ReportContext): Draft[] {
  const drafts = new Map<string, Draft>();
  const conflicting = new ConflictingRows();
  let repeats = 0;
  let conflicts = 0;
  for (const frame of frames) {
    const { source, lines, ids, date, dates, numbers, labels, texts, wholeUnits = false } = frame;
    const currencyAt = context.currenciesOf(frame);
    const names = ids.values.map(context.nameOf);
    const columns = byField(numbers);
    for (let row = 0; row < lines.length; row++) {
      const institution = names[ids.codes[row]];
      const periodEnd = date[row];
      const published = dates.published?.[row] ?? NO_DATE;
      const reporter = textAt(texts.reporter, row) || null;
      const key = `${periodEnd} ${published} ${institution}\n${reporter ?? ''}`;

      const own = { reporter, currency: currencyAt(row), wholeUnits };
      const draft = drafts.get(key) ?? { institution, periodEnd, published, own, figures: {} };

      for (const [field, values] of columns) {
        if (Number.isNaN(values[row])) continue;

        drafts.set(key, draft);
        const held = draft.figures[field];

        const figure: [Place, number] = [
          { source, line: lines[row], column: labels[field] },
          values[row],
        ];

        if (!held || context.duplicates === 'last') draft.figures[field] = figure;
        if (held) repeats++;

        if (!held || sameValue(held[1], values[row])) continue;

        conflicts++;
        if (context.duplicates !== 'stop') conflicting.add(frame, row);
        else {
          reportConflict(
            `the ${field} of ${institution}${reporter ? ` (${reporter})` : ''} at ${formatDay(periodEnd)}`,
            held,
            figure,
            context.findings,
          );
        }
      }
    }
  }

  conflicting.warn(context);
  reportRepeats(title, repeats - conflicts, context.findings);
  return [...drafts.values()].sort(
    (a, b) =>
      compareIds(a.institution, b.institution) ||
      a.periodEnd - b.periodEnd ||
      a.published - b.published,
  );
}

/** Figures with no publication date join the period's first dated sheet, if they only add to it. */
function joinUndated(drafts: Draft[]): Draft[] {
  return drafts.filter(({ institution, periodEnd, published, figures }, i) => {
    const next = drafts[i + 1];
    if (
      published !== NO_DATE ||
      next?.institution !== institution ||
      next.periodEnd !== periodEnd
    ) {
      return true;
    }

    // With liabilities of its own it is the original, and the dated sheet a restatement.
    if (figures.total_liabilities || (figures.total_assets && figures.book_equity)) return true;

    next.figures = { ...figures, ...next.figures };
    return false;
  });
}

/** Whether the liabilities are the total of the sheet's right side, with the equity in it. */
function includesEquity({ figures }: Draft): boolean {
  const [assets, liabilities, equity] = [
    figures.total_assets,
    figures.total_liabilities,
    figures.book_equity,
  ].map((figure) => figure?.[1] ?? Number.NaN);

  const gap = Math.abs(assets - liabilities);
  return (
    gap <= SAME_TOTAL * assets && Math.abs(equity) > 10 * SAME_TOTAL * assets && equity < assets
  );
}

/** Gives a sheet its liabilities or its assets from the other and its book equity. */
function withDerivedTotals(draft: Draft, { findings }: MergeContext): Draft[] {
  const { total_assets: assets, book_equity } = draft.figures;
  if (!book_equity) return [draft];

  const [place, equity] = book_equity;
  const liabilities = includesEquity(draft) ? undefined : draft.figures.total_liabilities;
  if (assets && !liabilities && equity > assets[1]) {
    const cause = `book equity of ${equity} exceeds total assets of ${assets[1]}`;
    if (findings.skipsBadRows) {
      findings.warn(
        'row-skipped',
        `${describePlace(place)}: ${cause}, so the row is left out`,
        draft.institution,
      );
      return [];
    }

    findings.badRow(place, `${cause}: are they in one unit?`);
  }

  const figures: Draft['figures'] = {
    ...draft.figures,
    total_liabilities: liabilities ?? (assets && [place, assets[1] - equity]),
    total_assets: assets ?? (liabilities && [place, liabilities[1] + equity]),
  };
  return [{ ...draft, figures }];
}

function completeSheets(drafts: Draft[], context: MergeContext): Draft[] {
  const sheets = joinUndated(drafts);
  for (const id of new Set(sheets.filter(includesEquity).map(({ institution }) => institution))) {
    const reason = `the liabilities given for ${id} equal its assets, so its equity was taken off them`;
    context.findings.note('liabilities-equal-assets', reason, id);
  }

  return sheets.flatMap((sheet) => withDerivedTotals(sheet, context));
}

function toReports(name: ReportName, drafts: Draft[]): QuarterlyReport[] {
  const declared = figuresOf(name);

  return drafts.map(({ institution, periodEnd, published, own, figures }) => {
    const report = { institution, periodEnd, published: published === NO_DATE ? null : published };
    if (INPUT_REPORTS[name].supervisory) Object.assign(report, own);

    for (const { member, column, optional } of declared) {
      const value = figures[column]?.[1] ?? null;
      if (value !== null || !optional) Reflect.set(report, member, value);
    }

    return report;
  });
}

/** The reports of each kind in the frames, sorted. */
export function mergeReports(frames: Frame[], context: ReportContext): Reports {
  const merge = (name: ReportName): QuarterlyReport[] => {
    const { input, title } = INPUT_REPORTS[name];
    const own = frames.filter(({ kind }) => kind === input);
    const drafts = gather(own, title, context);

    const completed = name === 'balanceSheets' ? completeSheets(drafts, context) : drafts;
    return toReports(name, completed);
  };

  return byReport(merge) as Reports;
}
