import { badGpgOptions, optionProblem } from '../../../gpg/probes/bad-options.ts';
import { installation } from '../../../gpg/probes/installation.ts';
import type { Check, RatedProblem } from '../../check.ts';
import { withoutLine } from './option-repairs.ts';
import { sharedSurvey } from './survey.ts';

export const gpgCheck: Check = {
  id: 'gpg',
  title: 'GnuPG',
  async run(context) {
    const survey = await context.share(sharedSurvey);
    const { program, version, sequoia } = await survey.ask(installation);
    const problems = (await survey.ask(badGpgOptions)).map(
      (bad): RatedProblem => ({
        ...optionProblem('gpg-config-invalid', bad),
        severity: bad.fatal ? 'error' : 'warning',
        ...withoutLine(context.settings, bad.option),
      }),
    );
    const name = sequoia ? `Sequoia's gpg-sq, as ${version}` : version;
    return { summary: `${name}, ${program}`, problems, facts: { version: name } };
  },
};
