import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Settings } from '../config/settings.ts';
import { isSignedBy } from '../gpg/verify.ts';
import { LIMITS } from '../protocol/limits.ts';
import { Failure } from '../protocol/problem.ts';
import { decodeText } from '../protocol/text/decode.ts';
import { shellCommand } from '../protocol/text/shell-quote.ts';
import { unreadable } from './file-errors.ts';
import { tryStat } from './stamp.ts';

/** Whom pass would encrypt to in `folder`, which lies in `storeDir` and need not exist yet. */
export async function recipientsFor(settings: Settings, storeDir: string, folder: string): Promise<string[]> {
  if (settings.recipients.length > 0) return [...settings.recipients];
  const file = nearestGpgId(storeDir, folder);
  if (!file) throw new Failure({ cause: 'gpg-id-missing', subject: folder });
  const recipients = readGpgId(file);
  await verifyGpgId(settings, file);
  if (recipients.length === 0)
    throw new Failure({ cause: 'gpg-id-missing', subject: file, detail: 'It names no key.' });
  return recipients;
}

export function nearestGpgId(storeDir: string, folder: string): string | undefined {
  for (let current = folder; current.length >= storeDir.length; current = dirname(current)) {
    const file = join(current, '.gpg-id');
    if (tryStat(file)?.isFile()) return file;
    if (current === '/') break;
  }
  return undefined;
}

export function readGpgId(file: string): string[] {
  if (statSync(file).size > LIMITS.settingsFileBytes) {
    const detail = `A .gpg-id may have ${LIMITS.settingsFileBytes} bytes.`;
    throw new Failure({ cause: 'too-large', subject: file, detail });
  }
  try {
    return parseGpgId(readFileSync(file));
  } catch {
    throw new Failure(unreadable(file));
  }
}

/** One key, user id or group a line; `#` begins a comment. */
export function parseGpgId(bytes: Buffer): string[] {
  const lines = decodeText(bytes).split('\n');
  return [...new Set(lines.map((line) => (line.split('#', 1)[0] as string).trim()).filter(Boolean))];
}

/** Throws `gpg-id-signature` if PASSWORD_STORE_SIGNING_KEY asks for a signature that the file lacks. */
export async function verifyGpgId(settings: Settings, file: string): Promise<void> {
  const [signingKey] = settings.signingKeys;
  if (signingKey === undefined) return;
  const signature = `${file}.sig`;
  const exists = tryStat(signature)?.isFile();
  if (exists && (await isSignedBy(settings, file, signature, [...settings.signingKeys]))) return;
  throw new Failure({
    cause: 'gpg-id-signature',
    subject: file,
    detail: exists ? undefined : 'There is no .gpg-id.sig beside it.',
    commands: [shellCommand('cat', file), shellCommand('gpg', '--local-user', signingKey, '--detach-sign', file)],
  });
}
