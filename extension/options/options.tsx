import type { VNode } from 'preact';
import { IS_FIREFOX } from '../shared/browser.ts';
import { PageShell } from '../shared/components/page-shell.tsx';
import { Shortcuts } from '../shared/components/shortcuts.tsx';
import { Toast, useToast } from '../shared/components/toast.tsx';
import { t } from '../shared/i18n.ts';
import { mount } from '../shared/mount.tsx';
import { type Preferences, savePreferences } from '../shared/preferences.ts';
import { IndexStatus } from './index-status.tsx';
import { SECTIONS } from './sections.ts';
import { SettingRow } from './setting-row.tsx';

void mount((preferences) => <Options preferences={preferences} />);

function Options({ preferences }: { preferences: Preferences }): VNode {
  const [toast, notify] = useToast();
  const save = (changes: Partial<Preferences>): Promise<void> =>
    savePreferences(changes).then(() => notify(t('saved')));
  return (
    <PageShell page="options">
      {SECTIONS.map(({ title, hint, settings }) => (
        <section key={title} aria-labelledby={title}>
          <header class="section-header">
            <h2 id={title}>{t(title)}</h2>
          </header>
          {hint && <p class="section-hint muted">{t(hint)}</p>}
          <div class="card">
            {settings
              .filter(({ firefoxOnly }) => IS_FIREFOX || !firefoxOnly)
              .map((setting) => (
                <SettingRow key={setting.key} setting={setting} preferences={preferences} onChange={save} />
              ))}
            {title === 'sectionStore' && <IndexStatus isOn={preferences.indexUrls} />}
          </div>
        </section>
      ))}
      <Shortcuts />
      <Toast text={toast} />
    </PageShell>
  );
}
