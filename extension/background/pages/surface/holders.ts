import { type Placement, STAGE_PORT, type StageEvent, type StageRequests } from '../../../page/messages.ts';
import { browser } from '../../../shared/browser.ts';
import { Channel } from '../frames/channel.ts';

const WINDOW = { width: 420, height: 260, maxHeight: 640 };

/** What shows a surface page: a frame in the tab, or a window of our own. */
export interface Holder {
  resize(height: number, takeFocus: boolean): void;
  isInPlainView(): Promise<boolean>;
  close(): void;
}

/** `absent`: the tab has no content script. `navigated`: it had one. */
export type Ending = StageEvent['event'] | 'absent' | 'navigated';

/** Always in the top frame, which no other frame can clip, cover or make transparent. */
export function holdInTab(tabId: number, placement: Placement, url: string, onEnd: (ending: Ending) => void): Holder {
  const port = browser.tabs.connect(tabId, { name: STAGE_PORT, frameId: 0 });
  const stage = new Channel<StageRequests>(port);
  let isMounted = false;
  port.onMessage.addListener(({ event }: Partial<StageEvent>) => {
    isMounted = true;
    if (event === 'dismissed' || event === 'lost') onEnd(event);
  });
  port.onDisconnect.addListener(() => onEnd(isMounted ? 'navigated' : 'absent'));
  void stage.ask('mount', { ...placement, url, title: browser.runtime.getManifest().name });
  return {
    resize: (height, takeFocus) => void stage.ask('resize', { height, takeFocus }),
    isInPlainView: async () => (await stage.ask('check', {})) === true,
    close: () => stage.close(),
  };
}

/** For where there is no page, or none that lets our frame be seen. */
export function holdInWindow(url: string, onEnd: (ending: Ending) => void): Holder {
  const opening = openWindow(url);
  const withWindow = (change: (id: number) => Promise<unknown>): void => {
    // The user may have closed it already.
    opening.then((opened) => opened?.id !== undefined && change(opened.id)).catch(() => undefined);
  };
  opening.catch(() => onEnd('dismissed'));
  return {
    resize: (height) => withWindow((id) => browser.windows.update(id, { height: Math.min(height, WINDOW.maxHeight) })),
    isInPlainView: async () => true,
    close: () => withWindow((id) => browser.windows.remove(id)),
  };
}

async function openWindow(url: string): Promise<chrome.windows.Window | undefined> {
  const { width, height } = WINDOW;
  const options = { url, type: 'popup', width, height } as const;
  const { left = 0, top = 0, width: parentWidth = width } = await browser.windows.getLastFocused();
  const position = { left: Math.round(left + (parentWidth - width) / 2), top: top + 120 };
  // Chromium refuses a position that is mostly off the screen.
  return browser.windows.create({ ...options, ...position }).catch(() => browser.windows.create(options));
}
