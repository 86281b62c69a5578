import { LIMITS } from '../protocol/limits.ts';
import type { Match, MatchQuery } from '../protocol/messages.ts';
import { Failure } from '../protocol/problem.ts';
import { Haystack } from './haystack.ts';
import { analyseName, type NameSites } from './name-sites.ts';
import { compareScores, describePage, type Fit, fitOf, type Page } from './rank.ts';
import { parseSite, type Site, withScheme } from './site.ts';

/** The indexed URLs under a registrable domain, by entry. */
export type UrlLookup = (domain: string) => ReadonlyMap<string, readonly Site[]>;

const NON_ASCII = /[^ -~]/;
/** Longer paths and queries are tokens and payloads, not words that anybody names an entry after. */
const RANKED_CHARACTERS = 2048;
/** So many are taken apart in a moment. Keeping them too would let memory grow with every site that is visited. */
const FEW_CANDIDATES = 50;

/** Ranks one list of names for any number of pages. Only a page's candidates are taken apart. */
export class Matcher {
  readonly #names: readonly string[];
  /** Sifts the candidates by substring. */
  readonly #haystack: Haystack;
  /** Names whose spelling is too free for that. */
  readonly #international: string[];
  readonly #analysed = new Map<string, NameSites>();

  constructor(names: readonly string[]) {
    this.#names = names;
    this.#haystack = new Haystack(names.map((name) => name.toLowerCase()));
    this.#international = names.filter((name) => NON_ASCII.test(name));
  }

  match({ url, container, explain }: MatchQuery, lookUp?: UrlLookup): Match[] {
    const site = parsePage(url);
    if (!site) return [];
    const [path, query] = [site.path, site.query].map((text) => text?.slice(0, RANKED_CHARACTERS));
    const page = describePage({ ...site, path, query }, container);
    const indexed = lookUp?.(page.domain);
    const fits: (Fit & { name: string })[] = [];
    const candidates = new Set([...this.#candidates(page), ...(indexed?.keys() ?? [])]);
    for (const name of candidates) {
      const analysed = this.#analysed.get(name) ?? analyseName(name);
      if (candidates.size > FEW_CANDIDATES) this.#analysed.set(name, analysed);
      const fit = fitOf(page, analysed, indexed?.get(name) ?? []);
      if (fit) fits.push(Object.assign(fit, { name }));
    }
    return fits
      .sort((a, b) => compareScores(a.score, b.score) || (a.name < b.name ? -1 : 1))
      .slice(0, LIMITS.matches)
      .map(({ name, level, reasons }) => (explain ? { name, level, reasons: reasons() } : { name, level }));
  }

  #candidates(page: Page): string[] {
    // An IPv6 address has many spellings, and all of them have the bracket.
    const needles = page.host.startsWith('[') ? ['['] : [page.domain, ...page.hostWords];
    const found = needles.flatMap((needle) => this.#haystack.linesWith(needle));
    return found.map((index) => this.#names[index] as string).concat(this.#international);
  }
}

/** Undefined for a page that is not on the web, such as `about:blank` or a file. */
function parsePage(url: string): Site | undefined {
  if (!URL.canParse(withScheme(url.trim()))) {
    throw new Failure({ cause: 'request-invalid', detail: '"url" is not a URL.' });
  }
  const site = parseSite(url);
  // DNS allows no more, and the work grows with the labels.
  return site && site.host.length <= 253 ? site : undefined;
}
