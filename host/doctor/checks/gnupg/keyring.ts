import { ignoredKeyring, publicKeys, usesKeyboxd } from '../../../gpg/probes/keyring.ts';
import { lockProblem, type StuckLock, stuckLocks } from '../../../gpg/probes/locks.ts';
import type { Check, RatedProblem } from '../../check.ts';
import { sharedSurvey } from './survey.ts';

export const keyringCheck: Check = {
  id: 'keyring',
  title: 'Keyring',
  needs: ['gpg', 'home'],
  async run(context) {
    const survey = await context.share(sharedSurvey);
    const locks = await survey.ask(stuckLocks);
    if (locks.length > 0) return { summary: 'locked', problems: locks.map(rate) };
    const { length } = await survey.ask(publicKeys);
    const ignored = await survey.ask(ignoredKeyring);
    const keyboxd = await survey.ask(usesKeyboxd);
    return {
      summary: `${length} ${length === 1 ? 'key' : 'keys'}${keyboxd ? ', in keyboxd' : ''}`,
      problems: ignored ? [{ ...ignored, severity: 'error' }] : [],
      facts: { keyboxd: keyboxd ? 'yes' : 'no' },
    };
  },
};

function rate(lock: StuckLock): RatedProblem {
  // A lock that a GnuPG program holds may guard a write.
  if (lock.holder) return { ...lockProblem(lock), severity: 'error' };
  const repair = [{ kind: 'rename', from: lock.file, to: `${lock.file}.stale-${Date.now()}` }] as const;
  return { ...lockProblem(lock), severity: 'error', repair };
}
