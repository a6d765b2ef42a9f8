import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lastOnOrBefore } from '../../../src/core/calendar/day.js';
import { parseDay, readDataFolder, resolveSettings } from '../../../src/index.js';
import { equityGap, equityGaps } from '../../../src/models/equity-gap/equity-gap.js';
import { usualFirms } from '../../../src/models/equity-gap/usual-firm.js';
import { equityOf } from '../../../src/models/merton/invert.js';
import { invertPanel } from '../../../src/models/merton/invert-panel.js';
import { alignPanel } from '../../../src/models/merton/panel.js';
import { median } from '../../../src/numerics/median.js';
import { normalCdf } from '../../../src/numerics/normal.js';
import { expectClose } from '../../helpers/close.js';
import { sharedData } from '../../helpers/shared-data.js';
import { SHORT_WINDOWS, smallSystem } from '../../helpers/small-system.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test('assets plus the gap give the wanted chance of insolvency, or less with no gap', () => {
  const drawn = fc.record({
    distance: between(-3, 6),
    usualVol: between(0.003, 0.3),
    rate: between(-0.01, 0.08),
    horizon: between(0.5, 3),
  });

  const property = fc.property(drawn, ({ distance, usualVol, rate, horizon }) => {
    const vol = usualVol * Math.sqrt(horizon);
    const atDistanceZero = 100 * Math.exp(-rate * horizon + (vol * vol) / 2);
    const assetValue = atDistanceZero * Math.exp(vol * distance);
    const terms = { debt: 100, rate, horizon };
    const { equity } = equityOf({ assetValue, assetVol: usualVol }, terms);

    const gap = equityGap({ ...terms, equity, usualVol }, 0.001);
    const pd = normalCdf(-Math.log((assetValue + gap) / atDistanceZero) / vol);
    expectClose(pd, Math.min(0.001, normalCdf(-distance)), 1e-6);
  });

  fc.assert(property, { seed: 1 });
});

test('the gap closes at the needed equity, and a fall is a lower equity', () => {
  const firm = { equity: 3, debt: 100, rate: 0, usualVol: 0.02 };
  const { gap, gapAfterFall, neededEquity } = equityGaps(firm, { pd: 0.001, priceFall: 0.5 });

  expect(gap).toBeCloseTo(3.46, 2);
  expect(gapAfterFall).toBe(equityGap({ ...firm, equity: 1.5 }, 0.001));
  expect(equityGap({ ...firm, equity: 1.001 * neededEquity }, 0.001)).toBe(0);
  expect(equityGap({ ...firm, equity: 0.999 * neededEquity }, 0.001)).toBeGreaterThan(0);
});

test('the usual volatility is the same however few days were inverted', () => {
  const settings = resolveSettings(SHORT_WINDOWS);
  const aligned = alignPanel(smallSystem(), settings.merton);
  const last = aligned.days.length - 1;

  const [whole, night] = [0, last].map((from) => {
    const panel = invertPanel(aligned, settings, from);
    return panel.institutions.map((_, i) => usualFirms(panel, settings)(i, last));
  });

  expect(night).toEqual(whole);
  expect(whole.filter((firm) => firm === null)).toHaveLength(1);
});

test.each([1, 7, 100])(
  'a window that is moved on by %i days gives the median of its days',
  (step) => {
    const settings = resolveSettings({ ...SHORT_WINDOWS, equityGap: { window: 40 } });
    const panel = invertPanel(alignPanel(smallSystem(), settings.merton), settings);
    const usualFirmOn = usualFirms(panel, settings);

    for (const [i, { assetVol }] of panel.institutions.entries()) {
      const days = [...panel.days.keys()].filter((t) => t % step === 0 && assetVol[t] > 0);
      const windows = days.map((t) => assetVol.subarray(Math.max(0, t - 39), t + 1));

      expect(days.map((t) => usualFirmOn(i, t).usualVol)).toEqual(
        windows.map((vols) => median(vols.filter((vol) => vol > 0))),
      );
    }
  },
);

describe.each(['us-financials', 'us-2023'])('on %s', (name) => {
  const { path, present } = sharedData(`data/${name}`);

  test.skipIf(!present)('the gaps are those of an independent implementation', async () => {
    const settings = resolveSettings();
    const aligned = alignPanel((await readDataFolder(path)).data, settings.merton);
    const panel = invertPanel(aligned, settings, aligned.days.length - 1);

    const text = readFileSync(join(`${path}-expected`, 'calibrated.csv'), 'utf8');
    const rows = text
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));

    const gaps = rows.map(([date, id]) => {
      const i = panel.institutions.findIndex((series) => series.id === id);
      const firm = usualFirms(panel, settings)(i, lastOnOrBefore(panel.days, parseDay(date)));
      return equityGap(firm, settings.equityGap.pd);
    });

    expectClose(
      gaps,
      rows.map((row) => Number(row[6])),
      1e-6,
    );
  });
});
