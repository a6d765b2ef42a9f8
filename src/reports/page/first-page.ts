import { sum } from 'd3';
import { changeInWords } from '../../core/format/readable-numbers.js';
import { BASIS_DEFINITIONS } from '../../models/bases/bases.js';
import { absentOn, distressSignal, leadersOf } from '../briefing/basis-notes.js';
import { cdsComparison } from '../briefing/cds-comparison.js';
import { horizon } from '../briefing/losses.js';
import { newsOn } from '../briefing/news.js';
import { approximationNote, scoreChanges, turnoverNote } from '../briefing/score-change.js';
import { standingInWords } from '../briefing/standing.js';
import { listed } from '../briefing/words.js';
import { NARROW } from './chart-style.js';
import { type Child, el } from './dom.js';
import { monthAndYear, percent, prose, shortDate } from './format.js';
import { headlineTiles } from './headline-tiles.js';
import { leadersTable } from './leaders-table.js';
import { cautions } from './masthead.js';
import { moversTable } from './movers-table.js';
import { levelChart } from './score-charts.js';
import type { View } from './view.js';
import { briefList } from './watch-section.js';

const GAP = 24;

/** With more characters of text than this, the chart and the movers would not fit on the sheet. */
const MOST_PRINTED_PROSE = 1850;

/** Funding reports add reasons and a column to the watch list, whose rows then take two lines. */
const MOST_WITH_FUNDING = 1350;

const strong = (text: string): HTMLElement => el('b', {}, text);

function news({ results, day }: View): HTMLElement {
  const items = newsOn(results, day.date).map(({ text, isGrave }) =>
    el('p', { class: isGrave && 'grave' }, prose(text)),
  );

  return el('div', { id: 'news' }, ...items);
}

function levelFinding({ results, model, day }: View): Child[] {
  const changes = scoreChanges(results, model, day);
  const moves = changes.map(
    ({ period, before, after }) => `${changeInWords(before, after)} over a ${period}`,
  );
  const notes = [approximationNote(changes), turnoverNote(results, model, day)];

  return [
    BASIS_DEFINITIONS[results.basis].scale === 'user'
      ? 'Systemic risk is '
      : 'Systemic risk, measured from market prices, is ',
    strong(standingInWords(results.scoresToRank(model, day.date))),
    ` (the record starts in ${monthAndYear(results.history.date[0])}).`,
    moves.length > 0 && prose(` Like for like, it is ${listed(moves)}.`),
    ...notes.map((note) => note !== null && prose(` ${note}`)),
  ];
}

function leadersFinding({ results, model, day }: View): Child[] {
  const leaders = leadersOf(results.ranking(model, day.date), model);
  if (leaders.length === 0) return [];

  const verb = leaders.length > 1 ? 'account' : 'accounts';
  const share = percent(sum(leaders, (member) => member.share[model]));
  const assets = percent(sum(leaders, (member) => member.assetShare));

  return [
    strong(listed(leaders.map(({ name }) => name))),
    ` ${verb} for ${share} of it, with ${assets} of the assets.`,
  ];
}

function cdsFinding({ results, model, day }: View): Child[] {
  const [before, ...after] = prose(cdsComparison(results, model, day.date) ?? '').split(
    'disagree:',
  );
  if (after.length === 0) return before === '' ? [] : [before];

  return [before, strong('disagree'), `:${after.join('disagree:')}`];
}

/** The watch list says more, where there is one. */
function signalFinding({ results, model, day }: View): Child[] {
  if (results.data.watchLists[day.date]) return [];

  const signal = distressSignal(results, model, day.date);
  return signal === null ? [] : [prose(signal)];
}

function terms({ results }: View): string {
  const { assumptions } = results.data;
  return (
    `PD is the probability of default within ${horizon(assumptions)}. Merton's model infers it ` +
    "from a firm's share price, the volatility (the usual swing) of that price, and its debt. " +
    'A CDS, or credit default swap, is insurance against a default. A basis point (bp) is 0.01%.'
  );
}

function warningsNote({ results: { data }, day }: View): string {
  const latest = data.days[data.days.length - 1].date;
  if (day.date !== latest) return `Data warnings are shown for ${shortDate(latest)} only.`;

  return data.warnings.length === 0 ? 'No data warning is open.' : '';
}

/** What must be said beside the figures. The chosen basis's own concentration heads the page. */
function notes(view: View): HTMLElement {
  const { results, day } = view;

  const sentences = [
    ...absentOn(results, day.date),
    BASIS_DEFINITIONS[results.basis].caveat,
    `${terms(view)} ${warningsNote(view)}`,
  ];

  return el('div', { id: 'notes' }, ...sentences.map((text) => el('p', {}, prose(text))));
}

/** A briefing that stands alone, and prints on one sheet. */
export function firstPage(view: View): Child[] {
  const findings = [levelFinding, cdsFinding, leadersFinding, signalFinding]
    .map((finding) => finding(view))
    .filter((sentence) => sentence.length > 0);

  const opening = [
    news(view),
    el('div', { id: 'cautions' }, ...cautions(view)),
    el('ul', { id: 'findings' }, ...findings.map((sentence) => el('li', {}, ...sentence))),
  ];
  const closing = notes(view);

  const length = sum([...opening, closing], ({ textContent }) => textContent?.length);
  const hasFunding = Object.keys(view.results.data.funding).length > 0;
  const most = hasFunding ? MOST_WITH_FUNDING : MOST_PRINTED_PROSE;

  const half = view.width < NARROW ? view.width : (view.width - GAP) / 2;
  const trend = el(
    'div',
    { class: length > most ? 'halves unprinted' : 'halves' },
    levelChart({ ...view, width: half }),
    moversTable(view),
  );

  return [...opening, headlineTiles(view), briefList(view), trend, leadersTable(view), closing];
}
