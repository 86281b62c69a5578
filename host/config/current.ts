import { isAbsent } from '../store/stamp.ts';
import { configFileOf, resolveSettings } from './resolve.ts';
import type { Environment, Settings } from './settings.ts';

/** As `loadSettings`. Most users have no configuration file, and then no parser is loaded. */
export async function currentSettings(env: Environment): Promise<Settings> {
  return isAbsent(configFileOf(env)) ? resolveSettings(env, {}) : (await import('./load.ts')).loadSettings(env);
}
