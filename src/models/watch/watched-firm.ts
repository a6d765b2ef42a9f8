import { median } from '../../numerics/median.js';

/** The trading days in a week, over which crashes and jumps are measured. */
export const WEEK = 5;

/** With fewer firms than this, no firm is compared with the others. */
const LEAST_PEERS = 5;

/** Why the watch list no longer covers a firm. */
export type Absence = 'exit-date' | 'no-prices' | 'resolution' | 'wiped-out';

/** What is shown of a firm beside a reason or an event. NaN is a figure that it lacks. */
export interface FirmFigures {
  institution: string;
  /** Calibrated. */
  pd: number;
  pdWeekAgo: number;
  /** The return of its shares since their last quote: -0.6 is a fall of 60%. */
  dayReturn: number;
  weekReturn: number;
  /** The return of its shares since their highest point of the last year. */
  returnFromHigh: number;
}

/** The ratios of a firm's funding reports. NaN: none is in force. Unset: as on the day before. */
export interface ReportedFigures {
  runExposure?: number;
  hiddenLosses?: number;
}

/** All that the rules need to know of a firm on one day. */
export interface WatchedFirm extends FirmFigures, ReportedFigures {
  /** Equity plus debt, which is its weight in the system's PD. */
  sizeWeekAgo: number;
  /** The days in a row without a quote that may mean a halt; see `missedQuotes`. */
  missedQuotes: number;
  /** The rise to a peak that the week began on, which may be a misquote; see `briefRise`. */
  briefRise?: number;
  absence?: Absence;
}

/** The firms that have a PD and are not set apart. Their medians are NaN if they are too few. */
export interface Peers {
  covered: number;
  medianPd: number;
  medianWeekReturn: number;
}

/** The median of a figure over the firms that have it. */
export function peerMedian<Firm>(firms: Firm[], figure: (firm: Firm) => number): number {
  const values = new Float64Array(firms.length);
  let count = 0;
  for (const firm of firms) {
    const value = figure(firm);
    if (!Number.isNaN(value)) values[count++] = value;
  }

  return count < LEAST_PEERS ? Number.NaN : median(values.subarray(0, count));
}
