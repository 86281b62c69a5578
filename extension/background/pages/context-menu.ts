import { browser } from '../../shared/browser.ts';
import { type MessageKey, t } from '../../shared/i18n.ts';
import { loadPreferences, savePreferences } from '../../shared/preferences.ts';
import { fillBestMatch } from './fill/fill-tab.ts';
import { broadcast, withTargets } from './frames/roll-call.ts';
import { remark } from './surface/notices.ts';

type Click = { tabId: number; frameId: number };
type InputNames = 'loginInputNames' | 'passwordInputNames' | 'otpInputNames';

const INPUT_NAMES: readonly InputNames[] = ['loginInputNames', 'passwordInputNames', 'otpInputNames'];

/** By the key of each item's title. `null` draws a line. */
const ITEMS = {
  contextChoose: ({ tabId, frameId }) => broadcast(tabId, { type: 'open-menu' }, frameId),
  contextFill: ({ tabId, frameId }) => fillBestMatch(tabId, { clickedFrameId: frameId }),
  contextFillSubmit: ({ tabId, frameId }) => fillBestMatch(tabId, { clickedFrameId: frameId, submit: true }),
  line: null,
  contextTeachLogin: (click) => teach(click, 'loginInputNames'),
  contextTeachPassword: (click) => teach(click, 'passwordInputNames'),
  contextTeachCode: (click) => teach(click, 'otpInputNames'),
} satisfies Partial<Record<MessageKey | 'line', ((click: Click) => Promise<unknown>) | null>>;

let building: Promise<void> = Promise.resolve();

/** One after another, or two builds would add each item twice. */
export function buildContextMenu(): void {
  building = building.then(build, build);
}

export function onContextMenuClick(
  { menuItemId, frameId = 0 }: chrome.contextMenus.OnClickData,
  tab?: chrome.tabs.Tab,
): void {
  if (tab?.id !== undefined) void ITEMS[menuItemId as keyof typeof ITEMS]?.({ tabId: tab.id, frameId });
}

async function build(): Promise<void> {
  await browser.contextMenus.removeAll();
  if (!(await loadPreferences()).contextMenu) return;
  for (const [id, run] of Object.entries(ITEMS)) {
    browser.contextMenus.create({
      id,
      contexts: ['editable'],
      ...(run ? { title: t(id as MessageKey) } : { type: 'separator' }),
    });
  }
}

/** A name has one role, so teaching it another is also how a mistake is undone. */
function teach({ tabId, frameId }: Click, list: InputNames): Promise<void> {
  return withTargets(tabId, frameId, async ([target]) => {
    const name = await target?.frame.channel.ask('inputName', {});
    if (!name || typeof name !== 'string') return remark('nameless-input', { tabId });
    const preferences = await loadPreferences();
    const lists = INPUT_NAMES.map((key) => {
      const others = preferences[key].filter((known) => known.toLowerCase() !== name.toLowerCase());
      return [key, key === list ? [...others, name] : others];
    });
    await savePreferences(Object.fromEntries(lists));
    remark('taught', { tabId }, name);
  });
}
