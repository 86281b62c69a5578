import { existsSync } from 'node:fs';
import { decodeText } from '../../../protocol/text/decode.ts';
import { parseGpgId } from '../../../store/gpg-id.ts';
import type { RatedProblem } from '../../check.ts';

/** A finding if pass would read other keys from the file than we do. */
export function gpgIdFormProblem(file: string, bytes: Buffer): RatedProblem | undefined {
  if (namesForPass(bytes).join('\n') === parseGpgId(bytes).join('\n')) return undefined;
  const problem: RatedProblem = {
    cause: 'gpg-id-malformed',
    severity: 'warning',
    subject: file,
    detail: flawOf(bytes),
  };
  if (existsSync(`${file}.sig`)) {
    return { ...problem, detail: `${problem.detail} It is signed, so sign it again afterwards.`, commands: [] };
  }
  const lines = decodeText(bytes).trimEnd().split('\n');
  const content = lines.map((line) => `${line.trim()}\n`).join('');
  return { ...problem, repair: [{ kind: 'write', file, content }] };
}

/** The shell's `read` drops a last line that has no newline, and trims only spaces and tabs. */
function namesForPass(bytes: Buffer): string[] {
  const lines = bytes.toString().split('\n').slice(0, -1);
  const names = lines.map((line) => line.replace(/#.*/s, '').replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, ''));
  return [...new Set(names.filter(Boolean))];
}

function flawOf(bytes: Buffer): string {
  const text = bytes.toString();
  if (bytes.includes(0)) return 'It is in UTF-16.';
  if (text.startsWith('\ufeff')) return 'It starts with a byte-order mark.';
  if (text.includes('\r')) return 'Its lines end in a carriage return.';
  if (!text.endsWith('\n')) return 'Its last line has no newline.';
  return text.includes('\ufffd') ? 'It is not in UTF-8.' : 'It holds a space that is no ordinary one.';
}
