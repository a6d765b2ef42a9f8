import { type Day, formatDay } from '../../core/calendar/day.js';
import type { PriceRows } from '../../core/inputs/input-data.js';
import type { Checker, Firm } from './checker.js';

/** The same figures on this many days running are no coincidence. */
const SAME_DAYS = 20;

/** Some figures that no two institutions should share, and the last day that they are of. */
interface Fingerprint {
  key: string;
  date: Day;
}

/** Histories are sampled at their end and twice a year, so that those of different lengths meet. */
function dailyFingerprints(
  { start, end }: Firm,
  { date }: PriceRows,
  values: Float64Array,
): Fingerprint[] {
  const fingerprints: Fingerprint[] = [];
  for (let row = start + SAME_DAYS - 1; row < end; row++) {
    if ((row < end - 1 && date[row] % 182 !== 6) || Number.isNaN(values[row])) continue;

    const recent = values.subarray(row - SAME_DAYS + 1, row + 1);
    const moves = new Set(recent).size > SAME_DAYS / 2;
    if (moves) fingerprints.push({ key: `${date[row]} ${recent.join()}`, date: date[row] });
  }

  return fingerprints;
}

/** One round figure may be shared by chance; two different ones running are not. */
function sheetFingerprints({ sheets }: Firm): Fingerprint[] {
  const given = sheets.filter(({ totalLiabilities }) => totalLiabilities);
  return given.flatMap(({ periodEnd, totalLiabilities }, i) => {
    const before = given[i - 1];
    if (!before || before.totalLiabilities === totalLiabilities) return [];

    const key = [before.periodEnd, before.totalLiabilities, periodEnd, totalLiabilities].join();
    return { key, date: periodEnd };
  });
}

function checkKind(
  what: string,
  fingerprintsOf: (firm: Firm) => Fingerprint[],
  { firms, findings }: Checker,
  isReported: (firm: Firm) => boolean = () => false,
): void {
  const owners = new Map<string, Firm>();
  for (const firm of firms) {
    const fingerprints = fingerprintsOf(firm);
    const shared = fingerprints.findLast(({ key }) => owners.has(key));

    if (shared && !isReported(firm)) {
      const both = `${owners.get(shared.key)?.id} and ${firm.id}`;
      const reason = `${both} have the same ${what} to ${formatDay(shared.date)}`;
      findings.warn('same-series', `${reason}: is one a copy of the other?`, firm.id, shared.date);
    }

    for (const { key } of fingerprints) if (!owners.has(key)) owners.set(key, firm);
  }
}

/** Two institutions with the same caps, returns or balance sheets: one is a copy. */
export function checkCopies(checker: Checker): void {
  const { prices } = checker.data;
  const days = `in the ${SAME_DAYS} days`;

  // Where the prices were copied too, that has been said.
  const copiers = checker.findings.issues.filter(({ kind }) => kind === 'same-series');
  const isReported = ({ id }: Firm): boolean =>
    copiers.some(({ institution }) => institution === id);
  const daily =
    (values: Float64Array) =>
    (firm: Firm): Fingerprint[] =>
      dailyFingerprints(firm, prices, values);

  checkKind(`market caps ${days}`, daily(prices.marketCap), checker, isReported);
  checkKind(`returns ${days}`, daily(prices.equityReturn), checker, isReported);
  checkKind('liabilities in the two periods', sheetFingerprints, checker);
}
