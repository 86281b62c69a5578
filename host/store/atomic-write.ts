import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt } from './file-errors.ts';
import { ownedName, removeIfAbandoned } from './lock.ts';
import { tryStat } from './stamp.ts';

const TEMPORARY = /^\.passff-(\d+-[\da-f]+)\.tmp$/;

/** Whenever the process or the machine stops, the file is whole: old or new. An old file's mode and owner are kept. */
export function writeAtomically(file: string, bytes: Buffer, mode = 0o666): void {
  const old = tryStat(file);
  replaceAtomically(file, (temporary) => {
    const descriptor = openSync(temporary, 'wx', mode);
    try {
      if (old) {
        attempt(() => fchownSync(descriptor, process.getuid?.() === 0 ? old.uid : -1, old.gid));
        attempt(() => fchmodSync(descriptor, old.mode & 0o777));
      }
      writeFileSync(descriptor, bytes);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** `create` makes the new file or link under a hidden name, which then takes the place of `file`. */
export function replaceAtomically(file: string, create: (temporary: string) => void): void {
  const folder = dirname(file);
  attempt(() => removeLeftovers(folder));
  const temporary = join(folder, `.passff-${ownedName()}.tmp`);
  try {
    create(temporary);
    renameSync(temporary, file);
  } catch (error) {
    attempt(() => rmSync(temporary));
    throw error;
  }
  syncFolder(folder);
}

/** Some file systems cannot, and the change has been made all the same. */
export function syncFolder(folder: string): void {
  attempt(() => {
    const descriptor = openSync(folder, 'r');
    attempt(() => fsyncSync(descriptor));
    closeSync(descriptor);
  });
}

function removeLeftovers(folder: string): void {
  for (const name of readdirSync(folder)) {
    const owned = TEMPORARY.exec(name)?.[1];
    if (owned) removeIfAbandoned(join(folder, name), owned);
  }
}
