import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Settings } from '../../../config/settings.ts';
import { locateCompanion } from '../../../gpg/locate.ts';
import type { OptionLine } from '../../../gpg/option-files.ts';
import { isMisencoded } from '../../../gpg/probes/bad-options.ts';
import { decodeText } from '../../../protocol/text/decode.ts';
import type { RepairStep } from '../../check.ts';

/** Comments the line out, or saves the file as UTF-8 if that is its fault. The system's files are left alone. */
export function withoutLine(
  settings: Settings,
  option: OptionLine,
  ...afterwards: RepairStep[]
): { repair?: RepairStep[] } {
  if (dirname(option.file) !== settings.gnupgHome) return {};
  const bytes = readFileSync(option.file);
  // Latin-1 keeps every other byte as it is.
  const lines = bytes.toString('latin1').split('\n');
  const commented = lines.with(option.line - 1, `# ${lines[option.line - 1]}`).join('\n');
  const content = isMisencoded(option) ? decodeText(bytes) : Buffer.from(commented, 'latin1');
  return { repair: [{ kind: 'write', file: option.file, content }, ...afterwards] };
}

export function gpgconfStep(settings: Settings, ...args: string[]): RepairStep {
  return { kind: 'run', program: locateCompanion(settings, 'gpgconf') ?? 'gpgconf', args };
}
