import { afterEach, beforeEach, expect, test } from 'vitest';
import { Database } from '../../src/store/connection/database.js';

let db: Database;
const stored = async () => (await db.query('FROM numbers')).rows.map(({ n }) => n);

beforeEach(async () => {
  db = await Database.open(':memory:', 'write', { threads: '1' });
  await db.run('CREATE TABLE numbers (n DOUBLE NOT NULL)');
});
afterEach(() => db.close());

test("a transaction's statements see the rows that it has added, in order", async () => {
  await db.transaction(async () => {
    await db.append('numbers', [{ n: 1 }]);
    await db.append('numbers', { n: Float64Array.of(2, 3) });
    await db.run('DELETE FROM numbers WHERE n = 2');
    await db.append('numbers', [{ n: 4 }]);
  });

  expect(await stored()).toEqual([1, 3, 4]);
});

test('rows keep their nulls in columns of every type, over several chunks', async () => {
  await db.run('CREATE TABLE mixed (x DOUBLE, i INTEGER, d DATE, b BOOLEAN, s VARCHAR)');
  const full = { x: 0.5, i: -7, d: 14137, b: true, s: 'text' };
  const empty = { x: Number.NaN, i: Number.NaN, d: null, b: undefined, s: null };
  await db.append(
    'mixed',
    Array.from({ length: 3000 }, (_, row) => (row % 3 ? full : empty)),
  );

  expect(
    (await db.query('SELECT *, count(*) AS n FROM mixed GROUP BY ALL ORDER BY n')).rows,
  ).toEqual([
    { x: null, i: null, d: null, b: null, s: null, n: 1000 },
    { ...full, d: '2008-09-15', n: 2000 },
  ]);
});

test.each([
  ['an infinite value', () => db.append('numbers', [{ n: -1 / 0 }]), /to numbers.*infinite/],
  ['a row that the table refuses', () => db.append('numbers', [{ n: null }]), /to numbers.*NULL/s],
  ['a column that it lacks', () => db.append('numbers', [{ m: 1 }]), /to numbers.*no column m/],
  ['any other failure', () => Promise.reject(new Error('stopped')), /stopped/],
])('%s undoes the whole transaction', async (_, fail, message) => {
  const failing = db.transaction(async () => {
    await db.append('numbers', [{ n: 1 }]);
    await fail();
  });
  await expect(failing).rejects.toThrow(message);

  await db.append('numbers', [{ n: 2 }]);
  expect(await stored()).toEqual([2]);
});
