import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram } from '../../../process/find-program.ts';
import { type RunResult, runProgram } from '../../../process/run.ts';
import { shellCommand } from '../../../protocol/text/shell-quote.ts';
import { findRepository, gitDirOf, unfinishedOperation } from '../../../store/repository.ts';
import { realPath } from '../../../store/stamp.ts';
import type { Check, CheckContext, RatedProblem } from '../../check.ts';
import { someOf } from './group.ts';
import { inventory, KEPT_BY_COMMAND, type StoreInventory } from './inventory.ts';

const GIT_TIMEOUT_MS = 10_000;

/** Without these, `git status` refreshes the index and may start a daemon. */
const READ_ONLY = ['--no-optional-locks', '-c', 'core.fsmonitor=false'];

export const gitCheck: Check = {
  id: 'git',
  title: 'Git',
  needs: ['store'],
  async run(context) {
    if (context.settings.command) return { summary: KEPT_BY_COMMAND };
    const repositories = [...new Set((await context.share(inventory)).flatMap(repositoriesOf))];
    const obstacles = await Promise.all(repositories.map((repository) => obstacleIn(repository, context)));
    const problems = obstacles.flatMap((obstacle, index): RatedProblem[] =>
      obstacle ? [{ cause: 'git-failed', severity: 'warning', subject: repositories[index], ...obstacle }] : [],
    );
    const summary = repositories.length > 0 ? 'every entry is committed' : 'not in use';
    return { summary, problems, facts: { repositories: String(repositories.length) } };
  },
};

/** A folder with a .gpg-id of its own is often another team's repository. */
function repositoriesOf({ dir, gpgIdFiles }: StoreInventory): string[] {
  return [dir, ...gpgIdFiles.map(dirname)].flatMap((folder) => findRepository(dir, realPath(folder) ?? folder) ?? []);
}

async function obstacleIn(
  repository: string,
  { settings, signal }: CheckContext,
): Promise<{ detail: string; commands: string[] } | undefined> {
  const toPaste = (...args: string[]): string => shellCommand('git', '-C', repository, ...args);
  const unfinished = unfinishedOperation(repository);
  if (unfinished) return { detail: `A ${unfinished} is in progress.`, commands: [toPaste('status')] };
  const lock = join(gitDirOf(repository), 'index.lock');
  if (existsSync(lock)) {
    return {
      detail: 'Its index is locked. If no git is running, remove the lock.',
      commands: [shellCommand('rm', lock)],
    };
  }
  const program = findProgram('git', settings.env);
  if (!program) return { detail: 'git is not installed.', commands: [] };

  const env = Object.fromEntries(
    Object.entries(settings.env).filter(([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE)$/.test(name)),
  );
  const git = (...args: string[]): Promise<RunResult> =>
    runProgram(program, [...READ_ONLY, ...args], { env, cwd: repository, signal, timeoutMs: GIT_TIMEOUT_MS });
  const [status, identity] = await Promise.all([
    git('status', '--porcelain', '-z', '--no-renames', '--untracked-files=all', '--', '*.gpg', '*.gpg-id'),
    git('var', 'GIT_AUTHOR_IDENT'),
  ]);
  if (status.exitCode !== 0) {
    const detail = status.timedOut ? 'git does not answer.' : `git says: ${status.stderr.split('\n')[0]}`;
    return { detail, commands: [toPaste('status')] };
  }
  if (identity.exitCode !== 0) {
    const commands = [toPaste('config', 'user.name', 'YOUR_NAME'), toPaste('config', 'user.email', 'YOUR_ADDRESS')];
    return { detail: 'git does not know who you are.', commands };
  }
  const changed = status.stdout.toString().split('\0').filter(Boolean);
  if (changed.length === 0) return undefined;
  return {
    detail: `These are not committed: ${someOf(changed.map((line) => line.slice(3)))}`,
    commands: [toPaste('add', '--', '*.gpg', '*.gpg-id'), toPaste('commit', '-m', 'Record changes to the store.')],
  };
}
