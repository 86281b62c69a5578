import { join } from 'node:path';
import type { Problem } from '../../protocol/problem.ts';
import { tryStat } from '../../store/stamp.ts';
import { type AgentKey, agent, askAgent } from './agent.ts';
import { cardProblem } from './card.ts';
import { installation } from './installation.ts';
import { listKeys, publicKeys } from './keyring.ts';
import type { Survey } from './survey.ts';

export interface SecretKey extends AgentKey {
  keyId: string;
  keygrip: string;
}

/** The keys that the user can decrypt with. */
export async function secretKeys(survey: Survey): Promise<SecretKey[]> {
  if ((await survey.ask(installation)).legacy) return legacySecretKeys(survey);
  const parts = (await survey.ask(publicKeys)).flatMap((key) => key.parts).filter((part) => part.encrypts);
  if (parts.length === 0) return [];
  const found = await survey.ask(agent);
  if (found.state !== 'running') return [];
  const held =
    found.keys ??
    (await keysHeld(
      survey,
      parts.map((part) => part.keygrip),
    ));
  const awaitsMigration = hasUnmigratedKeys(survey);
  return parts.flatMap(({ keyId, keygrip }) => {
    const key = held.get(keygrip) ?? (awaitsMigration ? UNSEEN_KEY : undefined);
    return key ? [{ ...key, keyId, keygrip }] : [];
  });
}

/** A function that says why a message to these keys cannot be decrypted, if it cannot. */
export async function canDecrypt(survey: Survey): Promise<(keyIds: readonly string[]) => Problem | undefined> {
  const obstacles = new Map<string, Problem | undefined>();
  for (const { keyId, keygrip, card } of await survey.ask(secretKeys)) {
    obstacles.set(keyId, card ? await cardProblem(survey, card, keygrip) : undefined);
  }
  return (keyIds) => {
    const own = keyIds.filter((keyId) => obstacles.has(keyId)).map((keyId) => obstacles.get(keyId));
    if (own.length === 0) return { cause: 'no-secret-key', subject: keyIds.join(', ') };
    return own.includes(undefined) ? undefined : own[0];
  };
}

/** A key that is there, though nothing can be learnt of it. */
const UNSEEN_KEY: AgentKey = { guarded: false, cached: false };

/** A forwarded agent refuses to list its keys, but confirms each. */
async function keysHeld(survey: Survey, keygrips: readonly string[]): Promise<Map<string, AgentKey>> {
  const answers = await askAgent(
    survey,
    keygrips.map((keygrip) => `HAVEKEY ${keygrip}`),
  );
  return new Map(keygrips.filter((_, index) => answers?.[index]?.code === 0).map((keygrip) => [keygrip, UNSEEN_KEY]));
}

/** gpg 2 hands 1.4's secret keys to the agent the first time that it needs one. */
export function hasUnmigratedKeys(survey: Survey): boolean {
  return legacySecretRing(survey) !== undefined && !tryStat(join(survey.settings.gnupgHome, '.gpg-v21-migrated'));
}

/** The file with gpg 1.4's secret keys, if it has any. */
export function legacySecretRing({ settings }: Survey): string | undefined {
  const file = join(settings.gnupgHome, 'secring.gpg');
  return tryStat(file)?.size ? file : undefined;
}

async function legacySecretKeys(survey: Survey): Promise<SecretKey[]> {
  const secretRing = legacySecretRing(survey);
  if (!secretRing) return [];
  const [keys, packets] = await Promise.all([
    listKeys(survey, ['--list-secret-keys']),
    survey.gpg(['--no-random-seed-file', '--trust-model', 'always', '--list-packets', secretRing]),
  ]);
  const guarded = packets.stdout.includes('protect IV');
  const parts = keys.flatMap((key) => key.parts).filter((part) => !part.stub);
  return parts.map(({ keyId }) => ({ keyId, keygrip: '', guarded, cached: false }));
}
