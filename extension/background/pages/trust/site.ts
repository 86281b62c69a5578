import { getDomain } from 'tldts';

/** The URL, if it is one that a browser may be sent to and that may be filled: never `javascript:`, `data:` or `file:`. */
export function webUrl(text: string | undefined): URL | undefined {
  const url = URL.parse(text ?? '');
  return url?.protocol === 'https:' || url?.protocol === 'http:' ? url : undefined;
}

/** The registrable domain, or the whole host where there is none, as for an address. */
export function siteOf({ hostname }: URL): string {
  return getDomain(hostname, { allowPrivateDomains: true }) ?? hostname;
}

export function isSameSite(one: URL, other: URL): boolean {
  return siteOf(one) === siteOf(other);
}

/** Traffic to these never leaves the machine, so browsers count them as secure without TLS. */
export function isLoopback({ hostname }: URL): boolean {
  return /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Whether the first host is the second, or a subdomain of it. */
export function isWithin(url: URL, parent: URL): boolean {
  const labels = ({ hostname }: URL): string => `.${hostname.replace(/\.$/, '')}`;
  return labels(url).endsWith(labels(parent));
}
