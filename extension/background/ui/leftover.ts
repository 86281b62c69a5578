import type { Problem } from '../../../host/protocol/problem.ts';
import { browser } from '../../shared/browser.ts';
import type { Leftover, Opened } from '../../shared/calls.ts';

// A passphrase prompt takes the focus, which closes the popup. What came of the call waits here for the next one.

const KEEP_OPENED_MS = 20_000;

/** Holds plaintext, so it is only ever in memory, and not for long. */
let opened: Opened | undefined;
let forgetTimer: ReturnType<typeof setTimeout> | undefined;

export function leaveOpened(result: Opened): void {
  opened = result;
  clearTimeout(forgetTimer);
  forgetTimer = setTimeout(() => {
    opened = undefined;
  }, KEEP_OPENED_MS);
  reopenPopup();
}

export async function leaveProblem(problem: Problem): Promise<void> {
  if (problem.cause === 'cancelled') return;
  await browser.storage.session.set({ leftoverProblem: problem });
  reopenPopup();
}

export async function leftoverProblem(): Promise<Problem | undefined> {
  return (await browser.storage.session.get<{ leftoverProblem?: Problem }>('leftoverProblem')).leftoverProblem;
}

export async function takeLeftover(): Promise<Leftover> {
  const leftover = { opened, problem: await leftoverProblem() };
  opened = undefined;
  if (leftover.problem) await browser.storage.session.remove('leftoverProblem');
  return leftover;
}

/** A browser refuses while its window has no focus. The user's next click on the icon then does it. */
function reopenPopup(): void {
  browser.action.openPopup().catch(() => undefined);
}
