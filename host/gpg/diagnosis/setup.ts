import type { Problem } from '../../protocol/problem.ts';
import { problemOf } from '../../protocol/problem.ts';
import { badGpgOptions, optionProblem } from '../probes/bad-options.ts';
import { permissionFaults, permissionProblem } from '../probes/home.ts';
import { installation } from '../probes/installation.ts';
import { lockProblem, stuckLocks } from '../probes/locks.ts';
import type { Survey } from '../probes/survey.ts';
import { type GpgRun, gpgWords } from '../run-gpg.ts';

/** Finishes a diagnosis: a probe's own failure is the answer, and gpg's words go along. */
export async function conclude(run: GpgRun, diagnosis: Promise<Problem | undefined>): Promise<Problem> {
  const problem = (await diagnosis.catch(problemOf)) ?? { cause: 'unknown' };
  const gpgOutput = [...new Set([gpgWords(run.stderr), problem.gpgOutput])].filter(Boolean).join('\n');
  return { ...problem, ...(gpgOutput && { gpgOutput }) };
}

/** What keeps gpg from doing anything at all. */
export async function setupProblem(survey: Survey): Promise<Problem | undefined> {
  const closed = permissionFaults(survey.settings).filter(({ kind }) => kind === 'closed');
  if (closed.length > 0) return permissionProblem(survey.settings, closed);
  await survey.ask(installation);
  const badOption = (await survey.ask(badGpgOptions)).find(({ fatal }) => fatal);
  return badOption && optionProblem('gpg-config-invalid', badOption);
}

/** Why gpg hung with nobody to wait for. */
export async function hangProblem(survey: Survey): Promise<Problem> {
  const [lock] = await survey.ask(stuckLocks);
  return lock ? lockProblem(lock) : { cause: 'gpg-timeout' };
}
