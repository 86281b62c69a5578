import { isCause } from '../../../host/protocol/causes.ts';
import { HOST_NAME } from '../../../host/protocol/identity.ts';
import type { Op, Params, Progress, Reply, RequestId, Result } from '../../../host/protocol/messages.ts';
import { Failure, type Problem } from '../../../host/protocol/problem.ts';
import { browser } from '../../shared/browser.ts';
import type { OnProgress } from '../../shared/call-background.ts';

export type { OnProgress };

interface Pending {
  resolve: (result: never) => void;
  reject: (error: Error) => void;
  onProgress: OnProgress | undefined;
}

/** The port closed before the reply came. The message is the browser's reason, if it gave one. */
export class Disconnected extends Error {}

/** One native port, and so one host process. */
export class Connection {
  readonly #port = browser.runtime.connectNative(HOST_NAME);
  readonly #pending = new Map<RequestId, Pending>();
  #lastId = 0;
  #closedBy: Error | undefined;

  constructor() {
    this.#port.onMessage.addListener((message) => this.#receive(Object(message)));
    this.#port.onDisconnect.addListener((port) => this.#end(new Disconnected(disconnectReason(port))));
  }

  get isOpen(): boolean {
    return this.#closedBy === undefined;
  }

  get isIdle(): boolean {
    return this.#pending.size === 0;
  }

  request<O extends Op>(op: O, params: Params<O>, onProgress?: OnProgress): Promise<Result<O>> {
    return new Promise((resolve, reject) => {
      if (this.#closedBy) return reject(this.#closedBy);
      const id = ++this.#lastId;
      this.#pending.set(id, { resolve, reject, onProgress });
      try {
        this.#port.postMessage({ ...params, id, op, ...(onProgress && { progress: true }) });
      } catch {
        this.close();
      }
    });
  }

  close(error: Error = new Disconnected()): void {
    this.#end(error);
    this.#port.disconnect();
  }

  #receive(message: Reply | Progress | { exitCode: number }): void {
    if (!('id' in message)) this.close(new Failure({ cause: 'host-outdated' }));
    else if (!('ok' in message)) this.#pending.get(message.id)?.onProgress?.(message);
    else if (message.ok) this.#take(message.id)?.resolve(message.result as never);
    // The host could not tell which request it refused, so none of them may wait for ever.
    else if (message.id === null) this.close(toFailure(message.error));
    else this.#take(message.id)?.reject(toFailure(message.error));
  }

  #take(id: RequestId): Pending | undefined {
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    return pending;
  }

  #end(error: Error): void {
    this.#closedBy ??= error;
    for (const id of [...this.#pending.keys()]) this.#take(id)?.reject(error);
  }
}

/** Firefox puts the reason on the port, and Chromium in `lastError`. */
export function disconnectReason(port: chrome.runtime.Port): string {
  return (port as { error?: Error }).error?.message ?? browser.runtime.lastError?.message ?? '';
}

/** A newer host may know causes that we have no words for. Its own words then stand in. */
function toFailure(error: Problem & { message: string }): Failure {
  return new Failure(isCause(error.cause) ? error : { ...error, cause: 'unknown', detail: error.message });
}
