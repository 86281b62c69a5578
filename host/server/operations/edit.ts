import type { GpgCall } from '../../gpg/run-gpg.ts';
import { LIMITS } from '../../protocol/limits.ts';
import { explain, Failure } from '../../protocol/problem.ts';
import { decodeText } from '../../protocol/text/decode.ts';
import { EntryReader } from '../../store/entry-reader.ts';
import { checkName } from '../../store/names.ts';
import type { Vault } from '../session.ts';
import type { Operation } from './operation.ts';

export const raw: Operation<'raw'> = async ({ name }, vault, call) => {
  const { plaintext, revision } = await vault.backend.read(await fileToEdit(vault, name, call), call);
  return { text: decodeText(plaintext), revision: await revision() };
};

export const save: Operation<'save'> = async ({ name: given, text, replace, revision }, vault, call) => {
  const name = revision === undefined ? checkName(given) : await fileToEdit(vault, given, call);
  const plaintext = encodeEntry(text, name);
  const change =
    revision === undefined
      ? ({ over: replace ? 'anything' : 'nothing', message: `Add given password for ${name} to store.` } as const)
      : { over: { revision }, message: `Edit password for ${name} using PassFF.` };
  return { warnings: (await vault.backend.write({ name, plaintext, ...change }, call)).map(explain) };
};

/** Refuses what could be saved but never read back as it was given. */
export function encodeEntry(text: string, name: string): Buffer {
  if (/\p{Cs}/u.test(text)) throw new Failure({ cause: 'request-invalid', detail: 'The text is not valid Unicode.' });
  const plaintext = Buffer.from(text);
  const fitsReply = Buffer.byteLength(JSON.stringify(text)) < LIMITS.replyBytes - LIMITS.nameBytes * 8;
  if (plaintext.length <= LIMITS.plaintextBytes && fitsReply) return plaintext;
  const detail = `An entry may hold ${LIMITS.plaintextBytes} bytes of text.`;
  throw new Failure({ cause: 'too-large', subject: name, detail });
}

/** The file of that name, or else the password file of a file-structure entry. */
async function fileToEdit({ backend, settings }: Vault, given: string, call: GpgCall): Promise<string> {
  const name = checkName(given);
  if (await backend.has(name, call)) return name;
  return (await new EntryReader(backend, settings.fieldNames, call).layoutOf(name))?.main ?? name;
}
