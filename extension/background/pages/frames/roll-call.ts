import type { Broadcast } from '../../../page/messages.ts';
import { browser } from '../../../shared/browser.ts';
import type { Target } from './frame.ts';

/** A frame whose process hangs, such as an advertisement's, must not hold up the others. */
const PATIENCE_MS = 3000;
const MAX_ROUNDS = 20;

const calls = new Map<string, { tabId: number; targets: Target[] }>();

/**
 * Lends `use` a conversation with each of the tab's frames that has something to fill, or with the right-clicked one.
 *
 * The browser tells who opens a port but not who answers a broadcast, and it passes on the first answer only. So each
 * frame opens a port, and answers once it is noted. The call is repeated until nobody is left to answer.
 */
export async function withTargets<T>(
  tabId: number,
  clickedFrameId: number | undefined,
  use: (targets: Target[]) => Promise<T>,
): Promise<T> {
  const call = crypto.randomUUID();
  const targets: Target[] = [];
  const message: Broadcast = { type: 'roll-call', call, atContextMenu: clickedFrameId !== undefined };
  calls.set(call, { tabId, targets });
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const answered = broadcast(tabId, message, clickedFrameId);
    if (!(await Promise.race([answered, pause(targets.length > 0 ? PATIENCE_MS : 5 * PATIENCE_MS)]))) break;
  }
  calls.delete(call);
  try {
    return await use(targets);
  } finally {
    for (const { frame } of targets) frame.channel.close();
  }
}

export function answerRollCall(call: string, target: Target): void {
  const open = calls.get(call);
  if (open?.tabId === target.frame.tabId) {
    open.targets.push(target);
    void target.frame.channel.ask('noted', {});
  } else target.frame.channel.close();
}

/** Resolves to nothing where no content script runs, as on the browser's own pages. */
export function broadcast(tabId: number, message: Broadcast, frameId?: number): Promise<unknown> {
  return browser.tabs.sendMessage(tabId, message, frameId === undefined ? {} : { frameId }).catch(() => undefined);
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
