import type { Settings } from '../../config/settings.ts';
import type { Problem } from '../../protocol/problem.ts';
import type { DecryptCall } from '../decrypt.ts';
import { inspectMessage, type MessageInfo } from '../message.ts';
import type { PatientRun } from '../patience.ts';
import { agentProblem, runningAgent } from '../probes/agent.ts';
import { installation } from '../probes/installation.ts';
import { ignoredKeyring } from '../probes/keyring.ts';
import { pinentry, suppressedPrompt } from '../probes/pinentry.ts';
import { canDecrypt, type SecretKey, secretKeys } from '../probes/secret-keys.ts';
import { Survey } from '../probes/survey.ts';
import { conclude, hangProblem, setupProblem } from './setup.ts';
import { causeOfCode, decryptionCode, statusVerdict } from './status-verdict.ts';

interface Case {
  survey: Survey;
  run: PatientRun;
  message: MessageInfo;
  noPrompt: boolean;
}

type Suspicion = (failure: Case) => Promise<Problem | undefined> | Problem | undefined;

/** In order: the first that finds something names the cause. If none does it is `unknown`, never a guess. */
const SUSPICIONS: Suspicion[] = [
  wrongKindOfFile,
  hang,
  plainFromStatus,
  brokenSetup,
  missingKey,
  promptFault,
  codeAlone,
];

/** Finds why gpg did not decrypt, from its status lines and from probes, never from its translated words. */
export function diagnoseDecryption(
  settings: Settings,
  ciphertext: Buffer,
  run: PatientRun,
  call: DecryptCall,
): Promise<Problem> {
  const survey = new Survey(settings, call.signal);
  return conclude(
    run,
    firstProblem({ survey, run, message: inspectMessage(ciphertext), noPrompt: call.noPrompt ?? false }),
  );
}

async function firstProblem(failure: Case): Promise<Problem | undefined> {
  for (const suspicion of SUSPICIONS) {
    const problem = await suspicion(failure);
    if (problem) return problem;
  }
  const gpgCode = decryptionCode(failure.run.status);
  // A code that stands for a cause which has been ruled out would mislead.
  return { cause: 'unknown', gpgCode: causeOfCode(gpgCode) ? 0 : gpgCode };
}

function wrongKindOfFile({ message }: Case): Problem | undefined {
  const causes = { plain: 'entry-not-encrypted', cms: 'entry-is-cms', damaged: 'entry-corrupt' } as const;
  return message.kind === 'openpgp' ? undefined : { cause: causes[message.kind] };
}

async function hang({ survey, run }: Case): Promise<Problem | undefined> {
  if (!run.timedOut) return undefined;
  if (run.waitedFor === 'touch')
    return { cause: 'gpg-timeout', detail: 'The smartcard did not answer. It may have wanted a touch.' };
  const { state } = await survey.ask(runningAgent);
  if (state === 'running' && run.waitedFor) return { cause: 'pinentry-timeout' };
  const problem = await hangProblem(survey);
  return (problem.cause === 'gpg-timeout' && (await agentProblem(survey))) || problem;
}

/** The verdicts that nothing else imitates. */
function plainFromStatus({ run }: Case): Problem | undefined {
  const cause = statusVerdict(run.status);
  const isCertain = cause === 'entry-corrupt' || cause === 'card-blocked' || cause === 'bad-passphrase';
  return isCertain ? { cause } : undefined;
}

async function brokenSetup({ survey, run }: Case): Promise<Problem | undefined> {
  const problem = await setupProblem(survey);
  if (problem) return problem;
  // gpg 1.4 turns to the agent only for a passphrase.
  if ((await survey.ask(installation)).legacy && !run.waitedFor) return undefined;
  const { state } = await survey.ask(runningAgent);
  const ended: Problem = { cause: 'unknown', detail: 'gpg-agent ended in the middle of the request. Try again.' };
  return (await agentProblem(survey)) ?? (state === 'absent' && run.waitedFor ? ended : undefined);
}

async function missingKey(failure: Case): Promise<Problem | undefined> {
  const { survey, message } = failure;
  if (message.symmetric) return undefined;
  const keyIds = (await keysFor(failure)).map(({ keyId }) => keyId);
  if (keyIds.length > 0) return (await survey.ask(canDecrypt))(keyIds);
  return (await survey.ask(ignoredKeyring)) ?? { cause: 'no-secret-key', subject: message.keyIds.join(', ') };
}

async function promptFault(failure: Case): Promise<Problem | undefined> {
  const { survey, run, message } = failure;
  const needsPrompt = message.symmetric || (await keysFor(failure)).some(({ guarded, cached }) => guarded && !cached);
  if (!needsPrompt && !run.waitedFor) return undefined;
  if (failure.noPrompt) return { cause: 'cancelled' };
  const suppressed = await suppressedPrompt(survey);
  if (suppressed) return suppressed;

  const verdict = statusVerdict(run.status);
  // A graphical prompt opened and was closed: no probe knows better.
  if (run.status.has('PINENTRY_LAUNCHED') && (verdict === 'cancelled' || verdict === 'pinentry-timeout'))
    return undefined;
  const { program, problem } = await survey.ask(pinentry);
  const blamesPinentry = verdict?.startsWith('pinentry-') && verdict !== 'pinentry-timeout';
  return problem ?? (verdict && blamesPinentry ? staleProblem(verdict, program) : undefined);
}

/** The configured pinentry greets, and yet the agent's failed. */
function staleProblem(cause: Problem['cause'], program: string): Problem {
  if (cause === 'pinentry-broken') return { cause, subject: program };
  return { cause, detail: 'The running agent may use another one than gpg-agent.conf names now.' };
}

async function codeAlone(failure: Case): Promise<Problem | undefined> {
  const { run, message } = failure;
  const cause = statusVerdict(run.status);
  if (cause && cause !== 'no-secret-key') return { cause };
  // Every key was tried on the hidden recipient, and none fits.
  if (message.hidden && cause && !run.waitedFor)
    return { cause, detail: 'The entry does not say whom it is encrypted to.' };
  return undefined;
}

/** The user's keys that the message may be encrypted to. */
async function keysFor({ survey, message }: Case): Promise<SecretKey[]> {
  return (await survey.ask(secretKeys)).filter(({ keyId }) => message.hidden || message.keyIds.includes(keyId));
}
