import type { Entry, MatchLevel } from '../../../../host/protocol/messages.ts';
import type { Concern } from '../../../page/menu/view.ts';
import type { Place } from './place.ts';
import { isLoopback, isSameSite, isWithin, webUrl } from './site.ts';

export type EntryUrls = Pick<Entry, 'urls' | 'urlLevel' | 'urlAssumed'>;

/** What speaks against filling this form, whatever the entry. It is known before anything is decrypted. */
export function concernsOfForm({ url, top }: Place, destinations: readonly string[]): Concern[] {
  const concerns: Concern[] = [];
  // Whoever can alter an http page can put any https frame into it, and dress it up.
  if (!isSameSite(url, top) || isDowngrade(url, top)) concerns.push({ kind: 'foreign-frame', ...labels(url, top) });
  for (const destination of new Set(destinations)) {
    const target = URL.parse(destination);
    // These send nothing. The page's own script does, and the page has been judged.
    if (!target || target.protocol === 'javascript:' || target.protocol === 'about:') continue;
    if (webUrl(destination) && isSameSite(url, target) && !isDowngrade(url, target)) continue;
    const concern: Concern = { kind: 'foreign-action', ...labels(url, target) };
    if (!includesConcern(concerns, concern)) concerns.push(concern);
  }
  return concerns;
}

/** What speaks against giving this entry to this address. `matched` is the level at which the host suggests it there. */
export function concernsOfEntry(url: URL, entry: EntryUrls, matched: MatchLevel | undefined): Concern[] {
  const concerns: Concern[] = [];
  const level = levelOf(entry, matched);
  if (level === undefined) concerns.push({ kind: 'unrelated', site: url.host });
  if (level === 'name') concerns.push({ kind: 'name-only', site: url.host });
  if (lacksTls(url, entry)) concerns.push({ kind: 'insecure', site: url.host });
  return concerns;
}

/** The better of what the entry's name and its own URLs say. */
export function levelOf({ urlLevel }: EntryUrls, matched: MatchLevel | undefined): MatchLevel | undefined {
  return (['host', 'site', 'name'] as const).find((level) => level === urlLevel || level === matched);
}

export function includesConcern(concerns: readonly Concern[], concern: Concern): boolean {
  return concerns.some((known) => identity(known) === identity(concern));
}

function identity(concern: Concern): string {
  return [concern.kind, concern.site, 'other' in concern ? concern.other : ''].join(' ');
}

/** An entry is for https unless it says `http://` for this host. On loopback, only if it says `https://`. */
function lacksTls(url: URL, { urls, urlAssumed }: EntryUrls): boolean {
  if (url.protocol === 'https:') return false;
  const written = urlAssumed ? [] : urls.flatMap((text) => webUrl(text) ?? []);
  if (written.some((own) => own.protocol === 'http:' && isSameSite(own, url) && isWithin(url, own))) return false;
  return !isLoopback(url) || written.some((own) => own.protocol === 'https:');
}

function isDowngrade(secure: URL, other: URL): boolean {
  return secure.protocol === 'https:' && other.protocol !== 'https:';
}

/** Hosts, in Punycode so that none passes for another, and with their schemes where those differ. */
function labels(url: URL, other: URL): { site: string; other: string } {
  if (url.protocol === other.protocol) return { site: url.host, other: other.host };
  return { site: url.origin, other: webUrl(other.href)?.origin ?? other.protocol };
}
