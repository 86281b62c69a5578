import { browser } from '../shared/browser.ts';
import { loadPreferences, onPreferencesChanged } from '../shared/preferences.ts';
import { onHostSuccess, WRITING } from './host-port.ts';
import { matchesFor } from './pages/index.ts';
import { leftoverProblem } from './ui/leftover.ts';

const COLOURS = { count: '#2b2f45', failure: '#bf2338' };
const LARGEST_COUNT = 99;

/** Shows on the toolbar icon how many entries match the page, or "!" for a failure that nobody has seen yet. */
export function startToolbarCount(): void {
  browser.tabs.onActivated.addListener(refreshCounts);
  browser.tabs.onUpdated.addListener((_tabId, change, tab) => {
    if (tab.active && (change.url || change.status === 'complete')) void paint(tab);
  });
  browser.storage.session.onChanged.addListener((changes) => 'leftoverProblem' in changes && refreshCounts());
  onPreferencesChanged(refreshCounts);
  onHostSuccess((op) => (op === 'index' || WRITING.includes(op)) && refreshCounts());
}

/** Only the tabs in front: another is counted when it comes to the front. */
async function refreshCounts(): Promise<void> {
  await Promise.all((await browser.tabs.query({ active: true })).map(paint));
}

async function paint(tab: chrome.tabs.Tab): Promise<void> {
  const tabId = tab.id;
  if (tabId === undefined) return;
  const count = await countMatches(tab);
  const failed = (await leftoverProblem()) !== undefined;
  const text = failed ? '!' : count > LARGEST_COUNT ? `${LARGEST_COUNT}+` : String(count || '');
  try {
    if ((await browser.tabs.get(tabId)).url !== tab.url) return;
    await browser.action.setBadgeBackgroundColor({ tabId, color: failed ? COLOURS.failure : COLOURS.count });
    await browser.action.setBadgeText({ tabId, text });
  } catch {
    // The tab has closed meanwhile.
  }
}

/** A host that fails counts as none here. The popup says why. */
async function countMatches(tab: chrome.tabs.Tab): Promise<number> {
  if (!/^https?:/.test(tab.url ?? '') || !(await loadPreferences()).toolbarCount) return 0;
  return (await matchesFor(tab).catch(() => [])).length;
}
