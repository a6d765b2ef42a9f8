import type { Day } from '../../src/core/calendar/day.js';
import type { DataIssue } from '../../src/core/warnings/data-issue.js';
import type { Basis } from '../../src/models/bases/bases.js';
import type { ReturnNetworks } from '../../src/models/network/return-networks.js';
import type { ModelScore } from '../../src/models/scores/model-score.js';
import {
  byModel,
  type LinkInputs,
  MODEL_DEFINITIONS,
  MODELS,
  type Model,
} from '../../src/models/scores/models.js';
import type { ScoredSystem } from '../../src/models/scores/score-system.js';
import { linkInputs, scoreModel } from '../../src/models/scores/score-system.js';
import { ranksOf } from '../../src/numerics/largest-first.js';
import { sum } from '../../src/numerics/sum.js';
import { ColumnBuffer } from '../../src/store/connection/column-buffer.js';
import type { Results } from '../../src/store/connection/table-data.js';
import { issueRows } from '../../src/store/connection/table-data.js';
import { modelColumn } from '../../src/store/sql/expand-sql.js';
import { issueOnBasis } from './on-basis.js';

interface Member {
  id: string;
  key: number;
}

type Models = Record<Model, ModelScore>;

const COLUMNS = byModel((model) => ({
  score: modelColumn('score', model),
  contribution: modelColumn('contribution', model),
  rank: modelColumn('rank', model),
  risk: modelColumn('risk', model),
}));

const MOST_NAMES_IN_AN_ISSUE = 10;

/** Blanks the diagonal in place: a link joins two institutions, so that has no rank. */
function withoutDiagonal(linkRisk: Float64Array, n: number): Float64Array {
  for (let i = 0; i < n; i++) linkRisk[i * n + i] = Number.NaN;
  return linkRisk;
}

/** The places in the matrices of the links that some model ranks. */
function rankedLinks(ranks: Int32Array[]): Int32Array {
  const links = new Int32Array(ranks[0].length);
  let count = 0;
  for (let at = 0; at < links.length; at++) {
    let m = 0;
    while (m < ranks.length && ranks[m][at] === 0) m++;
    if (m < ranks.length) links[count++] = at;
  }

  return links.subarray(0, count);
}

function copyAt<Column extends Int32Array | Float64Array>(
  links: Int32Array,
  matrix: Column,
  column: Column,
  first: number,
): void {
  for (let row = 0; row < links.length; row++) column[first + row] = matrix[links[row]];
}

/**
 * One issue an institution rather than one a pair, of which a large universe can have thousands a
 * day.
 */
function unestimatedIssues(date: Day, members: Member[], pairs: [number, number][]): DataIssue[] {
  const partners = members.map((): string[] => []);
  for (const [i, j] of pairs) {
    partners[i].push(members[j].id);
    partners[j].push(members[i].id);
  }

  return partners.flatMap((names, i) => {
    if (names.length === 0) return [];

    const more =
      names.length > MOST_NAMES_IN_AN_ISSUE
        ? ` and ${names.length - MOST_NAMES_IN_AN_ISSUE} more`
        : '';

    const others = names.slice(0, MOST_NAMES_IN_AN_ISSUE).join(', ') + more;
    const reason = `too few days in common, or a constant or identical series, with ${others}: what cannot be estimated is 0`;
    return [
      { kind: 'link-not-estimated', severity: 'warning', institution: members[i].id, date, reason },
    ];
  });
}

/** Gathers the scores of several days as the columns of their tables. */
export class ScoreRows {
  private readonly scores: ColumnBuffer;
  private readonly members: ColumnBuffer;
  private readonly pairs: ColumnBuffer;
  private readonly issues: DataIssue[][] = [];

  /** `sizes` are the sizes of the universe on the days to come. */
  constructor(
    private readonly basis: Basis,
    private readonly topLinks: number,
    sizes: number[],
  ) {
    const mostPairs = sum(sizes.map((n) => Math.min(n * (n - 1), MODELS.length * topLinks)));

    this.scores = new ColumnBuffer(sizes.length);
    this.members = new ColumnBuffer(sum(sizes));
    this.pairs = new ColumnBuffer(mostPairs);
  }

  add(date: Day, members: Member[], system: ScoredSystem & ReturnNetworks): void {
    const links = linkInputs(system);
    const models = byModel((model) => scoreModel(model, system.assetValue, links));

    this.addScores(date, members, models);
    this.addMembers(date, members, system, models);
    if (this.topLinks > 0) this.addPairs(date, members, links, models);
    if (system.unestimated.length > 0) {
      this.issues.push(unestimatedIssues(date, members, system.unestimated));
    }
  }

  private addScores(date: Day, members: Member[], models: Models): void {
    const { scores } = this;
    const row = scores.addRows(1);

    scores.integers('date')[row] = date;
    scores.integers('institutions')[row] = members.length;
    for (const model of MODELS) {
      scores.doubles(COLUMNS[model].score)[row] = models[model].score;
    }
  }

  private addMembers(date: Day, members: Member[], system: ScoredSystem, models: Models): void {
    const rows = this.members;
    const first = rows.addRows(members.length);

    const total = sum(system.assetValue);
    const shares = system.assetValue.map((value) => value / total);
    const keys = members.map(({ key }) => key);
    rows.integers('date').fill(date, first, first + members.length);
    rows.integers('institution_key').set(keys, first);
    rows.doubles('asset_share').set(shares, first);
    rows.doubles('pd').set(system.pd, first);

    for (const model of MODELS) {
      const { contributions, institutionRisk } = models[model];
      rows.doubles(COLUMNS[model].contribution).set(contributions, first);
      rows.integers(COLUMNS[model].rank).set(ranksOf(institutionRisk), first);

      // In a quadratic model it is the contribution, so it is not stored twice.
      if (MODEL_DEFINITIONS[model].form === 'norm') {
        rows.doubles(COLUMNS[model].risk).set(institutionRisk, first);
      }
    }
  }

  /** Adds each pair that is among some model's riskiest. */
  private addPairs(day: Day, members: Member[], inputs: LinkInputs, models: Models): void {
    const { pairs } = this;
    const n = members.length;
    const ranks = MODELS.map((model) =>
      ranksOf(withoutDiagonal(models[model].linkRisk, n), this.topLinks),
    );

    const links = rankedLinks(ranks);
    const first = pairs.addRows(links.length);
    const keys = members.map(({ key }) => key);
    pairs.integers('date').fill(day, first, first + links.length);

    const source = pairs.integers('source_key');
    const target = pairs.integers('target_key');
    for (let row = 0; row < links.length; row++) {
      source[first + row] = keys[(links[row] / n) | 0];
      target[first + row] = keys[links[row] % n];
    }

    for (const name of ['correlation', 'conditional', 'granger'] as const) {
      copyAt(links, inputs[name], pairs.doubles(name), first);
    }
    for (const [m, model] of MODELS.entries()) {
      copyAt(links, ranks[m], pairs.integers(COLUMNS[model].rank), first);
    }
  }

  results(): Results {
    return {
      result_scores: this.scores.data(),
      result_members: this.members.data(),
      result_pairs: this.pairs.data(),
      result_issues: issueRows(this.issues.flat().map((issue) => issueOnBasis(this.basis, issue))),
    };
  }
}
