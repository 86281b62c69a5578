import { sitesInPart } from '../match/name-sites.ts';
import { parseSite } from '../match/site.ts';

/**
 * The URL of an entry that states none: its file's name if it has a login field, else its folder's. A part of the path
 * that is a domain beats one that is not, so that `example.com/sam` never becomes `https://sam`.
 */
export function urlFromPath(name: string, hasLogin: boolean): string | undefined {
  const [leaf = '', folder, ...above] = name.split('/').reverse();
  const parts = (hasLogin ? [leaf, folder, ...above] : [folder, leaf, ...above]).filter((part) => part !== undefined);
  const site = parts.flatMap(sitesInPart).find(({ isDomain }) => isDomain);
  if (site) return `https://${site.host}${site.port ? `:${site.port}` : ''}`;
  const plain = hasLogin ? leaf : folder;
  return plain && !/[@?#\\]/.test(plain) && parseSite(plain) ? `https://${plain}` : undefined;
}
