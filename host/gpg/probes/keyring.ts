import { join } from 'node:path';
import { Failure, type Problem } from '../../protocol/problem.ts';
import { shellCommand } from '../../protocol/text/shell-quote.ts';
import { tryStat } from '../../store/stamp.ts';
import { findOption, readOptions } from '../option-files.ts';
import { gpgWords } from '../run-gpg.ts';
import { installation, isOlder } from './installation.ts';
import { type ListedKey, parseKeyListing } from './key-listing.ts';
import { lockProblem, stuckLocks } from './locks.ts';
import { socketPathProblem } from './socket-path.ts';
import type { Survey } from './survey.ts';

/** With these gpg neither creates nor updates its trust database. */
export const READ_ONLY = ['--trust-model', 'always', '--no-auto-check-trustdb', '--no-random-seed-file'];

const KEYBOX = 'pubring.kbx';
const OLD_KEYRING = 'pubring.gpg';
const DATABASE = join('public-keys.d', 'pubring.db');
/** What each holds when it has no key. */
const EMPTY_BYTES = { [KEYBOX]: 32, [OLD_KEYRING]: 0, [DATABASE]: 32 * 1024 };

export function publicKeys(survey: Survey): Promise<ListedKey[]> {
  return listKeys(survey, ['--list-keys']);
}

/** Lists keys, but never in a home without a keyring, where gpg would create one. */
export async function listKeys(survey: Survey, args: readonly string[]): Promise<ListedKey[]> {
  if (!(await survey.ask(hasKeyring))) return [];
  const stuck = (await survey.ask(stuckLocks)).find(({ file }) => file.endsWith(`${DATABASE}.lock`));
  if (stuck && (await survey.ask(usesKeyboxd))) throw new Failure(lockProblem(stuck));
  const { legacy } = await survey.ask(installation);
  const format = ['--with-colons', '--fixed-list-mode', legacy ? '--with-fingerprint' : '--with-keygrip'];
  const run = await survey.gpg([...READ_ONLY, ...format, ...args]);
  const keys = parseKeyListing(run.stdout.toString());
  if (keys.length === 0 && run.status.codes(/^(add_keyblock_resource|keydb_search|keydb_new)$/).length > 0) {
    throw new Failure({ cause: 'unknown', detail: 'gpg cannot read its keyring.', gpgOutput: gpgWords(run.stderr) });
  }
  // keyboxd's socket lies beside the agent's, and without it gpg lists nothing and says nothing.
  const socketProblem = keys.length === 0 && (await survey.ask(usesKeyboxd)) && (await survey.ask(socketPathProblem));
  if (socketProblem) throw new Failure(socketProblem);
  return keys;
}

export async function usesKeyboxd(survey: Survey): Promise<boolean> {
  const { version, sequoia } = await survey.ask(installation);
  const options = readOptions(survey.settings, 'common.conf', 'gpg.conf');
  return !sequoia && !isOlder(version, '2.3') && findOption(options, 'use-keyboxd') !== undefined;
}

/** A keyring in the home that has keys, although this gpg sees none. */
export async function ignoredKeyring(survey: Survey): Promise<Problem | undefined> {
  if ((await survey.ask(publicKeys)).length > 0) return undefined;
  const { gnupgHome } = survey.settings;
  const keyboxd = await survey.ask(usesKeyboxd);
  const { legacy, program } = await survey.ask(installation);
  const sizeOf = (name: string): number => tryStat(join(gnupgHome, name))?.size ?? -1;
  const inUse = keyboxd ? DATABASE : legacy || sizeOf(OLD_KEYRING) === 0 ? OLD_KEYRING : KEYBOX;
  const name = Object.keys(EMPTY_BYTES).find((other) => other !== inUse && sizeOf(other) > (EMPTY_BYTES[other] ?? 0));
  if (!name) return undefined;
  const subject = join(gnupgHome, name);
  const problem: Problem = { cause: 'keyring-ignored', subject };
  if (name === DATABASE) {
    return { ...problem, detail: 'Only GnuPG 2.3 and later read it, and only with "use-keyboxd" in common.conf.' };
  }
  if (legacy) return { ...problem, detail: 'gpg 1.4 cannot read it. Use gpg 2.' };
  const why = keyboxd ? 'With "use-keyboxd"' : `Because ${inUse} exists`;
  const commands = [shellCommand(program, '--import', subject)];
  return { ...problem, detail: `${why}, gpg reads ${inUse} instead.`, commands };
}

async function hasKeyring(survey: Survey): Promise<boolean> {
  const { settings } = survey;
  const { sequoia, legacy } = await survey.ask(installation);
  if (sequoia || readOptions(settings, 'gpg.conf').some(({ name }) => name.endsWith('keyring'))) return true;
  if (settings.gpgOptions.some((option) => option.includes('keyring'))) return true;
  const names = (await survey.ask(usesKeyboxd)) ? [DATABASE] : legacy ? [OLD_KEYRING] : [KEYBOX, OLD_KEYRING];
  return names.some((name) => tryStat(join(settings.gnupgHome, name)));
}
