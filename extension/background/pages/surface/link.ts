import { SURFACE_PAGE, SURFACE_PORT_PREFIX } from '../../../page/menu/view.ts';
import { browser } from '../../../shared/browser.ts';

const expected = new Map<string, (port: chrome.runtime.Port) => void>();

/**
 * The address of a surface page that may connect once. Any site can embed that page, but none learns a token: it
 * stays inside a closed shadow root.
 */
export function expectSurface(onConnect: (port: chrome.runtime.Port) => void, until: AbortSignal): string {
  const token = crypto.randomUUID();
  expected.set(token, onConnect);
  until.addEventListener('abort', () => expected.delete(token));
  return `${browser.runtime.getURL(SURFACE_PAGE)}#${token}`;
}

export function acceptSurface(port: chrome.runtime.Port): void {
  if (!port.name.startsWith(SURFACE_PORT_PREFIX)) return;
  const token = port.name.slice(SURFACE_PORT_PREFIX.length);
  const onConnect = expected.get(token);
  // The content script knows the token too, and must not get the view with it.
  if (onConnect && port.sender?.url?.split('#')[0] === browser.runtime.getURL(SURFACE_PAGE)) {
    expected.delete(token);
    onConnect(port);
  } else port.disconnect();
}
