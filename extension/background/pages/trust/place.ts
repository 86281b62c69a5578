import { webUrl } from './site.ts';

/** Where a document is, in the browser's words and never its own. */
export interface Place {
  url: URL;
  /** The tab's address, which may be no web page at all. */
  top: URL;
}

type Sender = Pick<chrome.runtime.MessageSender, 'origin' | 'url' | 'frameId' | 'documentLifecycle'> & {
  tab?: { url?: string | undefined } | undefined;
};

/** Nothing for a document that may be given nothing: a sandboxed one, or one that is not on show. */
export function placeOf({ origin, url, frameId, tab, documentLifecycle = 'active' }: Sender): Place | undefined {
  // A sandboxed document keeps its URL, but its origin is "null".
  const root = webUrl(origin);
  if (!root || documentLifecycle !== 'active') return undefined;
  // An about:blank or srcdoc frame has its maker's origin, and no address of its own.
  const address = webUrl(url);
  const own = address?.origin === root.origin ? address : root;
  const top = frameId === 0 ? own : URL.parse(tab?.url ?? '');
  return top ? { url: own, top } : undefined;
}
