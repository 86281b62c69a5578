import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Problem } from '../../protocol/problem.ts';
import { tryStat } from '../../store/stamp.ts';
import { findOption, readOptions } from '../option-files.ts';
import { gpgWords } from '../run-gpg.ts';
import { installation } from './installation.ts';
import type { KeyPart, ListedKey } from './key-listing.ts';
import { listKeys } from './keyring.ts';
import type { Survey } from './survey.ts';

export interface Recipient {
  /** As written, or a member of the group that was written. */
  name: string;
  /** Every key and subkey for encryption that the name stands for, expired ones included. */
  keyIds: string[];
  /** Why gpg would not encrypt to it, or `recipient-expiring`. */
  problem?: Problem;
}

const EXPIRY_NOTICE_MS = 30 * 24 * 60 * 60 * 1000;

/** What each line of a .gpg-id stands for. gpg's own `INV_RECP` gives one reason for unknown, expired and revoked. */
export function resolveRecipients(survey: Survey, names: readonly string[]): Promise<Recipient[]> {
  const members = new Set(names.flatMap((name) => membersOf(survey, name)));
  return Promise.all([...members].map((name) => resolve(survey, name)));
}

function membersOf({ settings }: Survey, name: string): string[] {
  const members = readOptions(settings, 'gpg.conf')
    .filter((option) => option.name === 'group')
    .map(({ value }) => value.split(/=(.*)/s))
    .filter(([group = '']) => group.trim().toLowerCase() === name.toLowerCase())
    .flatMap(([, list = '']) => list.trim().split(/\s+/));
  return members.length > 0 ? members : [name];
}

async function resolve(survey: Survey, name: string): Promise<Recipient> {
  const keys = await listKeys(survey, ['--list-keys', '--', name]);
  const keyIds = keys.flatMap(encryptionParts).map(({ keyId }) => keyId);
  const problem = await judge(survey, name, keys);
  return { name, keyIds, ...(problem && { problem: { ...problem, subject: name } }) };
}

async function judge(survey: Survey, name: string, keys: ListedKey[]): Promise<Problem | undefined> {
  const [first] = keys;
  if (!first) return { cause: 'recipient-unknown' };
  const partsOf = (key: ListedKey): KeyPart[] => pinnedParts(key, name).filter(isCurrent);
  const usable = keys.find((key) => !key.disabled && isCurrent(key.primary) && partsOf(key).length > 0);
  if (!usable) return whyUnusable(first, pinnedParts(first, name));

  const { fingerprint } = usable.primary;
  const refusal = await trialEncryption(survey, name);
  if (refusal !== undefined) {
    const commands = [`gpg --fingerprint ${fingerprint}`, `gpg --lsign-key ${fingerprint}`];
    return { cause: 'recipient-untrusted', commands, gpgOutput: refusal };
  }
  const lastsUntil = (part: KeyPart): number => part.expiresAt ?? Number.POSITIVE_INFINITY;
  const expiresAt = Math.min(lastsUntil(usable.primary), Math.max(...partsOf(usable).map(lastsUntil)));
  if (expiresAt - Date.now() > EXPIRY_NOTICE_MS) return undefined;
  const detail = `It expires on ${new Date(expiresAt).toISOString().slice(0, 10)}.`;
  return { cause: 'recipient-expiring', detail, commands: extendCommands(usable) };
}

function whyUnusable(key: ListedKey, parts: KeyPart[]): Problem {
  const revoked = (part: KeyPart): boolean => part.validity === 'r';
  if (revoked(key.primary) || (parts.length > 0 && parts.every(revoked))) return { cause: 'recipient-revoked' };
  if (key.disabled) {
    const commands = [`gpg --edit-key ${key.primary.fingerprint} enable save`];
    return { cause: 'recipient-untrusted', detail: 'The key is disabled.', commands };
  }
  if (parts.length === 0) return { cause: 'recipient-unknown', detail: 'The key of that name cannot encrypt.' };
  return { cause: 'recipient-expired', commands: extendCommands(key) };
}

/** `*` passes over subkeys that have expired already, so each is named. */
function extendCommands(key: ListedKey): string[] {
  const extend = `gpg --quick-set-expire ${key.primary.fingerprint} 2y`;
  const subkeys = encryptionParts(key).filter(
    (part) => part !== key.primary && part.validity !== 'r' && part.fingerprint,
  );
  return [extend, ...subkeys.slice(-1).map(({ fingerprint }) => `${extend} ${fingerprint}`)];
}

function encryptionParts(key: ListedKey): KeyPart[] {
  return key.parts.filter((part) => part.encrypts);
}

/** An id that ends in `!` means that very subkey. */
function pinnedParts(key: ListedKey, name: string): KeyPart[] {
  const pinned = /([0-9a-f]{8})!$/i.exec(name)?.[1]?.toUpperCase();
  return encryptionParts(key).filter(
    (part) => !pinned || part.keyId.endsWith(pinned) || part.fingerprint.endsWith(pinned),
  );
}

function isCurrent({ validity, expiresAt }: KeyPart): boolean {
  return !['r', 'e', 'i'].includes(validity) && (expiresAt === undefined || expiresAt > Date.now());
}

/**
 * Trust depends on the model, the web of trust and pending checks, so gpg is left to judge.
 * Returns its words if it refuses.
 */
async function trialEncryption(survey: Survey, name: string): Promise<string | undefined> {
  const { settings } = survey;
  const folder = mkdtempSync(join(settings.env.TMPDIR ?? tmpdir(), 'passff-trust-'));
  try {
    const useCopy = (await survey.ask(installation)).sequoia ? [] : await workOnCopies(survey, folder);
    const args = ['--no-random-seed-file', '--no-encrypt-to', '--recipient', name, '--output', '-', '--encrypt'];
    const run = await survey.gpg([...useCopy, ...args]);
    return run.status.has('INV_RECP') ? gpgWords(run.stderr) : undefined;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Checking trust updates the trust database, and in gpg 1.4 a cache in the keyring too. */
async function workOnCopies(survey: Survey, folder: string): Promise<string[]> {
  const { settings } = survey;
  const copyOf = (name: string): string => {
    const [original, copy] = [join(settings.gnupgHome, name), join(folder, name)];
    if (tryStat(original)) copyFileSync(original, copy);
    return copy;
  };
  const hasOwnPath = findOption(readOptions(settings, 'gpg.conf'), 'trustdb-name');
  const { legacy } = await survey.ask(installation);
  return [
    ...(hasOwnPath ? [] : ['--trustdb-name', copyOf('trustdb.gpg')]),
    ...(legacy
      ? ['--no-default-keyring', '--keyring', copyOf('pubring.gpg'), '--secret-keyring', join(folder, 'none')]
      : []),
  ];
}
