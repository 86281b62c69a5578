import type { Settings } from '../config/settings.ts';
import { agent } from './probes/agent.ts';
import { folders, installation } from './probes/installation.ts';
import { Survey } from './probes/survey.ts';

/** A batch asks once for each of its entries, and finding out starts a gpg. */
const knownLegacy = new WeakMap<Settings, boolean>();

/**
 * gpg 1.4 finds the agent only through GPG_AGENT_INFO, which no current desktop sets.
 * Returns settings that have it, or nothing if that would not help.
 */
export async function introduceAgent(settings: Settings): Promise<Settings | undefined> {
  const survey = new Survey(settings);
  if (!(await survey.ask(installation)).legacy || (await survey.ask(agent)).state !== 'running') return undefined;
  const socket = (await survey.ask(folders))['agent-socket'];
  if (!socket || settings.env.GPG_AGENT_INFO?.startsWith(`${socket}:`)) return undefined;
  return { ...settings, env: { ...settings.env, GPG_AGENT_INFO: `${socket}:0:1` } };
}

/** The options that keep the prompt away, which 1.4 spells otherwise. */
export async function withoutPrompt(settings: Settings): Promise<string[]> {
  const legacy = knownLegacy.get(settings) ?? (await new Survey(settings).ask(installation)).legacy;
  knownLegacy.set(settings, legacy);
  return legacy ? ['--no-use-agent'] : ['--pinentry-mode', 'cancel'];
}
