import { basename, dirname, join } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { ENTRY_SUFFIX, fileOf, mountOf } from '../names.ts';
import { realPath } from '../stamp.ts';

/** Where an entry's file really is, or would be. */
export interface Place {
  /** Without links, but for the last part if that was not to be followed. */
  file: string;
  /** The name that leads there without links. A file outside every store has none. */
  name: string | undefined;
  /** The store and the folder whose `.gpg-id` applies. */
  storeDir: string;
  folder: string;
}

/**
 * A file that links lead to belongs to the folder that holds it: writing through `mine/x` → `team/x` must not lock the
 * team out. Outside the stores, the folders of the name decide.
 */
export function placeOf(stores: Settings['stores'], name: string, { followLink }: { followLink: boolean }): Place {
  const named = fileOf(stores, name);
  const file = followLink ? realPathOfNew(named) : join(realPathOfNew(dirname(named)), basename(named));
  const own = mountOf(stores, name);
  for (const { dir, prefix } of [own, ...stores]) {
    const root = `${realPath(dir) ?? dir}/`;
    if (!file.startsWith(root)) continue;
    const inside = file.slice(root.length);
    const realName = inside.endsWith(ENTRY_SUFFIX) ? join(prefix, inside.slice(0, -ENTRY_SUFFIX.length)) : undefined;
    return { file, name: realName, storeDir: dir, folder: dirname(join(dir, inside)) };
  }
  return { file, name: undefined, storeDir: own.dir, folder: dirname(named) };
}

/** The end of the path need not exist. */
function realPathOfNew(path: string): string {
  return realPath(path) ?? (path === dirname(path) ? path : join(realPathOfNew(dirname(path)), basename(path)));
}
