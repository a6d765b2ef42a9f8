import { type Day, formatDay } from '../core/calendar/day.js';
import { atLeastVisible, precisePercent, relativeChange } from '../core/format/readable-numbers.js';
import { moneyInWords } from '../core/money/money.js';
import { tableOf } from '../core/table.js';
import { BASIS_DEFINITIONS } from '../models/bases/bases.js';
import { MODEL_DEFINITIONS, MODELS } from '../models/scores/models.js';
import { amountsOn } from './briefing/amounts.js';
import { absentOn, concentrationNotes, distressSignal } from './briefing/basis-notes.js';
import { cdsComparison } from './briefing/cds-comparison.js';
import { tailLossNote } from './briefing/losses.js';
import { approximationNote, scoreChanges, turnoverNote } from './briefing/score-change.js';
import { standing } from './briefing/standing.js';
import { LEADING_MODEL, scoreName } from './briefing/words.js';
import { exposureCaveat, LOSS_MODELS } from './comparisons.js';
import type { ReportDay, Results } from './data/report-data.js';
import { ReportIndex } from './data/report-index.js';
import { topLinks } from './data/top-links.js';
import { alignedText, type ColumnKinds } from './format-table.js';
import { watchSummary } from './news-summary.js';
import { paragraphs } from './paragraphs.js';

const INSTITUTIONS = 10;
const LINKS = 5;

const KINDS: ColumnKinds = {
  score: 'score',
  share: 'share',
  assets: 'share',
  PD: 'probability',
  'Merton PD': 'fine share',
  'joint PD': 'probability',
  risk: 'score',
};

function scores(results: ReportIndex, day: ReportDay): string {
  const { date } = day;
  const merton = results.on('merton');

  const rows = MODELS.map((model) => {
    const changes = scoreChanges(results, model, day).map(({ period, before, after }) => [
      period,
      relativeChange(before, after),
    ]);

    return {
      model: `${MODEL_DEFINITIONS[model].name} (${model})`,
      score: results.score(model, date),
      'against history': standing(results.scoresToRank(model, date)),
      ...Object.fromEntries(changes),
      ...(merton !== results && { 'on Merton PDs': standing(merton.scoresToRank(model, date)) }),
    };
  });

  const title = `Scores on ${formatDay(date)}, on ${BASIS_DEFINITIONS[results.basis].label}`;
  const notes = [
    'Changes are like for like.',
    approximationNote(scoreChanges(results, LEADING_MODEL, day)),
    turnoverNote(results, LEADING_MODEL, day),
  ];

  return (
    `${title} (PD: probability of default; bp: 0.01%)\n` +
    alignedText(tableOf(rows), KINDS) +
    paragraphs([notes.filter((note) => note !== null).join(' ')])
  );
}

function amounts(results: ReportIndex, date: Day): string {
  const sentences = amountsOn(results, date).flatMap(
    ({ title, value, detail, meaning, remark }) => {
      const figures = [value !== null && moneyInWords(value, results.data.money), detail];
      const known = figures.filter(Boolean).join(', ');

      return known === '' ? [] : `${title}: ${known}. That is ${meaning}. ${remark ?? ''}`;
    },
  );

  return paragraphs(sentences);
}

function tailLosses(results: ReportIndex, date: Day): string {
  const { money, exposureOrigins } = results.data;
  const sentences = [tailLossNote(results, date)];

  const cleared = results.tailLosses(LOSS_MODELS.indexOf('clearing'), date).at(-1);
  if (cleared?.date === date) {
    const caveat = exposureCaveat(exposureOrigins[date]);
    const loans = caveat ? ` on ${caveat} exposures` : '';
    sentences.push(
      `With interbank clearing${loans}, which sizes losses differently: ` +
        `${precisePercent(cleared.value)} of debt, ${moneyInWords(cleared.value * cleared.debt, money)}.`,
    );
  }

  return paragraphs(sentences.filter((sentence) => sentence !== null));
}

function institutions(results: ReportIndex, date: Day): string {
  const merton = results.on('merton');

  const rows = results
    .ranking(LEADING_MODEL, date)
    .slice(0, INSTITUTIONS)
    .map(({ key, id, name, rank, share, assetShare, pd }) => {
      const signal = merton.member(key, date);
      return {
        rank: rank[LEADING_MODEL],
        institution: id,
        name,
        share: share[LEADING_MODEL],
        assets: assetShare,
        'risk for size': `x${atLeastVisible(share[LEADING_MODEL] / assetShare, 2)}`,
        PD: pd,
        ...(merton !== results && {
          'Merton rank': signal?.rank[LEADING_MODEL] ?? null,
          'Merton PD': signal?.pd ?? null,
        }),
      };
    });

  const title = `Top institutions, by share of the ${scoreName(LEADING_MODEL)}`;
  return `${title}\n${alignedText(tableOf(rows), KINDS)}`;
}

function links(results: ReportIndex, date: Day): string {
  const rows = topLinks(results, 'R', date)
    .slice(0, LINKS)
    .map(({ rank, source, target, strength, risk }) => ({
      rank,
      source: source.id,
      target: target.id,
      'joint PD': strength,
      risk,
    }));
  if (rows.length === 0) return '';

  return `Top links, in the ${scoreName('R')}\n${alignedText(tableOf(rows), KINDS)}`;
}

function notes(results: ReportIndex, date: Day): string {
  const sentences = [
    ...absentOn(results, date),
    cdsComparison(results, LEADING_MODEL, date),
    distressSignal(results, LEADING_MODEL, date),
    ...results.basesOn(date).flatMap((basis) => concentrationNotes(basis, date)),
    BASIS_DEFINITIONS[results.basis].caveat,
  ];

  return paragraphs(sentences.filter((sentence) => sentence !== null));
}

/** The last day's results for a terminal, in sections. Some may be empty. */
export function resultsSummary(data: Results): string[] {
  const results = ReportIndex.of(data);
  const day = results.comparable(data.days[data.days.length - 1]);

  return [
    watchSummary(results, day.date),
    scores(results, day),
    ...[amounts, institutions, notes, tailLosses, links].map((section) =>
      section(results, day.date),
    ),
  ];
}
