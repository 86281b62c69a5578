import { realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Environment } from '../../config/settings.ts';
import { isExecutable } from '../../process/find-program.ts';
import type { Problem } from '../../protocol/problem.ts';
import { findOption, type OptionLine, placeOf, readOptions } from '../option-files.ts';
import { gpgWords } from '../run-gpg.ts';
import { agent, expandHome } from './agent.ts';
import { parseAssuan } from './assuan.ts';
import { colonRecords } from './installation.ts';
import type { Survey } from './survey.ts';

export interface Pinentry {
  program: string;
  /** What it calls itself, such as `qt`, or `gtk2:curses` after falling back on the terminal. */
  flavor: string;
  problem?: Problem;
}

const CONSOLE_FLAVORS = ['curses', 'tty'];
const NEEDS_DISPLAY = /gtk|qt|gnome|fltk|efl|x11|kwallet|rofi|dmenu|bemenu/;

/** Starts the agent's pinentry and asks what it is, so that neither a link nor a wrapper script hides that. */
export async function pinentry(survey: Survey): Promise<Pinentry> {
  const program = await survey.ask(pinentryProgram);
  if (!isExecutable(program)) return { program, flavor: '', problem: { cause: 'pinentry-missing', subject: program } };
  const found = await survey.ask(agent);
  const env = { ...(found.state === 'running' && found.startupEnv), ...survey.settings.env };
  const { flavor, greeted, gpgOutput } = await greetPinentry(survey, program, env);
  const name = flavor || basename(realpathSync(program)).replace(/^pinentry-?/, '');
  const lacksDisplay = NEEDS_DISPLAY.test(name) && !hasDisplay(env);
  const cause = greeted
    ? (flavorFault(name) ?? (lacksDisplay && name !== 'gnome3' ? 'pinentry-no-display' : undefined))
    : lacksDisplay || /display/i.test(gpgOutput)
      ? 'pinentry-no-display'
      : 'pinentry-broken';
  return { program, flavor: name, ...(cause && { problem: { cause, subject: program, gpgOutput } }) };
}

/** What keeps a pinentry of this flavor from asking anything without a terminal. */
export function flavorFault(flavor: string): 'pinentry-console' | 'pinentry-no-display' | undefined {
  const [toolkit = '', fallback = ''] = flavor.split(':');
  if (CONSOLE_FLAVORS.includes(toolkit)) return 'pinentry-console';
  return CONSOLE_FLAVORS.includes(fallback) ? 'pinentry-no-display' : undefined;
}

export async function greetPinentry(
  survey: Survey,
  program: string,
  env: Environment,
): Promise<{ greeted: boolean; flavor: string; gpgOutput: string }> {
  const run = await survey.run(program, [], 'GETINFO flavor\nBYE\n', env);
  const [greeting, flavor] = parseAssuan(run.stdout.toString());
  return { greeted: greeting?.code === 0, flavor: flavor?.data ?? '', gpgOutput: gpgWords(run.stderr) };
}

/** The line that keeps the prompt away, if there is one. */
export function promptSuppressor({ settings }: Survey): OptionLine | undefined {
  const mode = findOption(readOptions(settings, 'gpg.conf'), 'pinentry-mode');
  return mode && !['ask', 'default'].includes(mode.value) ? mode : undefined;
}

export function suppressedPrompt(survey: Survey): Problem | undefined {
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
  return { cause: 'pinentry-disabled', subject: line ? placeOf(line) : 'PASSWORD_STORE_GPG_OPTS' };
}

async function pinentryProgram(survey: Survey): Promise<string> {
  const configured = findOption(readOptions(survey.settings, 'gpg-agent.conf'), 'pinentry-program');
  if (configured) return expandHome(survey.settings, configured.value);
  const components = colonRecords((await survey.companion('gpgconf', ['--list-components']))?.stdout);
  return components.find(([name]) => name === 'pinentry')?.[2] ?? join('/usr/bin', 'pinentry');
}

function hasDisplay(env: Environment): boolean {
  return ['darwin', 'win32'].includes(process.platform) || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}
