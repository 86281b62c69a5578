import { randomBytes, randomInt } from 'node:crypto';
import { mkdirSync, readdirSync, rmdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRunning } from '../process/describe.ts';
import { Failure } from '../protocol/problem.ts';
import { attempt, errorCode } from './file-errors.ts';
import { isLink, realPath, tryStat } from './stamp.ts';

const LOCK_FOLDER = '.passff-lock';
const HEARTBEAT_MS = 2000;
/** The owner's process id may have been given to another program since. */
const ABANDONED_MS = 20_000;

/**
 * Keeps other hosts from writing to these stores meanwhile. Each contender leaves a file of its own and goes ahead only
 * if it then sees no other, so a killed host's file can be removed without a race.
 */
export async function withLock<T>(dirs: string[], signal: AbortSignal | undefined, task: () => Promise<T>): Promise<T> {
  const folders = [...new Set(dirs.map((dir) => join(realPath(dir) ?? dir, LOCK_FOLDER)))];
  const ticket = ownedName();
  const release = (): void => {
    for (const folder of folders) withdraw(folder, ticket);
  };
  while (!folders.every((folder) => tryToClaim(folder, ticket))) {
    release();
    if (signal?.aborted) throw new Failure({ cause: 'cancelled' });
    await sleep(randomInt(5, 40));
  }
  const heartbeat = setInterval(() => {
    for (const folder of folders) attempt(() => utimesSync(join(folder, ticket), new Date(), new Date()));
  }, HEARTBEAT_MS);
  try {
    return await task();
  } finally {
    clearInterval(heartbeat);
    release();
  }
}

/** A file name that nobody else uses, and that tells whose it is. */
export function ownedName(): string {
  return `${process.pid}-${randomBytes(6).toString('hex')}`;
}

/** Removes a file whose `ownedName` shows that its owner is gone, and says whether it is. */
export function removeIfAbandoned(path: string, owned: string): boolean {
  const age = Date.now() - (tryStat(path)?.mtimeMs ?? 0);
  if (Math.abs(age) < ABANDONED_MS && isRunning(Number.parseInt(owned, 10))) return false;
  attempt(() => rmSync(path));
  return true;
}

function tryToClaim(folder: string, ticket: string): boolean {
  try {
    mkdirSync(folder);
  } catch (error) {
    // A full disk, or a store whose top is not ours to write, must not keep an entry from being removed or saved below.
    if (errorCode(error) !== 'EEXIST') return true;
  }
  try {
    writeFileSync(join(folder, ticket), '');
    return readdirSync(folder).every((other) => other === ticket || removeIfAbandoned(join(folder, other), other));
  } catch (error) {
    // The last holder has just removed the folder, unless a dangling link stands in its place.
    return errorCode(error) !== 'ENOENT' || isLink(folder);
  }
}

function withdraw(folder: string, ticket: string): void {
  attempt(() => rmSync(join(folder, ticket)));
  attempt(() => rmdirSync(folder));
}
