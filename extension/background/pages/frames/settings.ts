import { KNOWLEDGE } from '../../../page/detect/knowledge.ts';
import { browser } from '../../../shared/browser.ts';
import { loadPreferences } from '../../../shared/preferences.ts';
import type { Frame } from './frame.ts';
import { iconLook } from './icon-look.ts';
import { broadcast } from './roll-call.ts';

/** The preferences that `sendSettings` reads. */
const SENT = /^(?:input(?:Icon|Menu)|offerToSave|\w+InputNames)$/;

/** A content script gets the few preferences that it acts on, and none that names an entry or a site. */
export async function sendSettings({ channel }: Frame): Promise<void> {
  const preferences = await loadPreferences();
  await channel.ask('configure', {
    taught: {
      login: preferences.loginInputNames,
      password: preferences.passwordInputNames,
      code: preferences.otpInputNames,
    },
    knowledge: KNOWLEDGE,
    icon: preferences.inputIcon ? iconLook() : null,
    menuOnFocus: preferences.inputMenu,
    offerToSave: preferences.offerToSave,
  });
}

export async function announceSettings(changed: readonly string[]): Promise<void> {
  if (!changed.some((key) => SENT.test(key))) return;
  for (const { id } of await browser.tabs.query({ discarded: false })) {
    if (id !== undefined) void broadcast(id, { type: 'settings-changed' });
  }
}
