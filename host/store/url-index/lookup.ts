import type { Entries } from '../../entry/layout.ts';
import type { UrlLookup } from '../../match/matcher.ts';
import { parseSite, type Site } from '../../match/site.ts';
import type { Backend } from '../backend.ts';
import { indexedUrls } from './entry-urls.ts';
import type { Digests } from './index-file.ts';

interface Indexed {
  name: string;
  site: Site;
  files: string[];
}

/** The index by registrable domain. An entry that has changed since may belong elsewhere now, and is passed over. */
export function lookupFrom(entries: Entries, digests: Digests, backend: Backend): UrlLookup {
  const byDomain = new Map<string, Indexed[]>();
  for (const name of entries.names) {
    const { urls, files } = indexedUrls(entries, digests, name);
    for (const site of urls.flatMap((url) => parseSite(url) ?? [])) {
      const list = byDomain.get(site.domain) ?? [];
      list.push({ name, site, files });
      byDomain.set(site.domain, list);
    }
  }
  const isCurrent = (file: string): boolean => {
    const [indexed, stamp] = [digests.get(file)?.[0], backend.stamp(file)];
    return indexed?.split(' ', 1)[0] === stamp;
  };
  return (domain) => {
    const sites = new Map<string, Site[]>();
    for (const { name, site, files } of byDomain.get(domain) ?? []) {
      if (files.every(isCurrent)) sites.set(name, [...(sites.get(name) ?? []), site]);
    }
    return sites;
  };
}
