import { accessSync, constants, readdirSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { Failure, type Problem } from '../../protocol/problem.ts';
import { shellCommand } from '../../protocol/text/shell-quote.ts';
import { tryStat } from '../../store/stamp.ts';

export interface PermissionFault {
  path: string;
  /** `open`: others can get in, which gpg only warns about. */
  kind: 'foreign' | 'closed' | 'open';
  isFolder: boolean;
  own: boolean;
}

const KEY_FOLDERS = ['private-keys-v1.d', 'public-keys.d'];
const KEY_FILES = ['pubring.kbx', 'pubring.gpg', 'secring.gpg', 'trustdb.gpg'];

/** Called before gpg runs, because gpg would create a missing home and then report "no secret key". */
export function requireHome({ gnupgHome }: Settings): void {
  try {
    if (statSync(gnupgHome).isDirectory()) return;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EACCES') {
      throw new Failure({
        cause: 'home-permissions',
        subject: gnupgHome,
        detail: 'A folder above it is closed to you.',
        commands: [],
      });
    }
  }
  throw new Failure({ cause: 'home-missing', subject: gnupgHome });
}

export function permissionFaults({ gnupgHome }: Settings): PermissionFault[] {
  const keyFolders = KEY_FOLDERS.map((name) => join(gnupgHome, name));
  const paths = [
    gnupgHome,
    ...keyFolders,
    ...KEY_FILES.map((name) => join(gnupgHome, name)),
    ...keyFolders.flatMap(filesIn),
  ];
  return paths.flatMap((path) => {
    const stats = tryStat(path);
    const kind = stats && faultOf(path, stats, path === gnupgHome);
    return kind ? [{ path, kind, isFolder: stats.isDirectory(), own: isOwn(stats) }] : [];
  });
}

export function permissionProblem({ gnupgHome }: Settings, faults: readonly PermissionFault[]): Problem | undefined {
  const worst = faults.find(({ kind }) => kind === 'closed') ?? faults[0];
  if (!worst) return undefined;
  const details = { closed: 'You cannot read it.', foreign: 'It is not yours.', open: 'Other users can get into it.' };
  const isForeign = faults.some(({ own }) => !own);
  const commands = [
    ...(isForeign ? [shellCommand('sudo', 'chown', '-R', String(process.getuid?.()), gnupgHome)] : []),
    shellCommand('chmod', '-R', 'u+rwX,go-rwx', gnupgHome),
  ];
  return { cause: 'home-permissions', subject: worst.path, detail: details[worst.kind], commands };
}

export function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function faultOf(path: string, stats: Stats, isHome: boolean): PermissionFault['kind'] | undefined {
  try {
    accessSync(path, stats.isDirectory() ? constants.R_OK | constants.X_OK : constants.R_OK);
  } catch {
    return 'closed';
  }
  if (!isHome || process.platform === 'win32') return undefined;
  if (!isOwn(stats)) return 'foreign';
  return stats.mode & 0o077 ? 'open' : undefined;
}

function isOwn(stats: Stats): boolean {
  return !process.getuid || stats.uid === process.getuid();
}
