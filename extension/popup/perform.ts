import { callBackground } from '../shared/call-background.ts';
import type { CopyAction } from '../shared/calls.ts';
import { t } from '../shared/i18n.ts';
import type { EntryAction } from '../shared/preference-schema.ts';
import type { Session } from './session.ts';

/** The background does the work, so it goes on if a passphrase prompt closes the popup. */
export function perform(session: Session, action: EntryAction | 'edit', name: string): void {
  session.task.run(async (onProgress) => {
    if (action === 'show' || action === 'edit') {
      session.go(await callBackground('open', { screen: action, name }, onProgress));
    } else if (isCopy(action)) {
      const copied = await callBackground('copyFrom', { action, name }, onProgress);
      session.notify(copied ? copiedText(session) : t('nothingToCopy'));
    } else {
      await callBackground('usePage', { action, name, tabId: session.tab.id });
      // On GNOME an open popup makes the passphrase prompt dismiss itself.
      window.close();
    }
  });
}

export function copyText(session: Session, text: string): void {
  session.task.run(async () => {
    await callBackground('copy', { text });
    session.notify(copiedText(session));
  });
}

function copiedText({ preferences }: Session): string {
  return t('copiedFor', { seconds: preferences.clipboardSeconds });
}

function isCopy(action: string): action is CopyAction {
  return action.startsWith('copy');
}
