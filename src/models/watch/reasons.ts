import { type Day, formatDay } from '../../core/calendar/day.js';
import { percent } from '../../core/format/readable-numbers.js';
import type { WatchSettings } from './options.js';
import type { Peers, ReportedFigures, WatchedFirm } from './watched-firm.js';

/** Why a firm can be on the watch list, the gravest first. */
export const REASONS = ['price-crash', 'high-pd', 'run-exposure', 'hidden-losses'] as const;

export type Reason = (typeof REASONS)[number];

/** How a reason has stood for a firm since it began to hold. */
export interface Spell {
  since: Day;
  /** Today's figure; NaN if there is none. */
  value: number;
  /** The worst figure on a day that met the rule, and that day. */
  worst: number;
  worstDate: Day;
  /** For how many trading days in a row the figure has been back within bounds. */
  calmDays: number;
}

type Test = (value: number, peers: Peers, settings: WatchSettings) => boolean;

export interface ReasonDefinition {
  /** For headings and legends. */
  label: string;
  /** The figure that is judged; NaN if the firm has none. */
  figure(firm: WatchedFirm, before?: Spell): number;
  /** For a reason that rests on funding reports: its figure, which also names its setting. */
  reported?: keyof ReportedFigures;
  /** 1 if a higher figure is worse, -1 if a lower one is. */
  direction: 1 | -1;
  /** Whether the figure puts a firm on the list. */
  isMet: Test;
  /** Whether it keeps a listed firm there. A looser test keeps firms from switching daily. */
  isKept: Test;
  /** The firm leaves on this day in a row of not being kept. */
  calmDaysToLeave: number;
  /** Whether the spell is paused on a day without the figure, and the firm is not shown for it. */
  needsFigure: boolean;
  /** A clause that says why the firm is listed, such as "its PD is high, at 3.1%". */
  describe(spell: Spell): string;
}

/** About a month of trading days. */
export const MONTH = 20;

/** Whether a PD is at least a level and a multiple of the median, if there is one. */
function isHigh(pd: number, level: number, medianPd: number, multiple: number): boolean {
  return pd >= level && !(pd < multiple * medianPd);
}

/** A fall counts as far as it exceeds the median firm's. To lag behind a rally is no crash. */
const hasCrashed: Test = (weekReturn, { covered, medianWeekReturn }, { crash }) =>
  covered > 0 && 1 + weekReturn <= (1 - crash) * (1 + Math.min(0, medianWeekReturn || 0));

/** A reason that holds until a report is under `keptAt` times the limit, or is too old. */
function byReport(
  reported: keyof ReportedFigures,
  keptAt: number,
): Omit<ReasonDefinition, 'label' | 'describe'> {
  return {
    reported,
    figure: (firm, before) => firm[reported] ?? before?.value ?? Number.NaN,
    direction: 1,
    isMet: (value, _, settings) => value >= settings[reported],
    isKept: (value, _, settings) => value >= keptAt * settings[reported],
    calmDaysToLeave: 1,
    needsFigure: true,
  };
}

export const REASON_DEFINITIONS: Record<Reason, ReasonDefinition> = {
  'price-crash': {
    label: 'price crash',
    // Shares that have crashed do swing. For others, to come down from a brief peak is no crash.
    figure: ({ weekReturn, briefRise }, before) =>
      briefRise && !before ? (1 + briefRise) * (1 + weekReturn) - 1 : weekReturn,
    direction: -1,
    isMet: hasCrashed,
    isKept: hasCrashed,
    calmDaysToLeave: MONTH,
    needsFigure: false,
    describe: ({ worst, worstDate }) =>
      `its shares fell ${percent(-worst, 0)} in the week to ${formatDay(worstDate)}`,
  },
  'high-pd': {
    label: 'high PD',
    figure: (firm) => firm.pd,
    direction: 1,
    isMet: (pd, { medianPd }, settings) => isHigh(pd, settings.pd, medianPd, 1.5),
    isKept: (pd, { medianPd }, settings) => isHigh(pd, 0.8 * settings.pd, medianPd, 1.25),
    calmDaysToLeave: MONTH,
    needsFigure: true,
    describe: ({ value, worst, worstDate, calmDays }) =>
      calmDays === 0
        ? `its PD is high, at ${percent(value)}`
        : `its PD was ${percent(worst)} on ${formatDay(worstDate)}`,
  },
  'run-exposure': {
    ...byReport('runExposure', 0.9),
    label: 'funding that can run',
    describe: ({ value }) =>
      `its uninsured deposits less cash are ${percent(value, 0)} of its assets`,
  },
  'hidden-losses': {
    ...byReport('hiddenLosses', 0.8),
    label: 'hidden losses',
    describe: ({ value }) =>
      `its loss on securities held to maturity is ${percent(value, 0)} of its equity`,
  },
};

/** The reasons of an event that rest on reports, each with its figure then. */
export function reportedReasons(
  event: ReportedFigures & { reasons: Reason[] },
): { reason: Reason; reported: keyof ReportedFigures; value: number }[] {
  return event.reasons.flatMap((reason) => {
    const { reported } = REASON_DEFINITIONS[reason];
    const value = reported && event[reported];
    return reported && value !== undefined ? { reason, reported, value } : [];
  });
}
