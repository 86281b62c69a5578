import { browser } from '../../../shared/browser.ts';
import { askHost } from '../../host-port.ts';
import { attempt, remark } from '../surface/notices.ts';
import { webUrl } from '../trust/site.ts';
import { journeyTo } from './journey.ts';
import { atOnce, journeys } from './tab-state.ts';

interface OpenOptions {
  newTab?: boolean;
  fill?: boolean;
  submit?: boolean;
  /** The tab that the user is looking at. The default is the active one. */
  tabId?: number | undefined;
}

/**
 * Goes to the entry's URL, and fills the form that appears on that site. Resolves to false if the entry has no web
 * address. It resolves as soon as a failure is on show in the page, and carries on from there if the user tries again.
 */
export function openAndFill(name: string, options: OpenOptions): Promise<boolean> {
  return new Promise((resolve, reject) => {
    open(name, options, () => resolve(true)).then(resolve, reject);
  });
}

async function open(name: string, options: OpenOptions, onFailure: () => void): Promise<boolean> {
  const current = options.tabId ?? (await browser.tabs.query({ active: true, lastFocusedWindow: true }))[0]?.id;
  const where = { tabId: current, takeFocus: true };
  const entry = await attempt((onProgress) => askHost('read', { name }, { onProgress }), where, onFailure);
  if (!entry) return true;
  const urls = entry.urls.flatMap((text) => webUrl(text) ?? []);
  const url = urls[0]?.href;
  if (url === undefined) {
    // The prompt may have closed the popup, which would otherwise say so.
    remark('no-url', { ...where, inPageOnly: true }, name);
    return false;
  }
  const inNewTab = options.newTab || current === undefined;
  const tab = await (inNewTab ? browser.tabs.create({ url }) : browser.tabs.update(current, { url }));
  const tabId = tab?.id;
  if (options.fill && tabId !== undefined) {
    await atOnce(tabId, () => journeys.set(tabId, journeyTo(urls, name, options.submit ?? false, Date.now())));
  }
  return true;
}
