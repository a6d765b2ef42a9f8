import type { Day } from '../../core/calendar/day.js';
import { listed } from '../../core/format/format-text.js';
import { changeInWords } from '../../core/format/readable-numbers.js';
import type { Model } from '../../models/scores/models.js';
import { stayersScores } from '../../models/scores/split-change.js';
import { sum } from '../../numerics/sum.js';
import { PERIODS, type Period, type ReportDay } from '../data/report-data.js';
import type { Member, ReportIndex } from '../data/report-index.js';
import { firstFew } from './words.js';

const MOST_NAMED = 3;

/** How a score has changed for the institutions that are ranked on both dates. */
export interface ScoreChange {
  period: Period;
  since: Day;
  before: number;
  after: number;
  /** Whether `roughScore` stands in for both. */
  isApproximate: boolean;
  joined: Member[];
  left: Member[];
}

/**
 * The stayers' part of the score, as if they were the whole system. It stands in for their own score
 * where not every link is stored.
 */
function roughScore(stayers: Member[], model: Model): number {
  const part = sum(stayers.map(({ contribution }) => contribution[model]));
  return part / sum(stayers.map(({ assetShare }) => assetShare));
}

function likeForLike(
  results: ReportIndex,
  model: Model,
  dates: [since: Day, date: Day],
): Omit<ScoreChange, 'period' | 'since'> | null {
  const isStayer = ({ key }: Member): boolean => dates.every((date) => results.member(key, date));
  const sides = dates.map((date) => results.membersOn(date));
  if (!sides[0].some(isStayer)) return null;

  const [left, joined] = sides.map((members) => members.filter((member) => !isStayer(member)));
  if (left.length + joined.length === 0) {
    const [before, after] = dates.map((date) => results.score(model, date));
    return { before, after, isApproximate: false, joined, left };
  }

  const [earlier, later] = dates.map((date) => results.system(date));
  const [before, after] =
    earlier && later
      ? stayersScores(earlier, later, model)
      : sides.map((members) => roughScore(members.filter(isStayer), model));

  return { before, after, isApproximate: !(earlier && later), joined, left };
}

/** The changes over each period whose start is at hand. A day's is so for the latest date only. */
export function scoreChanges(results: ReportIndex, model: Model, day: ReportDay): ScoreChange[] {
  return PERIODS.flatMap((period) => {
    const since = day.earlier[period];
    const change = since !== null && likeForLike(results, model, [since, day.date]);
    return change ? { period, since, ...change } : [];
  });
}

/** Which of some changes are approximate, and why; null if none is. */
export function approximationNote(changes: ScoreChange[]): string | null {
  const periods = changes
    .filter(({ isApproximate }) => isApproximate)
    .map(({ period }) => `a ${period}`);
  if (periods.length === 0) return null;

  return `Over ${listed(periods)} that is approximate, since firms joined or left and not every link is at hand.`;
}

/** Who joined or left the ranking in the last day or else month, and what that does to the change. */
export function turnoverNote(results: ReportIndex, model: Model, day: ReportDay): string | null {
  const change = scoreChanges(results, model, day).find(
    ({ period, joined, left }) => period !== 'year' && joined.length + left.length > 0,
  );
  if (!change) return null;

  const moved = (members: Member[], verb: string): string[] =>
    members.length === 0
      ? []
      : [
          `${firstFew(
            members.map(({ name }) => name),
            MOST_NAMED,
          )} ${verb}`,
        ];
  const moves = [...moved(change.left, 'left'), ...moved(change.joined, 'joined')];
  const whole = changeInWords(results.score(model, change.since), results.score(model, day.date));

  return `Over the ${change.period}, ${moves.join(' and ')} the ranking; counting that, the score is ${whole}.`;
}
