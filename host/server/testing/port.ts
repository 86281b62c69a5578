import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { type HostClient, startHost } from '../../../harness/clients/host.ts';
import type { ScenarioInput } from '../../../harness/scenario/schema.ts';
import { testWorld } from '../../../harness/testing/world.ts';
import type { World } from '../../../harness/world/world.ts';
import { inspectMessage } from '../../gpg/message.ts';
import type { Op, Params, Result } from '../../protocol/messages.ts';

export interface Port extends HostClient {
  /** The result. A failure fails the test. */
  ok<O extends Op>(op: O, params?: Params<O>): Promise<Result<O>>;
  /** The failure's cause, or `ok`. */
  outcome<O extends Op>(op: O, params?: Params<O>): Promise<string>;
}

/** The built host, on a port that closes with the running test. */
export function openPort(world: World, command?: string[]): Port {
  const host = startHost(world, command ? { command } : {});
  onTestFinished(async () => void (await host.close()));
  return {
    ...host,
    async ok(op, params) {
      const reply = await host.request(op, params);
      if (!reply.ok) throw new Error(`${op} failed: ${JSON.stringify(reply.error)}`);
      return reply.result;
    },
    async outcome(op, params) {
      const reply = await host.request(op, params);
      return reply.ok ? 'ok' : reply.error.cause;
    },
  };
}

/** A world whose store holds these texts, and a port to its host. */
export async function hostWith(entries: Record<string, string | Buffer>, fields: Partial<ScenarioInput> = {}) {
  const world = await testWorld({ store: {}, ...fields });
  for (const [name, text] of Object.entries(entries)) await world.writeEntry(name, text);
  return { world, port: openPort(world) };
}

export function until(condition: () => unknown): Promise<unknown> {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 20 });
}

/** What gpg itself finds in an entry's file. */
export function decrypted(world: World, name: string, store = world.store): Promise<string> {
  return world.must('gpg', ['--batch', '--quiet', '--decrypt', join(store, `${name}.gpg`)]);
}

/** The world's keys that a file is encrypted to, by name. */
export async function readersOf(world: World, file: string): Promise<string[]> {
  const { keyIds } = inspectMessage(readFileSync(file));
  const readers: string[] = [];
  for (const [name, { fingerprint }] of Object.entries(world.keys)) {
    const { stdout } = await world.run('gpg', ['--with-colons', '--list-keys', fingerprint]);
    if (keyIds.some((keyId) => stdout.includes(keyId))) readers.push(name);
  }
  return readers.sort();
}

/** Every file and folder, but for git's own. */
export function contentsOf(folder: string): string[] {
  return (readdirSync(folder, { recursive: true }) as string[]).filter((path) => !/^\.git(\/|$)/.test(path)).sort();
}

/** Puts the store under git, and gives a function that runs git there. */
export async function withGit(world: World): Promise<(...args: string[]) => Promise<string>> {
  world.writeFile(join(world.home, '.gitconfig'), '[user]\nname = Test\nemail = test@passff.example\n');
  const git = async (...args: string[]) => (await world.must('git', ['-C', world.store, ...args])).trim();
  await git('init', '--quiet');
  await git('add', '.');
  await git('commit', '--quiet', '--message', 'Start');
  return git;
}
