import { setMaxListeners } from 'node:events';
import type { BatchCall } from '../store/url-index/digest-index.ts';

/** Long enough for a pinentry that answers by itself, from a keyring or a script. */
const PROMPT_GRACE_MS = 2000;
/** With nothing finishing for this long, whatever still runs is taken to hang. */
const STALL_GRACE_MS = 4000;

/** Once the input has closed, requests may still finish, but nobody is there to answer a prompt or wait out a hang. */
export class Farewell {
  readonly #stop = new AbortController();
  readonly #prompting = new Set<BatchCall>();
  #hasBegun = false;
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    // Every running child listens.
    setMaxListeners(0, this.#stop.signal);
  }

  /** Runs a request with a signal that ends its children. */
  async watch<T>(request: (call: BatchCall) => Promise<T>): Promise<T> {
    const moveOn = (): void => {
      this.#prompting.delete(call);
      this.#restartTimer();
    };
    const call: BatchCall = {
      signal: this.#stop.signal,
      onProgress: moveOn,
      onWaiting: () => {
        this.#prompting.add(call);
        this.#restartTimer();
      },
    };
    try {
      return await request(call);
    } finally {
      moveOn();
    }
  }

  begin(): void {
    this.#hasBegun = true;
    this.#restartTimer();
  }

  abortAll(): void {
    this.#stop.abort();
  }

  #restartTimer(): void {
    if (!this.#hasBegun) return;
    clearTimeout(this.#timer);
    const graceMs = this.#prompting.size > 0 ? PROMPT_GRACE_MS : STALL_GRACE_MS;
    this.#timer = setTimeout(() => this.abortAll(), graceMs).unref();
  }
}
