import { readlinkSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { encrypt } from '../../gpg/encrypt.ts';
import type { GpgCall } from '../../gpg/run-gpg.ts';
import { Failure, type Problem } from '../../protocol/problem.ts';
import { replaceAtomically, syncFolder, writeAtomically } from '../atomic-write.ts';
import type { Stored } from '../backend.ts';
import { errorCode } from '../file-errors.ts';
import { nearestGpgId, readGpgId, recipientsFor } from '../gpg-id.ts';
import { withLock } from '../lock.ts';
import { fileOf } from '../names.ts';
import { isLink, realPath } from '../stamp.ts';
import { readCiphertext } from './ciphertext.ts';
import { commit } from './commit.ts';
import { pruneFolders, putInFolder } from './folders.ts';
import { type Place, placeOf } from './place.ts';
import { checkOverwrite, placeToWrite, requireEntry, unlinkEntry } from './write.ts';

interface Move {
  from: string;
  to: string;
  replace: boolean;
  read: () => Promise<Stored>;
}

/** The new file is whole before the old one goes, so a crash in between leaves both and never neither. */
export async function moveEntry(settings: Settings, move: Move, call: GpgCall): Promise<Problem[]> {
  const { from, to } = move;
  const source = placeOf(settings.stores, from, { followLink: false });
  const target = placeToWrite(settings, to, { followLink: false });
  const check = async (): Promise<void> => {
    requireEntry(settings, from);
    await checkOverwrite(settings, to, move.replace ? 'anything' : 'nothing');
    if (realPath(source.file) === target.file || source.file === target.file) {
      throw new Failure({ cause: 'entry-exists', subject: to, detail: 'Both names lead to the same file.' });
    }
  };
  await check();
  const encrypted = isLink(source.file) ? undefined : await encryptAgain(settings, move, source, target, call);

  return withLock([source.storeDir, target.storeDir], call.signal, async () => {
    await check();
    if (encrypted) await checkOverwrite(settings, from, { revision: encrypted.revision });
    let isCopy = true;
    putInFolder(target, settings.umask, () => {
      if (encrypted) writeAtomically(target.file, encrypted.ciphertext);
      else if (isLink(source.file)) copyLink(source.file, target.file);
      else if (renameOnOneDisk(source.file, target.file)) isCopy = false;
      else writeAtomically(target.file, readCiphertext(settings.stores, from));
    });
    if (isCopy) unlinkEntry(settings, from, source);
    else pruneFolders(source, fileOf(settings.stores, from));
    return commit(settings, [source, target], `Rename ${from} to ${to}.`, call);
  });
}

/** Nothing if the same recipients apply in both places. */
async function encryptAgain(
  settings: Settings,
  move: Move,
  source: Place,
  target: Place,
  call: GpgCall,
): Promise<{ ciphertext: Buffer; revision: string } | undefined> {
  const recipients = await recipientsFor(settings, target.storeDir, target.folder);
  // PASSWORD_STORE_KEY may have been another when the entry was written, so the old .gpg-id is what counts.
  const gpgId = nearestGpgId(source.storeDir, source.folder);
  const before = gpgId ? readGpgId(gpgId) : [];
  if (before.length === recipients.length && before.every((name) => recipients.includes(name))) return undefined;
  const { plaintext, revision } = await move.read();
  return { ciphertext: await encrypt(settings, plaintext, recipients, call), revision: await revision() };
}

/** A relative link is written anew, so that it leads to the same file from its new folder. */
function copyLink(from: string, to: string): void {
  const written = readlinkSync(from);
  const leadsTo = isAbsolute(written) ? written : relative(dirname(to), resolve(dirname(from), written));
  replaceAtomically(to, (temporary) => symlinkSync(leadsTo, temporary));
}

function renameOnOneDisk(from: string, to: string): boolean {
  try {
    renameSync(from, to);
  } catch (error) {
    if (errorCode(error) === 'EXDEV') return false;
    throw error;
  }
  syncFolder(dirname(to));
  return true;
}
