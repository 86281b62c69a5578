import { basename } from 'node:path';
import { runningAgent } from '../../../gpg/probes/agent.ts';
import { pinentry, promptSuppressor, suppressedPrompt } from '../../../gpg/probes/pinentry.ts';
import { secretKeys } from '../../../gpg/probes/secret-keys.ts';
import { Survey } from '../../../gpg/probes/survey.ts';
import type { Check } from '../../check.ts';
import { withoutLine } from './option-repairs.ts';
import { betterPinentry } from './pinentry-repair.ts';
import { sharedSurvey } from './survey.ts';

export const pinentryCheck: Check = {
  id: 'pinentry',
  title: 'Pinentry',
  needs: ['agent'],
  async run(context) {
    const survey = await context.share(sharedSurvey);
    const keys = await survey.ask(secretKeys);
    if (keys.length === 0) return { summary: 'no secret key needs one' };
    const guarded = keys.filter((key) => key.guarded);
    const inBrowser = new Survey(await context.browserSettings(), context.signal);
    const agent = await survey.ask(runningAgent);
    // One that was absent may have been started since.
    if (agent.state === 'running') inBrowser.know(runningAgent, agent);
    const { program, flavor, problem: fault } = await inBrowser.ask(pinentry);
    const suppressed = await suppressedPrompt(survey);
    const problem = suppressed ?? fault;
    const facts = { flavor: /^[\w:-]{1,20}$/.test(flavor) ? flavor : 'other' };
    if (!problem) return { summary: `${basename(program)} answers`, facts };
    // A fault of a prompt that never opens is no finding.
    if (guarded.length === 0) return { summary: 'not needed: no key has a passphrase', facts };

    const line = promptSuppressor(survey);
    const remedy = suppressed
      ? line && withoutLine(context.settings, line)
      : await betterPinentry(inBrowser, problem.cause);
    const masked = guarded.some(({ cached }) => cached) && {
      detail: 'It only seems to work while your passphrase is cached.',
    };
    return { summary: flavor, facts, problems: [{ ...problem, ...masked, ...remedy, severity: 'error' }] };
  },
};
