import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { inspectMessage, type MessageInfo } from '../../../gpg/message.ts';
import { LIMITS } from '../../../protocol/limits.ts';
import type { CheckContext } from '../../check.ts';
import { inventory, type StoredEntry } from './inventory.ts';

export type FileInfo = MessageInfo | { kind: 'unreadable' } | { kind: 'too-large' };

export interface InspectedEntry extends StoredEntry {
  info: FileInfo;
}

const FILES_BETWEEN_PAUSES = 500;

/** Nearly every entry fits, which saves a system call and an allocation for each. */
const scratch = Buffer.allocUnsafe(16 * 1024);

/** Reads the packet headers of every entry. Nothing is decrypted, and no process is started. */
export async function inspectEntries({ share, progress, signal }: CheckContext): Promise<InspectedEntry[]> {
  const entries = (await share(inventory)).flatMap((store) => store.entries);
  const inspected: InspectedEntry[] = [];
  for (const entry of entries) {
    if (inspected.push({ ...entry, info: inspectFile(entry.file) }) % FILES_BETWEEN_PAUSES > 0) continue;
    progress(inspected.length, entries.length);
    // The other checks' children need their turn.
    await setImmediate(undefined, { signal });
  }
  return inspected;
}

export function inspectFile(file: string): FileInfo {
  let descriptor: number | undefined;
  let bytes: Buffer;
  try {
    descriptor = openSync(file, 'r');
    bytes = scratch.subarray(0, readSync(descriptor, scratch, 0, scratch.length, 0));
    if (bytes.length === scratch.length) {
      if (fstatSync(descriptor).size > LIMITS.ciphertextBytes) return { kind: 'too-large' };
      bytes = readFileSync(descriptor);
    }
  } catch {
    return { kind: 'unreadable' };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return inspectMessage(bytes);
}
