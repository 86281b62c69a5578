import { isWithin, webUrl } from './site.ts';

/**
 * A line blocks a host and its subdomains. People paste whole URLs and write `*.`, so both are understood; a port or
 * a path narrows the line, and its scheme does not.
 */
export function isBlocked(url: URL, blockList: readonly string[]): boolean {
  return blockList.some((line) => {
    const bare = line.trim().replace(/^(?:[a-z*]+:\/\/)?(?:\*?\.)?/i, '');
    const rule = webUrl(`${url.protocol}//${bare.replace(/\*$/, '')}`);
    if (!rule) return false;
    const isPath = url.pathname.toLowerCase().startsWith(rule.pathname.toLowerCase());
    return isWithin(url, rule) && isPath && (!rule.port || rule.port === url.port);
  });
}
