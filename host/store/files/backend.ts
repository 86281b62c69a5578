import { readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import type { DecryptCall } from '../../gpg/decrypt.ts';
import { inspectMessage } from '../../gpg/message.ts';
import type { GpgCall } from '../../gpg/run-gpg.ts';
import { Failure, type Problem, problemOf } from '../../protocol/problem.ts';
import type { Backend, Change, Stored } from '../backend.ts';
import { errorCode } from '../file-errors.ts';
import { type Listing, ListingCache } from '../listing.ts';
import { aboutEntry, ENTRY_SUFFIX, FORBIDDEN_IN_NAME, fileOf } from '../names.ts';
import type { PromptQueue } from '../prompt-queue.ts';
import { revisionOf } from '../revision.ts';
import { isLink, stampOf } from '../stamp.ts';
import { readCiphertext } from './ciphertext.ts';
import { placeOf } from './place.ts';

/** The stores' own files, with gpg run directly. Code that only some requests need is loaded when they come. */
export class FileBackend implements Backend {
  readonly #settings: Settings;
  readonly #prompts: PromptQueue;
  readonly #listing: ListingCache;

  constructor(settings: Settings, prompts: PromptQueue) {
    this.#settings = settings;
    this.#prompts = prompts;
    this.#listing = new ListingCache(settings.stores);
  }

  async list(): Promise<Listing> {
    return this.#listing.current();
  }

  async has(name: string): Promise<boolean> {
    const file = fileOf(this.#settings.stores, name);
    try {
      return statSync(file, { throwIfNoEntry: false })?.isFile() ?? isLink(file);
    } catch (error) {
      // Behind a closed folder or a loop there may be one, and reading it will name the obstacle.
      return errorCode(error) !== 'ENOTDIR';
    }
  }

  async filesIn(folder: string): Promise<string[]> {
    try {
      return readdirSync(dirname(fileOf(this.#settings.stores, `${folder}/any`)), { withFileTypes: true })
        .filter((file) => file.name.endsWith(ENTRY_SUFFIX) && !file.isDirectory() && !FORBIDDEN_IN_NAME.test(file.name))
        .map((file) => `${folder}/${file.name.slice(0, -ENTRY_SUFFIX.length)}`)
        .sort();
    } catch {
      return [];
    }
  }

  realName(name: string): string | undefined {
    return placeOf(this.#settings.stores, name, { followLink: true }).name;
  }

  stamp(name: string): string {
    return stampOf(fileOf(this.#settings.stores, name));
  }

  keysOf(name: string): string | undefined {
    try {
      const { kind, keyIds, hidden, symmetric } = inspectMessage(readCiphertext(this.#settings.stores, name));
      return kind !== 'openpgp' || hidden || symmetric ? undefined : keyIds.sort().join();
    } catch {
      return undefined;
    }
  }

  async read(name: string, call: DecryptCall): Promise<Stored> {
    const ciphertext = readCiphertext(this.#settings.stores, name);
    const open = async (): Promise<Buffer> =>
      (await import('../../gpg/decrypt.ts')).decrypt(this.#settings, ciphertext, call);
    try {
      const plaintext = await (call.noPrompt ? open() : this.#prompts.run(open));
      return { plaintext, revision: () => revisionOf(ciphertext) };
    } catch (error) {
      throw new Failure(aboutEntry(problemOf(error), name));
    }
  }

  async write(change: Change, call: GpgCall): Promise<Problem[]> {
    const { writeEntry } = await import('./write.ts');
    return this.#changing(writeEntry(this.#settings, change, call));
  }

  async move(from: string, to: string, replace: boolean, call: GpgCall): Promise<Problem[]> {
    const { moveEntry } = await import('./move.ts');
    return this.#changing(moveEntry(this.#settings, { from, to, replace, read: () => this.read(from, call) }, call));
  }

  async remove(name: string, call: GpgCall): Promise<Problem[]> {
    const { removeEntry } = await import('./write.ts');
    return this.#changing(removeEntry(this.#settings, name, call));
  }

  close(): void {
    this.#listing.close();
  }

  #changing<T>(change: Promise<T>): Promise<T> {
    return change.finally(() => this.#listing.distrust());
  }
}
