import { agent, agentProblem, startingOption } from '../../../gpg/probes/agent.ts';
import { badAgentOptions, optionProblem } from '../../../gpg/probes/bad-options.ts';
import { installation, isOlder } from '../../../gpg/probes/installation.ts';
import { publicKeys } from '../../../gpg/probes/keyring.ts';
import { secretKeys } from '../../../gpg/probes/secret-keys.ts';
import type { Survey } from '../../../gpg/probes/survey.ts';
import type { Check, CheckResult, RatedProblem } from '../../check.ts';
import { gpgconfStep, withoutLine } from './option-repairs.ts';
import { sharedSurvey } from './survey.ts';

export const agentCheck: Check = {
  id: 'agent',
  title: 'Agent',
  needs: ['keyring'],
  async run(context) {
    const survey = await context.share(sharedSurvey);
    const problems = await optionProblems(survey);
    if (problems.some(({ severity }) => severity === 'error')) return { summary: 'misconfigured', problems };
    // Starting an agent would add folders to a home that is still empty.
    if (!(await isNeeded(survey))) return { summary: 'no key needs one', problems };
    const result = await judgeAgent(survey);
    return { ...result, problems: [...problems, ...(result.problems ?? [])] };
  },
};

async function optionProblems(survey: Survey): Promise<RatedProblem[]> {
  const { settings } = survey;
  return (await survey.ask(badAgentOptions)).map((bad) => ({
    ...optionProblem('agent-config-invalid', bad),
    severity: bad.fatal ? 'error' : 'warning',
    ...withoutLine(settings, bad.option, gpgconfStep(settings, '--kill', 'gpg-agent')),
  }));
}

async function isNeeded(survey: Survey): Promise<boolean> {
  if (!(await survey.ask(installation)).legacy) return (await survey.ask(publicKeys)).length > 0;
  return (await survey.ask(secretKeys)).some(({ guarded }) => guarded);
}

async function judgeAgent(survey: Survey): Promise<CheckResult> {
  const { settings } = survey;
  const found = await survey.ask(agent);
  if (found.state !== 'running') {
    const problem = (await agentProblem(survey)) ?? { cause: 'agent-unavailable' };
    const line = problem.cause === 'agent-unavailable' ? startingOption(settings) : undefined;
    return {
      summary: found.state,
      problems: [{ ...problem, severity: 'error', ...(line && withoutLine(settings, line)) }],
    };
  }
  const { version, sequoia } = await survey.ask(installation);
  const outdated: RatedProblem = {
    cause: 'agent-outdated',
    subject: `${found.version} < ${version}`,
    severity: 'warning',
    repair: [gpgconfStep(settings, '--kill', 'gpg-agent')],
  };
  const isOutdated = !sequoia && found.version !== '' && isOlder(found.version, version);
  return {
    summary: `${found.version}, running`.replace(/^, /, ''),
    problems: isOutdated ? [outdated] : [],
    facts: { version: found.version },
  };
}
