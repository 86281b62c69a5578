import { analyseName, fold } from '../../match/name-sites.ts';
import type { Site } from '../../match/site.ts';

export interface NearMiss {
  name: string;
  reason: string;
}

const SHORTEST_RESEMBLANCE = 3;

/** Of the names that are not suggested on a page, those that a person would expect there, and why they are not. */
export function nearMisses(names: readonly string[], page: Site): NearMiss[] {
  const word = page.labels.at(-1) ?? page.host;
  const resembles = (part: string): boolean =>
    part.includes(word) || (part.length > SHORTEST_RESEMBLANCE && word.includes(part));
  if (word.length < SHORTEST_RESEMBLANCE) return [];
  return names
    .filter((name) => fold(name).split(/[/.]/).some(resembles) || fold(name).replace(/\W/g, '').includes(word))
    .map((name) => ({ name, reason: whyNotSuggested(name, page) }));
}

export function whyNotSuggested(name: string, page: Site): string {
  const domains = new Set(analyseName(name).sites.flatMap(({ isDomain, domain }) => (isDomain ? [domain] : [])));
  if (domains.size > 0) return `its name has ${[...domains].join(' and ')}, another site than ${page.domain}`;
  if (name.includes('@') && name.includes(page.domain))
    return 'a domain after "@" is part of a login, and names no site';
  return `its name has neither ${page.domain} nor a whole word of the page's host`;
}
