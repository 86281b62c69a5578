import type { Problem } from '../../protocol/problem.ts';
import { type OptionLine, placeOf, readOptions } from '../option-files.ts';
import { installation } from './installation.ts';
import type { Survey } from './survey.ts';

export interface BadOption {
  option: OptionLine;
  /** The program stops at it. Some builds only complain, and go on. */
  fatal: boolean;
  gpgOutput: string;
}

export async function badGpgOptions(survey: Survey): Promise<BadOption[]> {
  const options = readOptions(survey.settings, 'common.conf', 'gpg.conf');
  if (options.length === 0) return [];
  const { program } = await survey.ask(installation);
  return refusedAmong(options, await survey.run(program, ['--batch', '--gpgconf-test']));
}

export async function badAgentOptions(survey: Survey): Promise<BadOption[]> {
  const options = readOptions(survey.settings, 'gpg-agent.conf');
  if (options.length === 0) return [];
  const run = await survey.companion('gpg-agent', ['--gpgconf-test']);
  return run ? refusedAmong(options, run) : [];
}

/** Names the option but not its value, which may be a passphrase. */
export function optionProblem(cause: 'gpg-config-invalid' | 'agent-config-invalid', bad: BadOption): Problem {
  const { name } = bad.option;
  const isMisencoded = /[\ufeff\ufffd\0]/.test(name);
  const detail = isMisencoded ? 'GnuPG reads only UTF-8 without a byte-order mark.' : `The option is "${name}".`;
  return { cause, subject: placeOf(bad.option), detail, gpgOutput: bad.gpgOutput };
}

/** Every version and language starts a complaint with `file:line:`. */
function refusedAmong(options: OptionLine[], run: { exitCode: number | null; stderr: string }): BadOption[] {
  const complaints = run.stderr.split('\n');
  return options.flatMap((option) => {
    const gpgOutput = complaints.find((line) => line.includes(`${placeOf(option)}:`));
    return gpgOutput ? [{ option, fatal: run.exitCode !== 0, gpgOutput }] : [];
  });
}
