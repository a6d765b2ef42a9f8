import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { shortMoney } from '../../src/core/money/money.js';
import { readDatabase } from '../../src/store/files/open-database.js';
import { cli, cliOk, sets } from '../helpers/cli.js';
import { releasedDatabase } from '../released/released-database.js';

const db = releasedDatabase();
const cwd = dirname(db);

const SETTINGS = {
  'attribution.dependence': 'one-factor',
  'currency.base': 'EUR',
  'currency.unit': 'millions',
};
const capital = (name, ...flags) => ['capital', name, '--db', db, ...sets(SETTINGS), ...flags];

test('capital buffers speaks in money on the headline basis, and is written, drawn and stored', async () => {
  const { stdout } = await cliOk(capital('buffers', '--es', '10%'), { cwd });
  const written = (name) => readFileSync(join(cwd, 'reports/capital-buffers', name), 'utf8');

  const { rows } = await readDatabase(db, (opened) =>
    opened.query(`
      SELECT rule, basis, currency, total.raise - sum(bank.raise) AS gap, shortfall
      FROM capital_buffers_rules AS total JOIN capital_buffers_banks AS bank USING (rule, basis, currency)
      GROUP BY rule, basis, currency, total.raise, shortfall`),
  );

  expect(stdout).toMatch(/SYNTHETIC[\s\S]*not default frequencies[\s\S]*It is now [\d.]+% \(€/);
  expect(stdout).toMatch(/for a tail loss .*tail loss after/s);
  expect(stdout).not.toMatch(/shortfall/i);
  expect(stdout).toMatch(/has equity +equal-pd +equal-shapley +least-total +equal-impact/);
  expect(written('banks.csv')).toMatch(/^rule,institution,debt,equity,raise,.*,basis\n/);
  expect(written('buffers.svg')).toMatch(/>€[\d.]+bn</);

  const met = {
    basis: 'calibrated',
    currency: 'EUR',
    gap: expect.closeTo(0, 6),
    shortfall: expect.closeTo(0.1, 6),
  };
  expect(rows).toMatchObject([met, met, met, met]);
});

test('with no target it recommends the equity gap, and the rules are refused', async () => {
  const strict = ['--set', 'equityGap.pd=0.00001'];
  const { stdout } = await cliOk(capital('buffers', ...strict), { cwd });
  const refused = await cli(capital('buffers', '--show', 'rules'), { cwd });

  const [header, ...lines] = readFileSync(join(cwd, 'reports/capital-gaps/banks.csv'), 'utf8')
    .trim()
    .split('\n');
  const total = lines.reduce((sum, line) => sum + Number(line.split(',')[1]), 0);

  expect(header).toMatch(/^institution,gap,gap_after_fall,equity,equity_ratio,needed_equity,/);
  expect(total).toBeGreaterThan(0);
  expect(stdout).toContain('0.001%, at its usual');
  expect(stdout).toContain(`should raise ${shortMoney(total, { base: 'EUR', unit: 'millions' })}`);
  expect(stdout).toMatch(/has equity +ratio +raise +would have +ratio then +raise after fall/);
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining('give --es')]);
});

test('--basis chooses the PDs, and one that the data lack is refused', async () => {
  const flags = ['--es', '50%', '--no-save', '--format', 'json', '--basis'];
  const { stdout } = await cliOk(capital('buffers', ...flags, 'merton'), { cwd });
  const refused = await cli(capital('search', '--basis', 'cds'), { cwd });

  expect(JSON.parse(stdout)[0]).toMatchObject({ basis: 'merton', raise: 0 });
  expect(refused.code).toBe(2);
  expect(refused.stderr).toContain('cds.csv');
});
