import { expect, test } from 'vitest';
import { Fingerprints } from '../../pipelines/run/fingerprints.js';
import { readDataFolder, resolveSettings } from '../../src/index.js';
import { basisInputs } from '../../src/models/bases/basis-inputs.js';
import { alignPanel } from '../../src/models/merton/panel.js';

// If these differ on another Node.js, or after a change, the next run redoes every stored date, and
// drops those of any stage that is switched off.
test('the fingerprints of the same inputs are the same on every version of Node.js', async () => {
  const { data } = await readDataFolder('test/reference/synthetic-panel');
  const settings = resolveSettings();
  const panel = alignPanel(data, settings.merton);

  const value = Float64Array.from(panel.days, (_, t) => (50 + t) / 1e4);
  const spreads = new Map([[data.institutions[0].id, { date: panel.days, value }]]);

  const stage = { revision: 1, lookback: () => Number.POSITIVE_INFINITY };
  const found = ['merton', 'calibrated', 'cds'].map((basis) => {
    const inputs = {
      settings: { merton: { carryForwardDays: 5 }, network: { window: 250 } },
      basisInputs: basisInputs(basis, { ...data, spreads }, panel, settings),
    };

    return new Fingerprints(panel).of(stage, inputs)(panel.days.length - 1);
  });

  expect(found).toMatchInlineSnapshot(`
    [
      237371757213221,
      95245166794058,
      214285454872706,
    ]
  `);
});
