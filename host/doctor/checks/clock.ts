import { findProgram } from '../../process/find-program.ts';
import { runProgram } from '../../process/run.ts';
import type { Check } from '../check.ts';

const ANSWER_MS = 2_000;

/** Only a note: most entries have no one-time code, and a virtual machine gets its time in other ways. */
export const clockCheck: Check = {
  id: 'clock',
  title: 'Clock',
  async run({ settings: { env }, signal }) {
    const timedatectl = findProgram('timedatectl', env);
    const args = ['show', '--property=NTPSynchronized', '--value'];
    const ran = timedatectl ? await runProgram(timedatectl, args, { env, signal, timeoutMs: ANSWER_MS }) : undefined;
    const answer = ran?.stdout.toString().trim();
    if (answer === 'yes') return { summary: 'synchronised' };
    if (answer !== 'no') return { summary: 'this system does not say whether it is synchronised' };
    return { summary: 'not synchronised', problems: [{ cause: 'clock-unsynced', severity: 'info' }] };
  },
};
