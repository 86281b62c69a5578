import type { Broadcast } from '../messages.ts';
import { rightClicked } from '../overlay/menu-gestures.ts';
import { offerTarget } from './offer-target.ts';
import { loadSettings, settings } from './settings.ts';
import { hasInputs, targetAt } from './target.ts';

const answered = new Set<string>();

/** Returns whether an answer will follow. It follows once the background has noted this frame, and only once a call. */
export function answerRollCall(
  { call, atContextMenu }: Extract<Broadcast, { type: 'roll-call' }>,
  respond: (answer: true) => void,
): boolean {
  if (answered.has(call)) return false;
  answered.add(call);
  const anchor = atContextMenu ? rightClicked() : undefined;
  const done = (): void => respond(true);
  const report = (): boolean => {
    const target = targetAt(anchor);
    const line = target && offerTarget(target, anchor, (form) => ({ reason: 'roll-call', call, form }), done);
    line?.ended.addEventListener('abort', done);
    return line !== undefined;
  };
  if (settings()) return report();
  if (!hasInputs()) return false;
  void loadSettings().then(() => (settings() && report()) || done());
  return true;
}
