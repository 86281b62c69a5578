import { type Room, STAGE_PORT, type StageEvent, type StageRequests } from '../../../page/messages.ts';
import { browser } from '../../../shared/browser.ts';
import { Channel } from '../frames/channel.ts';
import { FRAME_STYLE, layOut, type Placement } from './layout.ts';

const WINDOW = { width: 420, height: 260, maxHeight: 640 };

/** What shows a surface page: a frame in the tab, or a window of our own. */
export interface Holder {
  resize(height: number, takeFocus: boolean): void;
  isInPlainView(): Promise<boolean>;
  close(): void;
}

/** `absent`: the tab has no content script. `navigated`: it had one. */
export type Ending = 'dismissed' | 'lost' | 'absent' | 'navigated';

/** Always in the top frame, which no other frame can clip, cover or make transparent. */
export function holdInTab(tabId: number, placement: Placement, url: string, onEnd: (ending: Ending) => void): Holder {
  const port = browser.tabs.connect(tabId, { name: STAGE_PORT, frameId: 0 });
  const stage = new Channel<StageRequests>(port);
  let room: Room | undefined;
  let wanted = { height: 0, takeFocus: false };
  const place = (newRoom: Room | undefined): void => {
    room = newRoom;
    if (room) void stage.ask('place', { style: layOut(placement, wanted.height, room), takeFocus: wanted.takeFocus });
  };
  port.onMessage.addListener((message: StageEvent) => {
    if (message.event === 'resized') place(message.room);
    if (message.event === 'dismissed' || message.event === 'lost') onEnd(message.event);
  });
  port.onDisconnect.addListener(() => onEnd(room ? 'navigated' : 'absent'));
  const title = browser.runtime.getManifest().name;
  void stage.ask('mount', { url, title, style: FRAME_STYLE, isMenu: placement.slot === 'menu' }).then(place);
  return {
    resize(height, takeFocus) {
      wanted = { height, takeFocus };
      place(room);
    },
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
