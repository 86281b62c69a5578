import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import type { Environment } from '../../config/settings.ts';
import { isExecutable } from '../../process/find-program.ts';
import type { Cause } from '../../protocol/causes.ts';
import type { Problem } from '../../protocol/problem.ts';
import { aboutLine, findOption, type OptionLine, readOptions } from '../option-files.ts';
import { gpgWords } from '../run-gpg.ts';
import { expandHome, runningAgent } from './agent.ts';
import { parseAssuan } from './assuan.ts';
import { components, installation } from './installation.ts';
import type { Survey } from './survey.ts';

export interface Pinentry {
  program: string;
  /** What it calls itself, such as `qt`, or `gtk2:curses` after falling back on the terminal. */
  flavor: string;
  problem?: Problem;
}

const CONSOLE_FLAVORS = ['curses', 'tty'];
const NEEDS_DISPLAY = /gtk|qt|gnome|fltk|efl|x11|kwallet|rofi|dmenu|bemenu/;

/** The pinentry that the agent uses. */
export async function pinentry(survey: Survey): Promise<Pinentry> {
  const configured = findOption(readOptions(survey.settings, 'gpg-agent.conf'), 'pinentry-program');
  const program = configured ? expandHome(survey.settings, configured.value) : (await survey.ask(components)).pinentry;
  return examinePinentry(survey, program ?? '/usr/bin/pinentry');
}

/** Starts a pinentry and asks what it is, so that neither a link nor a wrapper script hides that. */
export async function examinePinentry(survey: Survey, program: string): Promise<Pinentry> {
  if (!isExecutable(program)) return { program, flavor: '', problem: { cause: 'pinentry-missing', subject: program } };
  const found = await survey.ask(runningAgent);
  const fallbackEnv = found.state === 'running' ? found.startupEnv : {};
  const run = await survey.run(program, [], 'GETINFO flavor\nBYE\n', fallbackEnv);
  const [greeting, answer] = parseAssuan(run.stdout.toString());
  // Before 1.0, pinentries did not tell their flavor.
  const flavor = answer?.data || basename(realpathSync(program)).replace(/^pinentry-?/, '');
  const lacksDisplay = NEEDS_DISPLAY.test(flavor) && !hasDisplay({ ...fallbackEnv, ...survey.settings.env });
  const gpgOutput = gpgWords(run.stderr);

  let cause: Cause | undefined;
  if (greeting?.code !== 0)
    cause = lacksDisplay || gpgOutput.includes('display') ? 'pinentry-no-display' : 'pinentry-broken';
  // One that tells its flavor has also tried its display, and says so if it fell back on the terminal.
  else cause = flavorFault(flavor) ?? (lacksDisplay && !answer?.data ? 'pinentry-no-display' : undefined);
  return { program, flavor, ...(cause && { problem: { cause, subject: program, gpgOutput } }) };
}

/** What keeps a pinentry of this flavor from asking anything without a terminal. */
export function flavorFault(flavor: string): 'pinentry-console' | 'pinentry-no-display' | undefined {
  const [toolkit = '', fallback = ''] = flavor.split(':');
  if (CONSOLE_FLAVORS.includes(toolkit)) return 'pinentry-console';
  return CONSOLE_FLAVORS.includes(fallback) ? 'pinentry-no-display' : undefined;
}

/** The line that keeps the prompt away, if there is one. */
export function promptSuppressor({ settings }: Survey): OptionLine | undefined {
  const mode = findOption(readOptions(settings, 'gpg.conf'), 'pinentry-mode');
  return mode && !['ask', 'default'].includes(mode.value) ? mode : undefined;
}

export async function suppressedPrompt(survey: Survey): Promise<Problem | undefined> {
  // gpg-sq ignores the option.
  if ((await survey.ask(installation)).sequoia) return undefined;
  const line = promptSuppressor(survey);
  const words = survey.settings.gpgOptions.join(' ');
  const fromEnvironment = /--pinentry-mode[= ](loopback|cancel|error)/.test(words);
  if (!line && !fromEnvironment) return undefined;
  // With a passphrase from a file, no prompt is needed.
  if (
    words.includes('--passphrase') ||
    readOptions(survey.settings, 'gpg.conf').some(({ name }) => name.startsWith('passphrase'))
  ) {
    return undefined;
  }
  return { cause: 'pinentry-disabled', ...(line ? aboutLine(line) : { subject: 'PASSWORD_STORE_GPG_OPTS' }) };
}

function hasDisplay(env: Environment): boolean {
  return ['darwin', 'win32'].includes(process.platform) || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}
