import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Database } from '../../src/store/connection/database.js';
import { loadDatedRows } from '../../src/store/inputs/dated-rows.js';

const TABLE = { name: 'versions', owner: 'owner', figures: ['never', 'figure'] };

let db: Database;
beforeAll(async () => {
  db = await Database.open(':memory:', 'write', { threads: '1' });
  await db.run(`CREATE TABLE versions (
    run_id INTEGER, removed BOOLEAN, owner INTEGER, date DATE, never DOUBLE, figure DOUBLE)`);
});
afterAll(() => db.close());

const versions = fc.uniqueArray(
  fc.record({
    run_id: fc.integer({ min: 1, max: 3 }),
    removed: fc.constantFrom(false, false, true),
    owner: fc.nat(3),
    date: fc.nat(4),
    figure: fc.option(fc.nat(99)),
  }),
  { selector: ({ run_id, owner, date }) => `${run_id} ${owner} ${date}`, size: 'medium' },
);

const CURRENT = `
  SELECT owner, date, figure FROM versions WHERE run_id <= $run
  QUALIFY run_id = max(run_id) OVER (PARTITION BY owner, date) AND NOT removed ORDER BY date`;

test('the rows loaded are the newest versions up to a run, as SQL finds them', () =>
  fc.assert(
    fc.asyncProperty(
      versions,
      fc.shuffledSubarray([-1, 0, 1, 2, 3, 9]),
      fc.nat(3),
      async (rows, owners, run) => {
        await db.run('DELETE FROM versions');
        await db.append('versions', rows);

        const current = await db.rows(CURRENT, { run });
        const own = owners.map((owner) => current.filter((row) => row.owner === owner));
        const { starts, date, values } = await loadDatedRows(db, TABLE, owners, run);

        expect(owners.map((_, at) => starts[at + 1] - starts[at])).toEqual(
          own.map((one) => one.length),
        );
        expect([date, ...values].map((column) => [...column])).toEqual([
          own.flat().map((row) => row.date),
          own.flat().map(() => Number.NaN),
          own.flat().map((row) => row.figure ?? Number.NaN),
        ]);
      },
    ),
    { numRuns: 40 },
  ));

test('a stream that fails on its way says why, and does not pass for a shorter result', async () => {
  const sql = "SELECT if(range < 900000, 1, error('unreadable'))::INTEGER FROM range(1000000)";
  let given = 0;
  const streaming = Database.stream(db, { sql, parameters: {}, rows: 1e6 }, ([part]) => {
    given += part.length;
  });

  await expect(streaming).rejects.toThrow(/unreadable/);
  expect(given).toBeGreaterThan(0);
});
