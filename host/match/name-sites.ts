import { domainToASCII } from 'node:url';
import { describeHost, parseSite, type Site } from './site.ts';

/** What an entry's name says about where it belongs. */
export interface NameSites {
  sites: Site[];
  /** A domain where a login usually stands: the file in `acme.com/github.com`, but also in `acme.com/sam.li`. */
  doubtful: Site[];
  /** The words outside its domains and logins. */
  words: string[];
  hasDomain: boolean;
}

/** Not `-`, `_`, `'` or `&`: cutting `my-bank.com` or `at&t.com` there would name somebody else's site. */
const TOKEN = /\[[\da-f:.]+\](?::\d{1,5})?|[^\s,;()[\]{}<>|=:"]+(?::\d{1,5}(?![\p{L}\p{N}.]))?/gu;
const HOST = /^[a-z\d_-]+(\.[a-z\d_-]+)+$/;
/** `example.com-blog-login`: what follows the last label. */
const SUFFIXED = /^(.+\.(?:xn--)?[\p{L}\p{N}\p{M}]+)([^.\p{L}\p{N}\p{M}][^.]*)$/u;

export function analyseName(name: string): NameSites {
  const parts = name.split('/').map(analysePart);
  const [leaf, folder] = [parts.at(-1) as Part, parts.at(-2)];
  const folderDomains = (folder?.sites ?? []).filter(({ isDomain }) => isDomain).map(({ domain }) => domain);
  const doubtful = folderDomains.length > 0 ? leaf.sites.filter(({ domain }) => !folderDomains.includes(domain)) : [];
  const sites = parts.flatMap((part) => part.sites).filter((site) => !doubtful.includes(site));
  const hasDomain = sites.some(({ isDomain }) => isDomain);
  return {
    // Beside a domain, `work` is a folder and not the host of http://work/.
    sites: hasDomain ? sites.filter(({ host, isDomain }) => isDomain || host.includes('.')) : sites,
    doubtful: doubtful.filter(({ isDomain }) => isDomain),
    words: [...new Set(parts.flatMap((part) => part.words))],
    hasDomain,
  };
}

/** The hosts in one folder's or file's name. */
export function sitesInPart(part: string): Site[] {
  return analysePart(part).sites;
}

export function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
}

export function fold(text: string): string {
  return text.normalize('NFC').toLowerCase();
}

interface Part {
  sites: Site[];
  words: string[];
}

function analysePart(part: string): Part {
  const text = fold(part);
  const found: Part = { sites: [], words: [] };
  for (const token of text.match(TOKEN) ?? []) {
    if (token.includes('@')) continue;
    const [, bare = token, port] = /^(.+):(\d+)$/.exec(token) ?? [];
    const withPort = (site: Site): Site => (port ? { ...site, port: Number(port) } : site);
    const [, head = '', tail = ''] = SUFFIXED.exec(bare) ?? [];
    const whole = hostIn(bare);
    const shortened = whole?.isDomain ? undefined : hostIn(head);
    if (shortened?.isDomain) {
      found.sites.push(shortened);
      found.words.push(...wordsOf(tail));
    }
    if (whole) found.sites.push(withPort(whole));
    else if (!shortened?.isDomain && !bare.includes('.')) {
      found.words.push(bare, ...wordsOf(bare));
      // A whole part such as `localhost:3000` or `router` may be a host of one label.
      if (token === text && /^[a-z][a-z\d-]*$/.test(bare)) {
        found.sites.push(withPort({ host: bare, domain: bare, isDomain: false, isRegistered: false, labels: [bare] }));
      }
    }
  }
  return found;
}

function hostIn(token: string): Site | undefined {
  if (token.startsWith('[')) return parseSite(token);
  if (!token.includes('.') || /[?#%\\]/.test(token)) return undefined;
  const text = token.replace(/^\*\.|\.$/g, '');
  const ascii = /^[ -~]*$/.test(text) ? text : domainToASCII(text);
  if (!HOST.test(ascii)) return undefined;
  const found = describeHost(ascii);
  // No registry takes a name with `_`, so `work_example.com` can only mean example.com.
  const isPrefixed = found.isRegistered && found.domain.includes('_');
  return isPrefixed ? hostIn(found.domain.slice(found.domain.lastIndexOf('_') + 1)) : found;
}
