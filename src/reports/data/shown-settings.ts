import { settingValues } from '../../settings/result-settings.js';
import { resolveSettings, type SettingsInput } from '../../settings/settings.js';
import type { ShownSetting } from './report-data.js';

/** A value as `--set` takes it, where text needs no quotes. */
const unquoted = (json: string): string => (json.startsWith('"') ? JSON.parse(json) : json);

/**
 * A run's settings, each with the default that it departs from. A report is passed around, so it
 * shows those that bear on results, and no path or address.
 */
export function shownSettings(settings: SettingsInput): ShownSetting[] {
  const defaults = settingValues(resolveSettings());

  return [...settingValues(settings)].map(([key, value]) => ({
    key,
    value: unquoted(value),
    insteadOf: defaults.get(key) === value ? null : unquoted(defaults.get(key) ?? 'unset'),
  }));
}
