import { equityGap } from '../../src/models/equity-gap/equity-gap.js';
import { usualFirms } from '../../src/models/equity-gap/usual-firm.js';
import { stepWatch } from '../../src/models/watch/step-watch.js';
import type { WatchDay, WatchState } from '../../src/models/watch/watch-day.js';
import { WEEK } from '../../src/models/watch/watched-firm.js';
import { watchedFirms } from '../../src/models/watch/watched-firms.js';
import type { Settings } from '../../src/settings/settings.js';
import type { Database } from '../../src/store/connection/database.js';
import type { Results } from '../../src/store/connection/table-data.js';
import { readWatchState } from '../../src/store/results/watch-list.js';
import { entryRows, eventRow, systemRow } from '../../src/store/results/watch-rows.js';
import type { LocalStage, StageContext } from './stage.js';
import { type WatchInputs, watchInputs } from './watch-inputs.js';

type OwnSettings = Pick<Settings, 'watch' | 'equityGap'>;
type Context = StageContext<OwnSettings, WatchInputs>;

const FIRM_DAYS_PER_WRITE = 250_000;

/** Steps through the days, starting from the stored list wherever the day before is not at hand. */
async function followList(context: Context, days: number[], db: Database): Promise<WatchDay[]> {
  const { panel, basisInputs, settings, knownOn } = context;
  const firmsOn = watchedFirms(panel, basisInputs, settings.merton);

  const lists: WatchDay[] = [];
  for (const [at, t] of days.entries()) {
    let before: WatchState | undefined = lists.at(-1);
    if (t > 0 && days[at - 1] !== t - 1) before = await readWatchState(db, panel.days[t - 1]);

    const date = panel.days[t];
    const { exited, addRatios } = knownOn(date);
    const firms = firmsOn(t, exited);
    addRatios(firms);

    lists.push(stepWatch(date, firms, before, settings.watch));
  }

  return lists;
}

async function watchResults(context: Context, days: number[], db: Database): Promise<Results> {
  const { panel, settings } = context;
  const lists = await followList(context, days, db);

  const places = new Map(panel.institutions.map(({ id }, i) => [id, i]));
  const usualFirmOn = usualFirms(panel, settings);
  const gapOf = (id: string, t: number): number => {
    const firm = usualFirmOn(places.get(id) ?? Number.NaN, t);
    return firm ? equityGap(firm, settings.equityGap.pd) : Number.NaN;
  };

  return {
    result_watch_days: lists.map(({ system }) => systemRow(system)),
    result_watch_entries: lists.flatMap((list, at) => entryRows(list, (id) => gapOf(id, days[at]))),
    result_watch_events: lists.flatMap(({ system, events }) =>
      events.map((event) => eventRow(system.date, event)),
    ),
  };
}

/** A firm can stay on the list for years, so each day depends on the whole history before it. */
export const watchStage: LocalStage<OwnSettings, WatchInputs> = {
  name: 'watch',
  revision: 2,
  tables: ['result_watch_days', 'result_watch_entries', 'result_watch_events'],
  schedule: ({ bases }) => (bases.includes('calibrated') ? 'daily' : 'none'),
  settings: ({ watch, equityGap }) => ({ watch, equityGap }),
  inputBasis: () => 'calibrated',
  lookback: () => Number.POSITIVE_INFINITY,
  pdDaysBefore: WEEK,
  otherInputs: watchInputs,
  daysPerTask: ({ panel }) => Math.ceil(FIRM_DAYS_PER_WRITE / panel.institutions.length),
  results: watchResults,
};
