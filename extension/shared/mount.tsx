import { type ComponentChild, render } from 'preact';
import { t } from './i18n.ts';
import { loadPreferences, onPreferencesChanged, type Preferences } from './preferences.ts';

/** Renders a page of the extension in the user's language and theme, and again whenever a preference changes. */
export async function mount(view: ComponentChild | ((preferences: Preferences) => ComponentChild)): Promise<void> {
  const show = (preferences: Preferences): void => {
    document.documentElement.dataset.theme = preferences.theme;
    render(typeof view === 'function' ? view(preferences) : view, document.body);
  };
  document.documentElement.lang = t('language');
  onPreferencesChanged(show);
  show(await loadPreferences());
}
