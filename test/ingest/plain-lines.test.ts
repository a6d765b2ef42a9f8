import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileOptions } from '../../src/ingest/common/file-options.js';
import { Findings } from '../../src/ingest/common/findings.js';
import { csvRows } from '../../src/ingest/decode/csv-rows.js';
import { chain } from '../../src/ingest/decode/sheet.js';
import { isoDay } from '../../src/ingest/values/parse-date.js';
import { readColumns } from '../../src/ingest/values/read-columns.js';
import { resolveSettings } from '../../src/settings/settings.js';

const options = fileOptions(resolveSettings({}).ingest, 'prices.csv');

const mostly = (usual, ...odd) =>
  fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...odd));

const CELLS = {
  date: mostly(['2020-02-29', '1969-12-31'], '2021-02-29', '31.01.2020', ' 2020-01-02', '', '9:30'),
  text: mostly(['JPM', 'Société Générale'], '', ' C', 'Total', '# note'),
  number: mostly(['1.5', '-20', '0.12345678901234567'], '', 'n/a', '4%', '1,5', '1e3', 'x', '-'),
};

const table = fc
  .shuffledSubarray(['date', 'text', 'number', 'number'], { minLength: 4 })
  .chain((types) => {
    const row = fc.tuple(...types.map((type) => CELLS[type])).map((cells) => cells.join(';'));
    const odd = fc.constantFrom('', 'Source: a vendor', '2020-01-03', '1;2;3;4;5', types.join(';'));
    const lines = fc.array(fc.oneof({ weight: 10, arbitrary: row }, odd), { size: 'medium' });
    return fc.tuple(fc.constant(types), lines);
  });

async function read(types, rest) {
  const findings = new Findings();
  const columns = types.map((type, index) => ({
    index,
    label: type,
    type,
    required: type !== 'number',
  }));
  const sheet = { name: null, format: '', delimiter: ';', head: { rows: [], lines: [] }, rest };
  const request = { source: 'prices.csv', header: types, firstRow: 0, columns, options };

  const found = await readColumns(sheet, request, findings);
  return { found, problems: findings.problems, issues: findings.issues };
}

test('lines that are read in place give the values and findings of their split cells', () =>
  fc.assert(
    fc.asyncProperty(table, async ([types, lines]) => {
      const text = lines.map((line) => `${line}\n`).join('');
      const plain = csvRows(chain(text.match(/.{1,200}/gs) ?? [], []), ';', 1000);
      const split = {
        rows: lines.map((line) => line.split(';')),
        lines: lines.map((_, at) => at + 1),
      };

      expect(await read(types, plain)).toEqual(await read(types, [split]));
    }),
    { numRuns: 200 },
  ));

test('YYYY-MM-DD is read as Date reads it, if there is such a day', () => {
  const parts = [fc.integer({ min: 1900, max: 2199 }), fc.nat(13), fc.nat(32)];

  fc.assert(
    fc.property(...parts, (...numbers) => {
      const text = numbers.map((number) => String(number).padStart(2, '0')).join('-');
      const date = new Date(text);
      const exists = date.toJSON()?.startsWith(text);

      expect(isoDay(`x,${text},y`, 2, 12)).toBe(exists ? date.getTime() / 86_400_000 : null);
    }),
    { numRuns: 2000 },
  );
});
