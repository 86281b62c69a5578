import type { RunResult } from '../../process/run.ts';
import type { Problem } from '../../protocol/problem.ts';
import { aboutLine, type OptionLine, placeOf, readOptions } from '../option-files.ts';
import { gpgWords } from '../run-gpg.ts';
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
  const { option, gpgOutput } = bad;
  if (isMisencoded(option)) {
    const detail = 'The file is saved as UTF-16, and GnuPG reads only UTF-8.';
    return { cause, subject: placeOf(option), detail, commands: ['passff doctor --fix'], gpgOutput };
  }
  const { subject, commands } = aboutLine(option);
  if (cause === 'agent-config-invalid') commands.push('gpgconf --kill gpg-agent');
  return { cause, subject, detail: `The option is "${option.name}".`, commands, gpgOutput };
}

export function isMisencoded({ name }: OptionLine): boolean {
  return name.includes('\0');
}

/** GnuPG starts a complaint with `file:line:` in every language. gpg-sq names the file, and quotes the option. */
function refusedAmong(options: OptionLine[], { exitCode, stderr }: RunResult): BadOption[] {
  const complaints = stderr.split('\n');
  const isQuoted = (option: OptionLine): boolean =>
    exitCode !== 0 &&
    stderr.includes(`${option.file}\n`) &&
    (stderr.includes(`"${option.name}"`) || (isMisencoded(option) && option.line === 1));
  return options.flatMap((option) => {
    const gpgOutput = isQuoted(option)
      ? gpgWords(stderr)
      : complaints.find((line) => line.includes(`${placeOf(option)}:`));
    return gpgOutput ? [{ option, fatal: exitCode !== 0, gpgOutput }] : [];
  });
}
