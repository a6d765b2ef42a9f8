import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { parseString, writeToString } from 'fast-csv';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/input-error.js';
import { inspectInputs } from '../../src/ingest/checks/check-inputs.js';
import { csvRows, splitPlainLine } from '../../src/ingest/decode/csv-rows.js';
import { chain } from '../../src/ingest/decode/sheet.js';
import { readDataFolder } from '../../src/ingest/read-data-folder.js';
import { readExposures } from '../../src/ingest/tables/read-exposures.js';
import { readMatrix } from '../../src/ingest/tables/read-matrix.js';
import { readTable } from '../../src/ingest/tables/read-table.js';
import { isoDay } from '../../src/ingest/values/parse-date.js';
import { parsePlainNumber } from '../../src/ingest/values/parse-number.js';
import { resolveSettings } from '../../src/settings/settings.js';
import { csv, folder, PRICES, TIDY, wide, xlsx } from './panel.js';

const text = (...characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 12 });

test('the fast split agrees with fast-csv', () =>
  fc.assert(
    fc.asyncProperty(text('a', '1', ',', ',', '"', ' '), async (rest) => {
      const line = `x,${rest}`;
      const cells = splitPlainLine(line, ',');
      fc.pre(cells !== null);

      const [expected] = await parseString(line, { trim: true }).toArray();
      expect(cells.map((cell) => cell.trim())).toEqual(expected);
    }),
    { numRuns: 300 },
  ));

test('what fast-csv writes is read back, however the text is cut into pieces', () => {
  const rows = fc.array(fc.tuple(fc.constant('x'), text('a', ',', '"', '\n'), text('b', '"')), {
    minLength: 1,
  });

  return fc.assert(
    fc.asyncProperty(rows, fc.integer({ min: 1, max: 30 }), async (written, size) => {
      const pieces = (await writeToString(written)).match(new RegExp(`.{1,${size}}`, 'gs'));
      const found = [];
      for await (const batch of csvRows(chain(pieces, []), ',', 1000)) found.push(...batch.rows);
      expect(found).toEqual(written);
    }),
  );
});

test('the fast number parser agrees with Number to the last bit', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,10}(\.\d{1,10})?$/), (digits) => {
      expect(parsePlainNumber(digits, 46)).toBe(Number(digits));
    }),
    { numRuns: 2000 },
  );
});

test('YYYY-MM-DD is read as Date reads it, if there is such a day', () => {
  const parts = [fc.integer({ min: 1900, max: 2199 }), fc.nat(13), fc.nat(32)];

  fc.assert(
    fc.property(...parts, (...numbers) => {
      const text = numbers.map((number) => String(number).padStart(2, '0')).join('-');
      const date = new Date(text);
      const exists = date.toJSON()?.startsWith(text);

      expect(isoDay(text)).toBe(exists ? date.getTime() / 86_400_000 : null);
    }),
    { numRuns: 2000 },
  );
});

const small = Object.fromEntries(
  Object.entries(TIDY).map(([name, rows]) => [name, csv(rows.slice(0, 13))]),
);
const book = await xlsx({ Prices: TIDY['prices.csv'].slice(0, 8) });

async function parquet() {
  const dir = folder(small);
  const db = await (await DuckDBInstance.create()).connect();
  await db.run(`COPY (FROM '${dir}/prices.csv') TO '${dir}/p' (FORMAT parquet)`);
  db.closeSync();

  return readFileSync(join(dir, 'p'));
}

const fact = { units: { USD: [{ end: '2007-06-30', filed: '2007-08-01', val: 5 }] } };
const SAMPLES = [
  ...Object.entries(small),
  [
    'caps.csv',
    csv(
      wide(PRICES.slice(0, 12), (r) => r.cap),
      ';',
    ),
  ],
  [
    'y.csv',
    'Price,Close,Adj Close\nTicker,NA,NA\nDate,,\n2007-11-01 00:00:00-04:00,"1,040.5",40\n',
  ],
  ['c.csv', 'PERMNO,date,TICKER,PRC,RET,SHROUT\n1,20071101,B,-4.5,C,10\n1,20071102,B,4,-99,10\n'],
  ['f.csv', 'gvkey,datadate,tic,rdq,atq,ltq\n001,30/09/2007,B,20/10/2007,5,4\n'],
  ['institutions.csv', 'institution,name,exit_date\nAAA,"A ""B"", C",Oct 3 2007\n'],
  ['exposures.csv', ',AAA,NA\nAAA,0,1\nNA,2,0\n'],
  ['NA.json', JSON.stringify({ cik: 1, facts: { 'us-gaap': { Liabilities: fact } } })],
  ['p.csv.gz', gzipSync(small['prices.csv'])],
  ['p.parquet', await parquet()],
  ['p.xlsx', book],
  ['inner.xlsx', unzipSync(book)['xl/worksheets/sheet1.xml']],
].map(([name, content]) => [name, Buffer.from(content)]);

const insertion = fc.oneof(
  fc
    .constantFrom(
      '',
      ',',
      ';',
      '"',
      '\n',
      '\r',
      '\0',
      '-',
      '.',
      '%',
      'e9',
      '9999',
      '__proto__',
      'constructor',
      '<',
      '{',
    )
    .map(Buffer.from),
  fc.uint8Array({ maxLength: 4 }),
);
const edit = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 0, 1, 1, 4, 30, 1e6), insertion);

function mangle(bytes, [place, removed, inserted]) {
  const at = place % (bytes.length + 1);
  return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
}

test('a mangled file ends in a sound result or an input error', { timeout: 600_000 }, () => {
  const settings = resolveSettings();
  const dir = folder({ 'x_market.csv': small['market.csv'], 'x_rates.csv': small['rates.csv'] });
  const spec = { date: { type: 'date' }, price: { type: 'number' } };

  const readers = [
    async () => {
      const { data } = await readDataFolder(dir, settings);
      inspectInputs(data, settings);

      expect(
        data.prices.price.some((price) => price <= 0 || price === Number.POSITIVE_INFINITY),
      ).toBe(false);

      expect(data.prices.date.every((day) => Math.abs(day) < 1e5)).toBe(true);
    },
    (path) => readTable(path, spec),
    readMatrix,
    readExposures,
  ];

  return fc.assert(
    fc.asyncProperty(
      fc.noBias(fc.nat(SAMPLES.length - 1)),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      async (sample, edits) => {
        const [name, original] = SAMPLES[sample];
        const bytes = edits.reduce(mangle, original);
        const path = join(dir, name);

        writeFileSync(
          path,
          name === 'inner.xlsx'
            ? zipSync({ ...unzipSync(book), 'xl/worksheets/sheet1.xml': bytes })
            : bytes,
        );

        try {
          for (const reader of readers) {
            await reader(path).catch((error) =>
              expect(error, error.stack).toBeInstanceOf(InputError),
            );
          }
        } finally {
          rmSync(path);
        }
      },
    ),
    { numRuns: Number(process.env.MANGLED_FILES ?? 200), endOnFailure: true },
  );
});
