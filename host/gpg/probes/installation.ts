import { Failure } from '../../protocol/problem.ts';
import { locateGpg } from '../locate.ts';
import { gpgWords } from '../run-gpg.ts';
import type { Survey } from './survey.ts';

export interface Installation {
  program: string;
  /** The GnuPG version that it is, or stands in for. */
  version: string;
  /** 1.4 or 2.0, which hold the secret keys themselves and ask the agent only for passphrases. */
  legacy: boolean;
  /** Sequoia's re-implementation, gpg-sq. */
  sequoia: boolean;
}

export async function installation(survey: Survey): Promise<Installation> {
  const program = locateGpg(survey.settings);
  // Without the user's options, one of which may be the fault. gpg-sq reads them in spite of --no-options.
  const run = await survey.run(program, ['--no-options', '--homedir', '/nonexistent', '--version']);
  if (run.timedOut) throw new Failure({ cause: 'gpg-timeout', subject: program });
  const [firstLine = ''] = run.stdout.toString().split('\n');
  const version = /\) (\d+\.\d+\.\d+)/.exec(firstLine)?.[1];
  if (!version) {
    const gpgOutput = gpgWords(run.stderr);
    throw new Failure({ cause: 'gpg-missing', subject: program, detail: 'It does not tell its version.', gpgOutput });
  }
  return { program, version, legacy: isOlder(version, '2.1'), sequoia: /sequoia/i.test(firstLine) };
}

/** What `gpgconf --list-dirs` says, such as `agent-socket` and `bindir`. */
export async function folders(survey: Survey): Promise<Record<string, string | undefined>> {
  const run = await survey.companion('gpgconf', ['--list-dirs']);
  return Object.fromEntries(colonRecords(run?.stdout));
}

/** The path of each program of the suite, installed or not, and of the default pinentry. */
export async function components(survey: Survey): Promise<Record<string, string | undefined>> {
  const run = await survey.companion('gpgconf', ['--list-components']);
  return Object.fromEntries(colonRecords(run?.stdout).map(([name, _description, path]) => [name, path]));
}

/** gpgconf's lines, split at colons and unescaped. */
function colonRecords(output: Buffer | undefined): string[][] {
  const lines = (output?.toString() ?? '').split(/\r?\n/).filter(Boolean);
  return lines.map((line) => line.split(':').map(percentDecode));
}

export function percentDecode(text: string): string {
  return text.replace(/%([0-9a-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

export function isOlder(version: string, than: string): boolean {
  const sortable = (text: string): string => text.replace(/\d+/g, (number) => number.padStart(6, '0'));
  return sortable(version) < sortable(than);
}
