import type { Settings } from '../../config/settings.ts';
import type { Problem } from '../../protocol/problem.ts';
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

async function findCause(survey: Survey, recipients: readonly string[]): Promise<Problem | undefined> {
  const rootCause = (await setupProblem(survey)) ?? (await survey.ask(ignoredKeyring));
  if (rootCause) return rootCause;
  const problems = (await resolveRecipients(survey, recipients)).map(({ problem }) => problem);
  return problems.find((problem) => problem && problem.cause !== 'recipient-expiring');
}
