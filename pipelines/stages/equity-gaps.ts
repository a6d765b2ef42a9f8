import { lastOnOrBefore } from '../../src/core/calendar/day.js';
import { setApartIds, systemGaps } from '../../src/models/equity-gap/system-gaps.js';
import { usualFirms } from '../../src/models/equity-gap/usual-firm.js';
import type { Settings } from '../../src/settings/settings.js';
import type { Results } from '../../src/store/connection/table-data.js';
import type { LocalStage, StageContext } from './stage.js';

type GapSettings = Pick<Settings, 'equityGap'>;

const ROWS_PER_WRITE = 20_000;

function gapResults(context: StageContext<GapSettings, string[]>, days: number[]): Results {
  const { panel, keys, settings, knownOn } = context;
  const usualFirmOn = usualFirms(panel, settings);

  const rows = days.flatMap((t) =>
    systemGaps(panel, t, knownOn(panel.days[t]), settings, usualFirmOn).map((firm) => ({
      date: panel.days[t],
      institution_key: keys[firm.position],
      gap: firm.gap,
      gap_after_fall: firm.gapAfterFall,
      equity: firm.equity,
      needed_equity: firm.neededEquity,
      debt: firm.debt,
      usual_vol: firm.usualVol,
    })),
  );

  return { result_equity_gaps: rows };
}

export const equityGapStage: LocalStage<GapSettings, string[]> = {
  name: 'equity-gaps',
  revision: 1,
  tables: ['result_equity_gaps'],
  schedule: () => 'month-end',
  settings: ({ equityGap }) => ({ equityGap }),
  lookback: ({ equityGap }) => equityGap.window,
  otherInputs({ data, panel, settings }) {
    const setApartOn = setApartIds(data, panel, settings.pd.setApart);
    return (day) => setApartOn(lastOnOrBefore(panel.days, day));
  },
  daysPerTask: ({ panel }) => Math.ceil(ROWS_PER_WRITE / panel.institutions.length),
  results: gapResults,
};
