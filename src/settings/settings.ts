import * as z from 'zod';
import { InputError } from '../core/input-error.js';
import { currencyOptions } from '../core/money/currency.js';
import { didYouMean } from '../core/parsing/did-you-mean.js';
import { attributionOptions } from '../models/attribution/options.js';
import { isAskedFor } from '../models/bases/choose-bases.js';
import { formulaOf } from '../models/bases/choose-formula.js';
import { basisOptions } from '../models/bases/options.js';
import { capitalOptions } from '../models/capital/options.js';
import { clearingOptions } from '../models/clearing/options.js';
import { equityGapOptions } from '../models/equity-gap/options.js';
import { gsibOptions } from '../models/gsib/options.js';
import { measureOptions } from '../models/measures/options.js';
import { mertonOptions } from '../models/merton/options.js';
import { networkOptions } from '../models/network/options.js';
import { scoreOptions } from '../models/scores/options.js';
import { watchOptions } from '../models/watch/options.js';
import { dayCountProblems } from './day-counts.js';
import { listSettings } from './list-settings.js';
import { fetchSettings } from './sections/fetch.js';
import { generalSettings } from './sections/general.js';
import { ingestSettings } from './sections/ingest.js';
import { operationSettings } from './sections/operations.js';
import { warningSettings } from './sections/warnings.js';

export const settingsSchema = z.strictObject({
  ...generalSettings,
  ...ingestSettings,
  ...currencyOptions,
  ...mertonOptions,
  ...networkOptions,
  ...basisOptions,
  ...scoreOptions,
  ...watchOptions,
  ...clearingOptions,
  ...attributionOptions,
  ...measureOptions,
  ...equityGapOptions,
  ...gsibOptions,
  ...capitalOptions,
  ...fetchSettings,
  ...operationSettings,
  ...warningSettings,
});

/** Every setting, with its default filled in. */
export type Settings = z.output<typeof settingsSchema>;

/** Settings as a user writes them: anything may be left out. */
export type SettingsInput = z.input<typeof settingsSchema>;

function unknownKey(path: string[], value: unknown): string {
  // `univers.top` fails at `univers`; the whole key is what the user typed, and what a suggestion
  // must match.
  const inner =
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.entries(value)[0]
      : undefined;
  if (inner) return unknownKey([...path, inner[0]], inner[1]);

  const key = path.join('.');
  const known = listSettings(settingsSchema).map((setting) => setting.key);
  const sameEnding = known.find((other) => other.endsWith(`.${path.at(-1)}`));
  const hint = didYouMean(key, known) || (sameEnding ? ` Did you mean "${sameEnding}"?` : '');

  return `unknown setting "${key}".${hint} \`sysrisk settings\` lists them all.`;
}

function describe(issue: z.core.$ZodIssue): string[] {
  const path = issue.path.map(String);
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => unknownKey([...path, key], issue.input?.[key]));
  }

  const name = path.length > 0 ? `setting ${path.join('.')}` : 'the settings';
  return [`${name}: ${issue.message}`];
}

/** Fills in the defaults that follow from other settings. */
function withDependentDefaults(settings: Settings, given: SettingsInput): Settings {
  const { basis, pd, alerts } = settings;
  if (basis && !isAskedFor(basis, pd)) {
    throw new InputError(
      `the setting basis is ${basis}, which pd.bases leaves out: add it there, or change basis`,
    );
  }

  const headline = given.pd?.headline ?? basis ?? pd.headline;
  return {
    ...settings,
    pd: { ...pd, headline, formula: formulaOf(pd, given.pd) },
    alerts: { ...alerts, basis: given.alerts?.basis ?? basis ?? alerts.basis },
  };
}

/**
 * Fills in the defaults. Throws an InputError that names every unknown key and bad value.
 *
 * @example resolveSettings({ universe: { top: 10 } }).merton.beta // 'bounded'
 */
export function resolveSettings(input: SettingsInput = {}): Settings {
  const result = settingsSchema.safeParse(input, { reportInput: true, jitless: true });
  if (!result.success) throw new InputError(result.error.issues.flatMap(describe).join('\n'));

  const problems = dayCountProblems(result.data);
  if (problems.length > 0) throw new InputError(problems.join('\n'));

  return withDependentDefaults(result.data, input);
}
