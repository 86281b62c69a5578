import type { Settings } from '../../config/settings.ts';
import type { GpgCall, GpgRun } from '../../gpg/run-gpg.ts';
import { LIMITS } from '../../protocol/limits.ts';
import { Failure, type Problem } from '../../protocol/problem.ts';
import type { Backend, Change, Stored } from '../backend.ts';
import { storeProblem } from '../file-errors.ts';
import { putInFolder } from '../files/folders.ts';
import { placeOf } from '../files/place.ts';
import { keepIfSame, type Listing, positionOf, TRUSTED_MS } from '../listing.ts';
import { withLock } from '../lock.ts';
import { fileOf, folderOf } from '../names.ts';
import type { PromptQueue } from '../prompt-queue.ts';
import { revisionOf } from '../revision.ts';
import { stampOf, tryStat } from '../stamp.ts';
import { withPipeAsEditor } from './editor.ts';
import { runCommand, unexplained } from './run-command.ts';
import { parseTree } from './tree.ts';

/** A pass-compatible program does the listing, reading and writing, with `ls`, `show`, `insert`, `mv` and `rm`. */
export class CommandBackend implements Backend {
  readonly #settings: Settings;
  readonly #prompts: PromptQueue;
  #names: readonly string[] = [];
  #latest: { listing: Promise<Listing>; askedAt: number } | undefined;

  constructor(settings: Settings, prompts: PromptQueue) {
    this.#settings = settings;
    this.#prompts = prompts;
  }

  list(call: GpgCall): Promise<Listing> {
    if (!this.#latest || Math.abs(Date.now() - this.#latest.askedAt) > TRUSTED_MS) {
      this.#latest = { listing: this.#askForListing(call), askedAt: Date.now() };
    }
    return this.#latest.listing;
  }

  async has(name: string, call: GpgCall): Promise<boolean> {
    // `ls` leaves hidden entries out.
    if (tryStat(fileOf(this.#settings.stores, name))?.isFile()) return true;
    const { names } = await this.list(call);
    return names[positionOf(names, name)] === name;
  }

  async filesIn(folder: string, call: GpgCall): Promise<string[]> {
    return (await this.list(call)).names.filter((name) => folderOf(name) === folder);
  }

  realName(name: string): string | undefined {
    return placeOf(this.#settings.stores, name, { followLink: true }).name;
  }

  stamp(name: string): string {
    return stampOf(fileOf(this.#settings.stores, name));
  }

  keysOf(): undefined {
    return undefined;
  }

  async read(name: string, call: GpgCall): Promise<Stored> {
    // Given a folder, `show` would print a tree, and that would pass for a password.
    await this.#requireEntry(name, call);
    return this.#prompts.run(async () => {
      const options = { ...call, mayPrompt: true, maxOutputBytes: LIMITS.plaintextBytes };
      const run = await runCommand(this.#settings, ['show', '--', name], options);
      if (run.overflowed) {
        const detail = `An entry may hold ${LIMITS.plaintextBytes} bytes of text.`;
        throw new Failure({ cause: 'too-large', subject: name, detail });
      }
      const wasOnlySigned = run.status.has('PLAINTEXT') && !run.status.has('DECRYPTION_OKAY');
      if (run.exitCode !== 0 || wasOnlySigned) {
        throw new Failure(await (await import('./failures.ts')).whyNotShown(this.#settings, name, run));
      }
      const revision = await revisionOf(run.stdout);
      return { plaintext: run.stdout, revision: async () => revision };
    });
  }

  write({ name, plaintext, over }: Change, call: GpgCall): Promise<Problem[]> {
    return this.#change(name, call, async () => {
      if (over === 'nothing') await this.#requireFree(name, call);
      else if (over !== 'anything') {
        const revision = (await this.has(name, call)) && (await (await this.read(name, call)).revision());
        if (revision !== over.revision) throw new Failure({ cause: 'entry-changed', subject: name });
      }
      this.#makeFolders(name);
      return withPipeAsEditor(this.#settings.env, (env) =>
        runCommand(this.#settings, ['insert', '-m', '-f', '--', name], {
          ...call,
          env,
          input: plaintext,
          mayPrompt: true,
        }),
      );
    });
  }

  move(from: string, to: string, replace: boolean, call: GpgCall): Promise<Problem[]> {
    return this.#change(to, call, async () => {
      await this.#requireEntry(from, call);
      if (!replace) await this.#requireFree(to, call);
      if ((await this.list(call)).names.some((name) => name.startsWith(`${to}/`))) {
        const detail = 'It is a folder, and the command would move the entry into it.';
        throw new Failure({ cause: 'entry-exists', subject: to, detail });
      }
      this.#makeFolders(to);
      return this.#prompts.run(() =>
        runCommand(this.#settings, ['mv', '-f', '--', from, to], { ...call, mayPrompt: true }),
      );
    });
  }

  remove(name: string, call: GpgCall): Promise<Problem[]> {
    return this.#change(name, call, async () => {
      await this.#requireEntry(name, call);
      return runCommand(this.#settings, ['rm', '-f', '--', name], { ...call, mayPrompt: true });
    });
  }

  async #askForListing(call: GpgCall): Promise<Listing> {
    const run = await runCommand(this.#settings, ['ls'], { ...call, mayPrompt: false });
    if (run.exitCode !== 0) {
      throw new Failure(storeProblem(this.#settings.stores[0].dir) ?? unexplained(this.#settings, run));
    }
    this.#names = keepIfSame(this.#names, parseTree(run.stdout.toString()).sort());
    return { names: this.#names, warnings: [] };
  }

  #change(name: string, call: GpgCall, task: () => Promise<GpgRun>): Promise<Problem[]> {
    return withLock([this.#settings.stores[0].dir], call.signal, async () => {
      this.#latest = undefined;
      const run = await task().finally(() => (this.#latest = undefined));
      if (run.exitCode === 0) return [];
      throw new Failure(await (await import('./failures.ts')).whyNotWritten(this.#settings, name, run, call));
    });
  }

  async #requireEntry(name: string, call: GpgCall): Promise<void> {
    if (!(await this.has(name, call))) throw new Failure({ cause: 'entry-missing', subject: name });
  }

  async #requireFree(name: string, call: GpgCall): Promise<void> {
    if (await this.has(name, call)) throw new Failure({ cause: 'entry-exists', subject: name });
  }

  /** Debian's gopass makes none. */
  #makeFolders(name: string): void {
    const { stores, umask } = this.#settings;
    if (!storeProblem(stores[0].dir)) putInFolder(placeOf(stores, name, { followLink: false }), umask, () => {});
  }
}
