import { learn } from '../detect/learned.ts';
import type { FrameSettings } from '../messages.ts';
import { converse } from './port.ts';

let current: FrameSettings | undefined;
let loading: Promise<void> | undefined;

/** Nothing until they are loaded, which a page without inputs never asks for. */
export function settings(): FrameSettings | undefined {
  return current;
}

export function loadSettings(): Promise<void> {
  loading ??= new Promise((resolve) => {
    const configure = (sent: FrameSettings): true => {
      learn(sent.knowledge);
      current = sent;
      resolve();
      return true;
    };
    const { ended } = converse({ reason: 'settings' }, { configure });
    if (ended.aborted) resolve();
    ended.addEventListener('abort', () => {
      if (!current) loading = undefined;
      resolve();
    });
  });
  return loading;
}

export function forgetSettings(): void {
  current = undefined;
  loading = undefined;
}
