import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from '../browser.ts';
import { t } from '../i18n.ts';
import { Verdict } from './verdict.tsx';

/** Both browsers let the user take the access to web pages away, after which nothing can be filled. */
export function SiteAccess(): VNode | null {
  const [isGranted, setGranted] = useState(true);
  useEffect(() => void browser.permissions.contains(webPages()).then(setGranted), []);
  if (isGranted) return null;
  return (
    <Verdict tone="warning" title={t('noSiteAccess')}>
      <button type="button" class="primary" onClick={() => browser.permissions.request(webPages()).then(setGranted)}>
        {t('allow')}
      </button>
    </Verdict>
  );
}

function webPages(): chrome.permissions.Permissions {
  return { origins: browser.runtime.getManifest().host_permissions };
}
