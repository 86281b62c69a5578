import { browser } from './browser.ts';
import { PREFERENCES_VERSION, type Preferences, parsePreferences } from './preference-schema.ts';

export type { Preferences };

export async function loadPreferences(): Promise<Preferences> {
  return parsePreferences(await browser.storage.local.get(null));
}

/** Each preference has a key of its own, so two pages that save at once do not undo each other. */
export async function savePreferences(changes: Partial<Preferences>): Promise<void> {
  await browser.storage.local.set({ ...changes, version: PREFERENCES_VERSION });
}

export function onPreferencesChanged(listener: (preferences: Preferences, changed: string[]) => void): void {
  browser.storage.local.onChanged.addListener(async (changes) =>
    listener(await loadPreferences(), Object.keys(changes)),
  );
}
