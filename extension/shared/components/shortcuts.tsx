import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser, IS_FIREFOX } from '../browser.ts';
import { t } from '../i18n.ts';
import { FILL_COMMAND } from '../own-pages.ts';

/** The keys as the browser has them now: it drops a suggested one that something else has taken. */
export function Shortcuts(): VNode {
  const [commands, setCommands] = useState<chrome.commands.Command[]>([]);
  useEffect(() => void browser.commands.getAll().then(setCommands), []);
  return (
    <section>
      <header class="section-header">
        <h2>{t('shortcuts')}</h2>
        <button type="button" class="link" onClick={openShortcutSettings}>
          {t('change')}
        </button>
      </header>
      <div class="card">
        {commands.map(({ name, shortcut }) => (
          <p key={name} class="setting">
            <span>{t(name === FILL_COMMAND ? 'fillBestMatch' : 'openPopup')}</span>
            <kbd>{shortcut || '–'}</kbd>
          </p>
        ))}
      </div>
    </section>
  );
}

function openShortcutSettings(): void {
  if (IS_FIREFOX) (browser.commands as unknown as { openShortcutSettings(): void }).openShortcutSettings();
  else void browser.tabs.create({ url: 'chrome://extensions/shortcuts' });
}
