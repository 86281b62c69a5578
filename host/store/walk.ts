import { type Dirent, readdirSync, type Stats } from 'node:fs';
import { dirname } from 'node:path';
import { LIMITS } from '../protocol/limits.ts';
import type { Problem } from '../protocol/problem.ts';
import { printable } from '../protocol/text/printable.ts';
import { errorCode, storeProblem, unreadable } from './file-errors.ts';
import { ENTRY_SUFFIX, FORBIDDEN_IN_NAME, tooDeep } from './names.ts';
import { mayChangeUnnoticed, realPath, stampFrom, tryStat } from './stamp.ts';

export interface Walk {
  /** Without `.gpg`, in no order. */
  names: string[];
  /** The path of every `.gpg-id`. */
  gpgIdFiles: string[];
  /** What was left out, each with its path as the subject. */
  problems: Problem[];
  /** By path, for every folder and link. While none of them changes, neither does the walk. */
  stamps: Map<string, string>;
}

/** Lists a store as `pass ls` does: links are followed, and hidden files and folders are left out. Never throws. */
export function walkStore(dir: string): Walk {
  const walker = new Walker();
  const problem = storeProblem(dir);
  if (problem) walker.walk.problems.push(problem);
  const stats = walker.watch(dir);
  if (stats && !problem) walker.enter(dir, '', stats);
  return walker.walk;
}

/** What entering a folder costs, counted in names. */
const FOLDER_COST = 10;

class Walker {
  readonly walk: Walk = { names: [], gpgIdFiles: [], problems: [], stamps: new Map() };
  readonly #ancestors: string[] = [];
  readonly #seen = new Set<string>();
  /** A few dozen links between folders can describe billions of names. */
  #repeatsLeft: number = LIMITS.linkedNames;

  watch(path: string): Stats | undefined {
    const stats = tryStat(path);
    this.walk.stamps.set(path, stats && mayChangeUnnoticed(stats) ? 'unsettled' : stampFrom(stats));
    return stats;
  }

  enter(path: string, prefix: string, stats: Stats): void {
    const identity = `${stats.dev}:${stats.ino}`;
    const isRepeat = this.#seen.has(identity);
    if (this.#ancestors.includes(identity)) this.#brokenLink(path, 'It leads in a circle.');
    else if (this.#ancestors.length > LIMITS.folderDepth) this.walk.problems.push(tooDeep(path));
    else if (!isRepeat || this.#repeatsLeft > 0) {
      const children = this.#read(path);
      if (isRepeat) this.#spendRepeats(path, children.length + FOLDER_COST);
      this.#seen.add(identity);
      this.#ancestors.push(identity);
      for (const child of children) this.#visit(path, prefix, child);
      this.#ancestors.pop();
    }
  }

  #read(path: string): Dirent[] {
    try {
      return readdirSync(path, { withFileTypes: true });
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') this.walk.problems.push(unreadable(path));
      return [];
    }
  }

  #visit(folder: string, prefix: string, child: Dirent): void {
    const { name } = child;
    if (name.startsWith('.')) {
      if (name === '.gpg-id') this.walk.gpgIdFiles.push(`${folder}/${name}`);
      if (name === ENTRY_SUFFIX) this.walk.problems.push({ cause: 'stray-gpg-file', subject: `${folder}/${name}` });
    } else if (FORBIDDEN_IN_NAME.test(name)) {
      this.walk.problems.push({ cause: 'name-invalid', subject: printable(`${folder}/${name}`) });
    } else if (child.isFile()) {
      if (name.endsWith(ENTRY_SUFFIX)) this.walk.names.push(prefix + name.slice(0, -ENTRY_SUFFIX.length));
    } else if (child.isSymbolicLink()) {
      this.#follow(`${folder}/${name}`, prefix + name);
    } else if (child.isDirectory()) {
      const path = `${folder}/${name}`;
      const stats = this.watch(path);
      if (stats) this.enter(path, `${prefix}${name}/`, stats);
    }
  }

  #follow(path: string, name: string): void {
    const stats = this.watch(path);
    const target = stats && realPath(path);
    if (!stats || !target) this.#brokenLink(path, 'It leads nowhere, or in a circle.');
    else if (stats.isDirectory()) {
      // Caught here, so that a link to the folder above the store does not list the whole home first.
      const leadsUp = target === '/' || `${realPath(dirname(path))}/`.startsWith(`${target}/`);
      if (leadsUp) this.#brokenLink(path, 'It leads in a circle.');
      else this.enter(path, `${name}/`, stats);
    } else if (name.endsWith(ENTRY_SUFFIX)) {
      if (stats.isFile()) this.walk.names.push(name.slice(0, -ENTRY_SUFFIX.length));
    } else if (target.endsWith(ENTRY_SUFFIX)) this.#brokenLink(path, 'Its name lacks ".gpg".');
  }

  #spendRepeats(path: string, cost: number): void {
    this.#repeatsLeft -= cost;
    if (this.#repeatsLeft > 0) return;
    const detail = `Links to folders may repeat ${LIMITS.linkedNames} names. Further ones are left out.`;
    this.walk.problems.push({ cause: 'too-large', subject: path, detail });
  }

  #brokenLink(subject: string, detail: string): void {
    this.walk.problems.push({ cause: 'link-broken', subject, detail });
  }
}
