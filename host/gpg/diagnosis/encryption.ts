import type { Settings } from '../../config/settings.ts';
import type { Problem } from '../../protocol/problem.ts';
import { installation } from '../probes/installation.ts';
import { ignoredKeyring } from '../probes/keyring.ts';
import { resolveRecipients } from '../probes/recipients.ts';
import { Survey } from '../probes/survey.ts';
import type { GpgCall, GpgRun } from '../run-gpg.ts';
import { conclude, hangProblem, setupProblem } from './setup.ts';

export function diagnoseEncryption(
  settings: Settings,
  recipients: readonly string[],
  run: GpgRun,
  call: GpgCall,
): Promise<Problem> {
  const survey = new Survey(settings, call.signal);
  return conclude(run, run.timedOut ? hangProblem(survey) : findCause(survey, recipients));
}

/** gpg-sq 0.13 encrypts to a revoked key without a word, so its successes are checked too. */
export async function overlookedRecipient(
  settings: Settings,
  recipients: readonly string[],
  call: GpgCall,
): Promise<Problem | undefined> {
  const survey = new Survey(settings, call.signal);
  return (await survey.ask(installation)).sequoia ? unusableRecipient(survey, recipients) : undefined;
}

async function findCause(survey: Survey, recipients: readonly string[]): Promise<Problem | undefined> {
  return (await setupProblem(survey)) ?? (await survey.ask(ignoredKeyring)) ?? unusableRecipient(survey, recipients);
}

async function unusableRecipient(survey: Survey, recipients: readonly string[]): Promise<Problem | undefined> {
  const problems = (await resolveRecipients(survey, recipients)).map(({ problem }) => problem);
  return problems.find((problem) => problem && problem.cause !== 'recipient-expiring');
}
