// Whole runs beside the NumPy baseline, printed as the tables of docs/performance.md.
// `npm run bench pipeline [WORKLOAD...]` runs only some. With `trial` among them, the benchmark
// tries itself on small synthetic systems.
import { join } from 'node:path';
import { syntheticSystem } from '../../src/demo/synthetic-system.js';
import { writeSyntheticFolder } from '../../src/demo/write-synthetic-folder.js';
import { copyPanelWithSpreads, sharedData } from '../helpers/shared-data.js';
import { folder, medians, SCORES_ONLY, timeFreshRun, timeProcess } from './measure-run.js';
import { firstRunAndNight } from './nights.js';

/** The targets are multiples of the baseline's time on the real panel. */
const WORKLOADS = {
  default: { title: 'the real panel, default run with CDS', ratio: 4 },
  night: { title: 'a night on it, given whole files', ratio: 0.4 },
  scores: { title: 'its scores and links alone', ratio: 0.7 },
  wide: { title: '500 synthetic banks over 5,000 days, first run', ratio: 6, gigabytes: 1.2 },
  'wide-night': { title: 'a night on those, given whole files', ratio: 1 },
};

const MERTON_SCORES = { ...SCORES_ONLY, 'pd.bases': '["merton"]' };

const isTrial = process.argv.includes('trial');
const named = process.argv.slice(2).filter((name) => name !== 'trial');
const wanted = named.length > 0 ? named : Object.keys(WORKLOADS);

const unknown = wanted.find((name) => !Object.hasOwn(WORKLOADS, name));
if (unknown) {
  const known = Object.keys(WORKLOADS).join(', ');
  console.error(`There is no workload "${unknown}". There are: ${known}.`);
  process.exit(2);
}

const [real, spreads, script] = ['data/us-financials', 'data/us-cds', 'baseline/scores.py'].map(
  (path) => sharedData(path),
);
if (![real, spreads, script].every(({ present }) => present)) process.exit();

// These pin old kernels on some machines, and would slow the baseline.
const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
const baseline = (...args) => timeProcess('python3', [script.path, ...args], env);

async function synthetic(name, options) {
  const data = join(folder, name);
  await writeSyntheticFolder(syntheticSystem({ interbank: false, ...options }), data);
  return data;
}

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const printHeader = (...cells) =>
  console.log(`\n| ${cells.join(' | ')} |\n${'|---'.repeat(cells.length)}|`);

const time = ({ seconds }) => `${seconds.toFixed(1)} s`;
const memory = ({ megabytes }) => `${Math.round(megabytes).toLocaleString('en-US')} MB`;

function printAgainst({ title, ratio: target, gigabytes }, run) {
  const ratio = run.seconds / run.baseline.seconds;
  const fits = gigabytes === undefined || run.megabytes <= 1024 * gigabytes;

  printRow(
    title,
    time(run),
    time(run.baseline),
    ratio.toFixed(2),
    memory(run),
    `${target}${gigabytes ? `, and ${gigabytes} GB` : ''}`,
    ratio <= target && fits ? 'yes' : 'no',
  );
}

/** The seconds of each phase. What follows the last is the reports. */
function phasesOf({ phaseEnds, seconds }) {
  const ends = [...phaseEnds, ['write the reports and the summary', seconds]];
  return new Map(ends.map(([name, end], at) => [name, end - (ends[at - 1]?.[1] ?? 0)]));
}

function printPhases(runs) {
  const columns = Object.values(runs).map(phasesOf);

  printHeader('seconds', ...Object.keys(runs));
  for (const name of columns[0].keys()) {
    printRow(name, ...columns.map((phases) => phases.get(name).toFixed(2)));
  }
}

const small = { institutions: 5, days: 420, spreads: true };
const panel = isTrial ? await synthetic('small', small) : real.path;
const runs = {};
let lastBaseline = null;

/** A machine's speed drifts, so a workload is set beside the baseline just before and after it. */
function timeWorkload(name, workload, rounds) {
  const before = lastBaseline ?? baseline(panel);
  const [run] = medians([workload], isTrial ? 1 : rounds);
  lastBaseline = baseline(panel);

  runs[name] = { ...run, baseline: { seconds: (before.seconds + lastBaseline.seconds) / 2 } };
}

/** A night needs the first run, so that is timed whenever either is wanted. */
async function timeFirstAndNight(names, makeData, nights) {
  if (!names.some((name) => wanted.includes(name))) return;

  const { first, night } = firstRunAndNight(names[0], await makeData());
  timeWorkload(names[0], first, 1);
  if (wanted.includes(names[1])) timeWorkload(names[1], night, nights);
}

const withSpreads = () => (isTrial ? panel : copyPanelWithSpreads(join(folder, 'with-spreads')));
const wide = () => synthetic('wide', isTrial ? small : { institutions: 500, days: 5000 });

await timeFirstAndNight(['default', 'night'], withSpreads, 5);
if (wanted.includes('scores')) timeWorkload('scores', () => timeFreshRun(panel, MERTON_SCORES), 3);
await timeFirstAndNight(['wide', 'wide-night'], wide, 3);

printHeader('workload', 'time', 'baseline', 'ratio', 'peak memory', 'target', 'met');
for (const [name, run] of Object.entries(runs)) printAgainst(WORKLOADS[name], run);
printPhases(runs);
