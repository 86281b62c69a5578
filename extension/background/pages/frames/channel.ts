import { disconnectReason } from '../../host/connection.ts';

type Takes<R, T extends keyof R> = R[T] extends { takes: infer Params } ? Params : never;
type Answer<R, T extends keyof R> = R[T] extends { answer: infer Value } ? Value : never;

/** Requests to one document. The browser closes the port when that document goes, so no other can ever get them. */
export class Channel<Requests> {
  readonly #port: chrome.runtime.Port;
  readonly #pending = new Map<number, (answer: never) => void>();
  readonly #closing = new AbortController();
  #lastId = 0;

  constructor(port: chrome.runtime.Port) {
    this.#port = port;
    port.onMessage.addListener((message) => this.#pending.get(message?.id)?.(message.answer as never));
    port.onDisconnect.addListener(() => {
      disconnectReason(port);
      this.close();
    });
  }

  get closed(): AbortSignal {
    return this.#closing.signal;
  }

  /** Resolves to `undefined` if the document has gone. */
  ask<T extends keyof Requests>(type: T, params: Takes<Requests, T>): Promise<Answer<Requests, T> | undefined> {
    return new Promise((resolve) => {
      if (this.closed.aborted) return resolve(undefined);
      const id = ++this.#lastId;
      this.#pending.set(id, resolve);
      try {
        this.#port.postMessage({ id, type, params });
      } catch {
        this.close();
      }
    });
  }

  close(): void {
    if (this.closed.aborted) return;
    this.#port.disconnect();
    this.#closing.abort();
    for (const resolve of this.#pending.values()) resolve(undefined as never);
  }
}
