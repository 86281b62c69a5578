import type { Settings } from '../config/settings.ts';
import { Failure, type Problem } from '../protocol/problem.ts';
import { mountOf } from './names.ts';
import { stampOf } from './stamp.ts';
import { type Walk, walkStore } from './walk.ts';

export interface Listing {
  /** Sorted by code unit. It stays the same array while the names do, so what is derived from it can be kept. */
  names: readonly string[];
  /** Why entries may be missing from it. */
  warnings: Problem[];
}

/** A listing that is costly to check is trusted this long. Changes must show within a second. */
export const TRUSTED_MS = 750;
/** Up to this many folders and links, a check takes about a millisecond, and every request makes one. */
const CHEAP_STAMPS = 200;

/** The names in all stores. It walks them again only when a folder or a link has changed. */
export class ListingCache {
  readonly #stores: Settings['stores'];
  #listing: Listing = { names: [], warnings: [] };
  #stamps: Walk['stamps'][] = [];
  #trustedUntil = 0;

  constructor(stores: Settings['stores']) {
    this.#stores = stores;
  }

  current(): Listing {
    const now = Date.now();
    if (now < this.#trustedUntil && now >= this.#trustedUntil - TRUSTED_MS) return this.#listing;
    if (this.#stamps.length === 0 || !this.#stamps.every(isUnchanged)) this.#walk();
    const stamps = this.#stamps.reduce((sum, { size }) => sum + size, 0);
    this.#trustedUntil = stamps > CHEAP_STAMPS ? now + TRUSTED_MS : 0;
    return this.#listing;
  }

  /** After our own writes, which must show at once. */
  distrust(): void {
    this.#trustedUntil = 0;
  }

  #walk(): void {
    const walks = this.#stores.map((mount) => ({ mount, ...walkStore(mount.dir) }));
    const warnings = walks.flatMap(({ problems }) => problems.filter(hidesEntries));
    const names = walks.flatMap(({ mount, names }) => {
      if (walks.length === 1) return names;
      const prefixed = mount.prefix ? names.map((name) => `${mount.prefix}/${name}`) : names;
      return prefixed.filter((name) => mountOf(this.#stores, name) === mount);
    });
    // One store that is away, such as a mount on a stick, must not hide the others.
    const fatal = warnings.find(({ subject }) => subject === this.#stores[0].dir);
    if (fatal && names.length === 0) throw new Failure(fatal);
    this.#listing = { names: keepIfSame(this.#listing.names, names.sort()), warnings };
    this.#stamps = walks.map(({ stamps }) => stamps);
  }
}

export function keepIfSame(old: readonly string[], names: readonly string[]): readonly string[] {
  return old.length === names.length && old.every((name, index) => name === names[index]) ? old : names;
}

/** The index of the first sorted name that is not less than `name`. */
export function positionOf(names: readonly string[], name: string): number {
  let low = 0;
  for (let high = names.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((names[middle] as string) < name) low = middle + 1;
    else high = middle;
  }
  return low;
}

function isUnchanged(stamps: Walk['stamps']): boolean {
  for (const [path, stamp] of stamps) if (stampOf(path) !== stamp) return false;
  return true;
}

function hidesEntries({ cause }: Problem): boolean {
  return cause === 'store-missing' || cause === 'entry-unreadable' || cause === 'too-large';
}
