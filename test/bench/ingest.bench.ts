// Reading and checking synthetic price files. Each size runs in a process of its own, for its peak
// memory.
// Usage: npx tsx test/bench/ingest.bench.ts [ROWS...]
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const library = (path) =>
  JSON.stringify(new URL(`../../dist/src/${path}.js`, import.meta.url).href);
const MEASURE = `
  import { readDataFolder } from ${library('ingest/read-data-folder')};
  import { inspectInputs } from ${library('ingest/checks/check-inputs')};
  import { resolveSettings } from ${library('settings/settings')};
  const settings = resolveSettings();
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const { data } = await readDataFolder(process.argv[1], settings);
  const [read, { user, system }] = [performance.now(), process.cpuUsage(cpu)];
  inspectInputs(data, settings);
  console.log(JSON.stringify({ rows: data.prices.date.length, read: (read - start) / 1e3, cpu: (user + system) / 1e6,
    check: (performance.now() - read) / 1e3, megabytes: process.resourceUsage().maxRSS / 1024 }));`;

const TARGETS = new Map([
  [88_000, 'about 0.15 s'],
  [1_200_000, 'under 2 s'],
  [2_000_000, 'under 30 s and 1 GB'],
  [20_000_000, 'no more a row than 2 million'],
]);
const DAYS = 4400;

function writePrices(path, rows) {
  const prices = Array.from({ length: Math.ceil(rows / DAYS) }, (_, i) => 20 + (i % 80));
  writeFileSync(path, 'date,institution,price,market_cap\n');

  for (let day = 0, row = 0; row < rows; day++) {
    const date = new Date(Date.UTC(2000, 0, 3 + day + 2 * Math.floor(day / 5)))
      .toISOString()
      .slice(0, 10);

    const lines = prices.slice(0, rows - row).map((_, i) => {
      prices[i] = Math.max(1, prices[i] * (1 + 0.02 * Math.sin((day + 1) * (i + 1) * 12.9898)));
      return `${date},SYN${i},${prices[i].toFixed(3)},${(prices[i] * 1234.5).toFixed(2)}\n`;
    });

    appendFileSync(path, lines.join(''));
    row += lines.length;
  }
}

for (const rows of process.argv.length > 2 ? process.argv.slice(2).map(Number) : TARGETS.keys()) {
  const dir = mkdtempSync(join(tmpdir(), 'sysrisk-bench-'));
  try {
    writePrices(join(dir, 'prices.csv'), rows);

    const result = JSON.parse(
      execFileSync(process.execPath, ['--input-type=module', '-e', MEASURE, dir]),
    );

    const perRow = ((1e6 * result.read) / result.rows).toFixed(2);
    console.log(
      `${result.rows} rows: read in ${result.read.toFixed(2)} s (${result.cpu.toFixed(2)} s of CPU, ${perRow} µs a row), ` +
        `checked in ${result.check.toFixed(2)} s, peak ${result.megabytes.toFixed(0)} MB; target: ${TARGETS.get(rows) ?? 'none'}`,
    );
  } finally {
    rmSync(dir, { recursive: true });
  }
}
