import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import type { Problem } from '../../protocol/problem.ts';
import { aboutLine, findOption, type OptionLine, readOptions } from '../option-files.ts';
import { gpgWords } from '../run-gpg.ts';
import { type AssuanAnswer, parseAssuan } from './assuan.ts';
import { badAgentOptions, optionProblem } from './bad-options.ts';
import { lockProblem, stuckLocks } from './locks.ts';
import { socketPathProblem } from './socket-path.ts';
import type { Survey } from './survey.ts';

export interface AgentKey {
  /** The serial number of the card that holds it. */
  card?: string;
  /** It has a passphrase or a PIN. */
  guarded: boolean;
  cached: boolean;
}

export interface RunningAgent {
  state: 'running';
  version: string;
  pid: string;
  /** By keygrip. Nothing if the agent does not list its keys, as a forwarded one does not. */
  keys: Map<string, AgentKey> | undefined;
  /** The display and session that it was started in, which its pinentry falls back on. */
  startupEnv: Record<string, string>;
}

export type Agent = RunningAgent | { state: 'frozen' } | { state: 'absent'; gpgOutput: string };

/** The agent that runs now. */
export function runningAgent(survey: Survey): Promise<Agent> {
  return greet(survey, ['--no-autostart']);
}

/** The agent that gpg would get: one is started, unless gpg's configuration or a fault keeps it from starting. */
export async function agent(survey: Survey): Promise<Agent> {
  const running = await survey.ask(runningAgent);
  if (running.state !== 'absent' || (await survey.ask(obstacle))) return running;
  const program = findOption(gpgOptions(survey.settings), 'agent-program');
  return greet(survey, program ? ['--agent-program', expandHome(survey.settings, program.value)] : []);
}

/** Why gpg gets no agent, if it gets none. */
export async function agentProblem(survey: Survey): Promise<Problem | undefined> {
  const found = await survey.ask(agent);
  if (found.state === 'running') return undefined;
  if (found.state === 'frozen')
    return { cause: 'gpg-timeout', detail: 'gpg-agent does not answer.', commands: [FROZEN_AGENT_FIX] };
  const badOption = (await survey.ask(badAgentOptions)).find(({ fatal }) => fatal);
  const line = startingOption(survey.settings);
  return (
    (await survey.ask(obstacle)) ??
    (badOption && optionProblem('agent-config-invalid', badOption)) ?? {
      cause: 'agent-unavailable',
      ...(line && { ...aboutLine(line), detail: 'The "agent-program" there does not start.' }),
      gpgOutput: found.gpgOutput,
    }
  );
}

/** A frozen agent does not hear `gpgconf --kill`. */
const FROZEN_AGENT_FIX = 'pkill -KILL -u "$(id -u)" -x gpg-agent';

/** The line of gpg's configuration that decides whether and how an agent is started. */
export function startingOption(settings: Settings): OptionLine | undefined {
  const options = gpgOptions(settings);
  return findOption(options, 'no-autostart') ?? findOption(options, 'agent-program');
}

/** Sends commands to the running agent. Nothing if it does not answer in time. */
export async function askAgent(survey: Survey, commands: readonly string[]): Promise<AssuanAnswer[] | undefined> {
  const run = await survey.companion('gpg-connect-agent', ['--no-autostart', ...commands, '/bye']);
  return run?.timedOut ? undefined : parseAssuan(run?.stdout.toString() ?? '');
}

export function expandHome({ env }: Settings, path: string): string {
  return path.startsWith('~/') ? join(env.HOME ?? homedir(), path.slice(2)) : path;
}

/** What is known to keep an agent from starting. Trying anyway would cost GnuPG's own wait of several seconds. */
async function obstacle(survey: Survey): Promise<Problem | undefined> {
  const line = startingOption(survey.settings);
  if (line?.name === 'no-autostart') {
    return {
      cause: 'agent-unavailable',
      ...aboutLine(line),
      detail: '"no-autostart" keeps gpg from starting one.',
    };
  }
  if (survey.settings.gpgOptions.includes('--no-autostart')) {
    return {
      cause: 'agent-unavailable',
      subject: 'PASSWORD_STORE_GPG_OPTS',
      detail: '"--no-autostart" keeps gpg from starting one.',
    };
  }
  const socketProblem = await survey.ask(socketPathProblem);
  if (socketProblem) return socketProblem;
  const lock = (await survey.ask(stuckLocks)).find(({ file }) => file.includes('agent_sentinel'));
  return lock && lockProblem(lock);
}

function gpgOptions(settings: Settings): OptionLine[] {
  return readOptions(settings, 'common.conf', 'gpg.conf');
}

async function greet(survey: Survey, args: readonly string[]): Promise<Agent> {
  const questions = ['GETINFO version', 'GETINFO pid', 'KEYINFO --list', 'GETINFO std_startup_env'];
  const run = await survey.companion('gpg-connect-agent', [...args, ...questions, '/bye']);
  const [version, pid, keys, startup] = parseAssuan(run?.stdout.toString() ?? '');
  // While it waits for a new agent to come up, it says so.
  if (run?.timedOut && (args.includes('--no-autostart') || !run.stderr)) return { state: 'frozen' };
  if (!version || !keys) return { state: 'absent', gpgOutput: gpgWords(run?.stderr ?? '') };
  const variables = (startup?.data ?? '').split('\0').filter(Boolean);
  return {
    state: 'running',
    version: version.data,
    pid: pid?.data ?? '',
    keys: keys.code === 0 ? new Map(keys.status.map(parseKeyInfo)) : undefined,
    startupEnv: Object.fromEntries(variables.map((variable) => variable.split(/=(.*)/s))),
  };
}

function parseKeyInfo([, keygrip = '', type, serial, , cached, protection]: string[]): [string, AgentKey] {
  const onCard = type === 'T';
  return [
    keygrip,
    { ...(onCard && { card: serial ?? '-' }), guarded: onCard || protection !== 'C', cached: cached === '1' },
  ];
}
