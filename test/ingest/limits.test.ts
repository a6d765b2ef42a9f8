import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { readDataFolder } from '../../src/ingest/read-data-folder.js';
import { readJson } from '../../src/ingest/systems/read-json.js';
import { loadSettings } from '../../src/settings/load-settings.js';
import { resolveSettings } from '../../src/settings/settings.js';
import { BIN } from '../helpers/cli.js';
import { scratch } from '../helpers/scratch.js';

const HEADER = 'date,institution,price,market_cap\n';

function fileOf(name, content) {
  const dir = scratch();
  writeFileSync(join(dir, name), content);
  return { dir, path: join(dir, name) };
}

/** Gzip files may be joined end to end, so one megabyte is packed once and repeated. */
function gzipOfRows(megabytes) {
  const megabyte = gzipSync('2024-01-02,AAAAAAAA,10.5,100000\n'.repeat(1 << 15));
  return Buffer.concat([gzipSync(HEADER), ...Array(megabytes).fill(megabyte)]);
}

describe('under a cap on memory', () => {
  function check(dir, { dataMegabytes, heapMegabytes }, ...args) {
    const node = [process.execPath, `--max-old-space-size=${heapMegabytes}`, BIN];
    const shell = ['-c', `ulimit -d ${1024 * dataMegabytes}; exec "$@"`, '-'];
    const { status, stdout } = spawnSync('bash', [
      ...shell,
      ...node,
      'check',
      '--data',
      dir,
      ...args,
    ]);
    return [status, String(stdout)];
  }

  test('a small gzip of too many rows is refused by its limit', () => {
    const { dir } = fileOf('prices.csv.gz', gzipOfRows(1100));

    // Node.js 24 reserves half a gigabyte as it starts.
    const cap = { dataMegabytes: 900, heapMegabytes: 100 };

    expect(check(dir, cap, '--set', 'ingest.limits.fileMegabytes=1000')).toEqual([
      2,
      expect.stringContaining('limit of 1000 MB (ingest.limits.fileMegabytes)'),
    ]);
  });

  test('names that would fill the heap are refused', () => {
    const rows = Array.from(
      { length: 150_000 },
      (_, i) => `2024-01-02,${'A'.repeat(900)}${i},1,1\n`,
    );
    const { dir } = fileOf('prices.csv', HEADER + rows.join(''));

    expect(check(dir, { dataMegabytes: 1000, heapMegabytes: 128 })).toEqual([
      2,
      expect.stringContaining('more rows than fit in memory'),
    ]);
  });

  test('rows within the limits that a container has no room for are refused', async () => {
    const { dir } = fileOf('prices.csv.gz', gzipOfRows(500));
    const container = vi.spyOn(process, 'constrainedMemory').mockReturnValue(30 << 20);

    await expect(
      readDataFolder(dir, resolveSettings({})).finally(() => container.mockRestore()),
    ).rejects.toThrow('more rows than fit in memory');
  });
});

describe('deeply nested JSON is refused', () => {
  const nested = `{"a":${'['.repeat(100_000)}${']'.repeat(100_000)},"b":1}`;
  const { dir, path } = fileOf('prices.json', nested);

  test.each([
    ['as data', () => readDataFolder(dir, resolveSettings({}))],
    ['as a system', async () => readJson(path, resolveSettings({}).ingest)],
    ['as settings', async () => loadSettings({ config: path })],
  ])('%s', async (_, read) => {
    await expect(read()).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining('nested more than 100 deep'),
    });
  });

  test('as the key of a setting', () => {
    expect(() => loadSettings({ set: [`${'a.'.repeat(20_000)}b=1`] })).toThrow('unknown setting');
  });

  test('but brackets in a string are no nesting', async () => {
    const text = `\\"${'['.repeat(200)}`;
    expect(
      await readJson(
        fileOf('a.json', JSON.stringify([text, text])).path,
        resolveSettings({}).ingest,
      ),
    ).toEqual([text, text]);
  });
});

describe('a settings file', () => {
  const text = '{"data": "données"}';

  test('in Windows-1252 is refused', () => {
    const { path } = fileOf('settings.json', Buffer.from(text, 'latin1'));
    expect(() => loadSettings({ config: path })).toThrow(/settings\.json.*save it as UTF-8/);
  });

  test.each([
    Buffer.from(`\uFEFF${text}`),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  ])('in Unicode is read %#', (bytes) => {
    const { dir, path } = fileOf('settings.json', bytes);
    expect(loadSettings({ config: path }).data).toBe(join(dir, 'données'));
  });
});
