import { browser } from '../../shared/browser.ts';

/**
 * What must survive the background's suspension. The browser keeps it in memory only, out of content scripts' reach.
 * It may hold the names of entries, and never anything from inside one.
 */
export class SessionMap<Value> {
  readonly #prefix: string;

  constructor(name: string) {
    this.#prefix = `${name}:`;
  }

  async get(key: string | number): Promise<Value | undefined> {
    const stored = await browser.storage.session.get(this.#prefix + key);
    return stored[this.#prefix + key] as Value | undefined;
  }

  set(key: string | number, value: Value): Promise<void> {
    return browser.storage.session.set({ [this.#prefix + key]: value });
  }

  delete(key: string | number): Promise<void> {
    return browser.storage.session.remove(this.#prefix + key);
  }
}
