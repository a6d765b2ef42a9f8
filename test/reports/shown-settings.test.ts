import { expect, test } from 'vitest';
import { shownSettings } from '../../src/reports/data/shown-settings.js';
import { resolveSettings } from '../../src/settings/settings.js';

test('the page lists every setting that bears on results, with the default that it departs from', () => {
  const settings = resolveSettings({
    watch: { pd: 0.05 },
    gsib: { against: 'panel' },
    merton: { assetReturns: 'raw' },
  });

  expect(shownSettings(settings).filter(({ insteadOf }) => insteadOf !== null)).toEqual([
    { key: 'gsib.against', value: 'panel', insteadOf: 'unset' },
    { key: 'merton.assetReturns', value: 'raw', insteadOf: 'like-for-like' },
    { key: 'watch.pd', value: '0.05', insteadOf: '0.02' },
  ]);
});

test('the page lists no path or address', () => {
  const settings = resolveSettings({
    data: 'private/data',
    db: 'private/risk.duckdb',
    out: 'private/reports',
    webhook: { url: 'http://127.0.0.1/private' },
  });

  expect(JSON.stringify(shownSettings(settings))).not.toContain('private');
});
