import { sum } from '../../numerics/sum.js';
import { attributeMarketFixedLgd } from '../attribution/market/attribute-market.js';
import { marketDependence } from '../attribution/market/market-system.js';
import type { AttributionOptions } from '../attribution/options.js';
import type { ScoredDay } from '../scores/score-history.js';
import { type SriskLines, sriskAt, totalSrisk } from './srisk-line.js';
import type { Member, StressSystem } from './stress-system.js';

/** A correlation that has to move by less than this, to be consistent, is not worth a warning. */
const NOTABLE_REPAIR = 0.02;

/** Amounts are in money. */
export interface InstitutionStanding {
  institution: string;
  pd: number;
  /** Its Shapley value: its part of the expected shortfall. */
  shortfall: number;
  /** Negative if it has capital to spare; null if it cannot be estimated. */
  srisk: number | null;
}

/** How much a system stands to lose. Amounts are in money. */
export interface Standing {
  debt: number;
  /** The creditors' expected shortfall, in which an institution in default is a certain loss. */
  shortfall: number;
  stdError: number;
  /** The sum of the SRISKs above zero; null if nobody has an SRISK. */
  srisk: number | null;
  institutions: InstitutionStanding[];
  warnings: string[];
}

/** What is the same before and after any shock to a day. */
export interface Yardstick {
  scored: ScoredDay;
  lines: SriskLines;
  settings: AttributionOptions;
}

/** A system's expected shortfall, as a run attributes it, and its SRISK with this `equity`. */
export function standingOf(
  { members, correlation }: StressSystem,
  equity: ArrayLike<number>,
  { scored, lines, settings }: Yardstick,
): Standing {
  const column = (figure: (member: Member) => number): Float64Array =>
    Float64Array.from(members, figure);
  const market = {
    date: scored.date,
    institutions: members.map(({ id }) => id),
    debt: column(({ debt }) => debt),
    pd: column(({ pd }) => pd),
    correlation,
    // Only clearing reads these two.
    horizonVol: column(({ assetVol }) => assetVol),
    distanceToDefault: column(({ distanceToDefault }) => distanceToDefault),
  };

  const attribution = { ...settings.attribution, measure: 'es' as const };
  const { dependence, repair } = marketDependence(market, attribution.dependence);
  const risk = attributeMarketFixedLgd(market, dependence, { attribution, seed: settings.seed });

  const institutions = members.map((member, i) => ({
    institution: member.id,
    pd: member.pd,
    shortfall: risk.methods.contribution.values[i],
    srisk: sriskAt(lines, member, equity[i]),
  }));

  const repaired = `for the tail loss, correlations were moved by up to ${repair.toFixed(2)} to be consistent`;

  return {
    debt: sum(market.debt),
    shortfall: risk.total,
    stdError: risk.stdError,
    srisk: totalSrisk(institutions.map(({ srisk }) => srisk)),
    institutions,
    warnings: [...(repair >= NOTABLE_REPAIR ? [repaired] : []), ...risk.warnings],
  };
}
