/**
 * Whether the sender is one of these pages of ours, shown as a tab, a popup or an offscreen document.
 * A content script has a web page's address, and a frame inside a tab has a frame id.
 */
export function isTopLevelPage(sender: chrome.runtime.MessageSender | undefined, urls: readonly string[]): boolean {
  if (!sender?.url || (sender.tab && sender.frameId !== 0)) return false;
  return urls.includes(sender.url.replace(/[?#].*/s, ''));
}
