import { aboutLine, readOptions } from '../../../gpg/option-files.ts';
import { brokenComponents } from '../../../gpg/probes/components.ts';
import { otherInstallation } from '../../../gpg/probes/other-installation.ts';
import type { Check, CheckContext, RatedProblem } from '../../check.ts';
import { withoutLine } from './option-repairs.ts';
import { sharedSurvey } from './survey.ts';

const NETWORK_MECHANISMS = /keyserver|hkps?:|ldap|dane|cert|pka|wkd/;

/** What PassFF gets by without, but pass or another program may not. */
export const suiteCheck: Check = {
  id: 'suite',
  title: 'Suite',
  needs: ['keyring'],
  async run(context) {
    const survey = await context.share(sharedSurvey);
    const [broken, rival] = await Promise.all([survey.ask(brokenComponents), survey.ask(otherInstallation)]);
    const problems = [...broken, ...(rival ? [rival] : [])].map(
      (problem): RatedProblem => ({ ...problem, severity: 'warning' }),
    );
    return {
      summary: "GnuPG's other programs pass their own checks",
      problems: [...problems, ...networkLookups(context)],
    };
  },
};

function networkLookups({ settings }: CheckContext): RatedProblem[] {
  const options = readOptions(settings, 'gpg.conf');
  if (options.some(({ name }) => name === 'disable-dirmngr')) return [];
  // Of each setting, only the last word counts.
  const retrieve = options.findLast(({ name, value }) => `${name} ${value}`.includes('auto-key-retrieve'));
  const locate = options.findLast(({ name }) => name.endsWith('auto-key-locate'));
  const retrieves = retrieve && !`${retrieve.name} ${retrieve.value}`.includes('no-auto-key-retrieve');
  const locates = locate && NETWORK_MECHANISMS.test(locate.value);
  return [
    ...(retrieves
      ? [{ ...aboutLine(retrieve), severity: 'warning' as const, ...withoutLine(settings, retrieve) }]
      : []),
    // This one is used only for a recipient whose key is missing.
    ...(locates ? [{ ...aboutLine(locate), severity: 'info' as const }] : []),
  ].map((problem) => ({ cause: 'network-lookup', ...problem }));
}
