import { domainToUnicode } from 'node:url';
import type { MatchLevel } from '../protocol/messages.ts';
import { type NameSites, wordsOf } from './name-sites.ts';
import { levelOf, type Site } from './site.ts';

/** A page's address, taken apart once for all entries. */
export interface Page extends Site {
  /** The labels that may be an entry's whole name, with the registrable one last. */
  hostWords: string[];
  pathWords: string[];
  queryWords: string[];
  containerWords: string[];
}

/** How one entry fits a page. */
export interface Fit {
  level: MatchLevel;
  /** Compared from the left; higher is better. */
  score: number[];
  /** Made only on demand. */
  reasons: () => string[];
}

const LEVEL_SCORES: Record<MatchLevel, number> = { host: 3, site: 2, name: 1 };
const ABOVE_ANY_LABEL_COUNT = 1000;

export function describePage(site: Site, container = ''): Page {
  const unique = (text = ''): string[] => [...new Set(wordsOf(decodeLeniently(text)))];
  return {
    ...site,
    hostWords: site.labels
      .filter((label) => label !== 'www' && label !== '')
      .map((label) => (label.startsWith('xn--') && domainToUnicode(label)) || label),
    pathWords: unique(site.path),
    queryWords: unique(site.query),
    containerWords: unique(container),
  };
}

/** The best fit among what the name says and the entry's indexed URLs. */
export function fitOf(page: Page, name: NameSites, urls: readonly Site[]): Fit | undefined {
  let best = name.hasDomain ? undefined : wordFit(page, name);
  const consider = (site: Site, source: string, cap?: 'name'): void => {
    const fit = siteFit(page, name, site, source, cap);
    if (fit && (!best || compareScores(fit.score, best.score) < 0)) best = fit;
  };
  for (const site of name.sites) consider(site, 'its name');
  for (const site of urls) consider(site, 'its URL');
  for (const site of name.doubtful) consider(site, 'its file name, which may be a login,', 'name');
  return best;
}

/** Negative when `a` is better. */
export function compareScores(a: readonly number[], b: readonly number[]): number {
  for (let index = 0; index < a.length; index += 1) {
    if (a[index] !== b[index]) return (b[index] as number) - (a[index] as number);
  }
  return 0;
}

function siteFit(page: Page, name: NameSites, site: Site, source: string, cap?: 'name'): Fit | undefined {
  const level = levelOf(site, page);
  if (!level) return undefined;
  const isSame = site.host === page.host;
  const closeness = isSame || site.host === `www.${page.host}` ? ABOVE_ANY_LABEL_COUNT : sharedLabels(site, page);
  const relation = (): string => {
    if (isSame) return "the page's host";
    return level === 'host' ? "a parent of the page's host" : `another host of ${page.domain}`;
  };
  return completeFit(page, name, site, cap ?? level, closeness, () => `${source} has ${site.host}, ${relation()}`);
}

function wordFit(page: Page, name: NameSites): Fit | undefined {
  const words = page.hostWords.filter((word) => name.words.includes(word));
  if (words.length === 0) return undefined;
  // `gentoo` says more about bugs.gentoo.org than `bugs` does.
  const closeness = words.length + (words.at(-1) === page.hostWords.at(-1) ? page.hostWords.length : 0);
  const reason = (): string => `its name has no domain, only ${quote(words)} of the host`;
  return completeFit(page, name, undefined, 'name', closeness, reason);
}

/** After the host come the port, the path, the query and the container. Last, an entry that says less fits better. */
function completeFit(
  page: Page,
  name: NameSites,
  site: Site | undefined,
  level: MatchLevel,
  closeness: number,
  hostReason: () => string,
): Fit {
  const address = (site?.path ?? '/') + (site?.query ?? '');
  const own = address === '/' ? name.words : [...name.words, ...wordsOf(decodeLeniently(address))];
  const among = (words: string[]): string[] => words.filter((word) => own.includes(word));
  const [path, query, container] = [among(page.pathWords), among(page.queryWords), among(page.containerWords)];
  const port = portScore(page, site?.port, own);
  const strayPath = wordsOf(site?.path ?? '').filter((word) => !page.pathWords.includes(word)).length;
  return {
    level,
    score: [LEVEL_SCORES[level], closeness, port, path.length, query.length, container.length, -strayPath, -own.length],
    reasons: () =>
      [
        hostReason(),
        port > 0 && `the port ${page.port} fits`,
        port < 0 && `it names another port, ${site?.port}`,
        path.length > 0 && `it has ${quote(path)} of the path`,
        query.length > 0 && `it has ${quote(query)} of the query`,
        container.length > 0 && `it has ${quote(container)} of the container's name`,
      ].filter((reason) => reason !== false),
  };
}

/** A default port says as little as none, and http or https makes no difference. */
function portScore(page: Page, port: number | undefined, words: string[]): number {
  const unusual = (number?: number): number | undefined => (number === 80 || number === 443 ? undefined : number);
  const wanted = unusual(page.port);
  if (port === undefined) return wanted !== undefined && words.includes(String(wanted)) ? 1 : 0;
  if (unusual(port) !== wanted) return -1;
  return wanted === undefined ? 0 : 1;
}

function sharedLabels(site: Site, page: Page): number {
  let count = 0;
  while (count < site.labels.length && site.labels.at(-1 - count) === page.labels.at(-1 - count)) count += 1;
  return count;
}

function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function quote(words: string[]): string {
  return words.map((word) => `"${word}"`).join(', ');
}
