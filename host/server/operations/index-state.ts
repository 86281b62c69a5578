import type { Entries } from '../../entry/layout.ts';
import type { UrlLookup } from '../../match/matcher.ts';
import type { DigestIndex, Refreshed } from '../../store/url-index/digest-index.ts';
import type { Digests } from '../../store/url-index/index-file.ts';
import type { Vault } from '../session.ts';
import { remembered } from './entries.ts';

/** What `index` leaves for `match`. */
interface IndexState {
  index?: DigestIndex;
  running?: Promise<Refreshed>;
  /** Set once the index has been opened. */
  digests?: Digests;
  lookup?: { entries: Entries; find: UrlLookup };
}

export const indexStateOf = remembered((_: Vault): IndexState => ({}));
