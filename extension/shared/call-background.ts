import type { Op, Params, Progress, Result } from '../../host/protocol/messages.ts';
import { Failure } from '../../host/protocol/problem.ts';
import { browser } from './browser.ts';
import { type Answer, type CallName, type Calls, UI_PORT } from './calls.ts';

export type OnProgress = (progress: Progress) => void;

/** Opening a port wakes a suspended background. Throws `Failure`. */
export function callBackground<C extends CallName>(
  call: C,
  takes: Calls[C]['takes'],
  onProgress?: OnProgress,
): Promise<Calls[C]['result']> {
  return new Promise((resolve, reject) => {
    const port = browser.runtime.connect({ name: UI_PORT });
    port.onDisconnect.addListener(() => {
      reject(new Failure({ cause: 'unknown', detail: browser.runtime.lastError?.message }));
    });
    port.onMessage.addListener((answer: Answer) => {
      if ('progress' in answer) return onProgress?.(answer.progress);
      port.disconnect();
      if ('problem' in answer) reject(new Failure(answer.problem));
      else resolve(answer.result as Calls[C]['result']);
    });
    port.postMessage({ call, takes });
  });
}

export function callHost<O extends Op>(op: O, params: Params<O>, onProgress?: OnProgress): Promise<Result<O>> {
  return callBackground('host', { op, params }, onProgress) as Promise<Result<O>>;
}
