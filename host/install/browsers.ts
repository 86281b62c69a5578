import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../process/find-program.ts';
import { HOST_NAME } from '../protocol/identity.ts';
import {
  BROWSER_NAMES,
  BROWSER_TABLE,
  type BrowserFacts,
  type BrowserFamily,
  type BrowserName,
  type Folders,
} from './browser-table.ts';
import type { Machine } from './machine.ts';

/** One installation of a browser, with its paths on this machine. */
export interface Browser {
  /** Its name, or `firefox-flatpak` and the like. */
  id: string;
  name: BrowserName;
  title: string;
  family: BrowserFamily;
  programs: readonly string[];
  /** This user has a profile of it. */
  inUse: boolean;
  /** It is in use, or its program is there. */
  installed: boolean;
  /** Where we write its manifest. */
  manifest: string;
  /** Where it looks next, in order. */
  systemManifests: readonly string[];
  unreadManifests: readonly string[];
  /** On Windows, the key whose value is the manifest's path. */
  registryKey?: string;
  sandbox?: Sandbox;
}

export type Sandbox = { kind: 'snap'; id: string } | { kind: 'flatpak'; id: string; folder: string };

/** Every browser of the table, installed or not, and each of its sandboxed forms that is in use. */
export function browsersOn(machine: Machine): Browser[] {
  return BROWSER_NAMES.flatMap((name) => {
    const native = nativeBrowser(name, machine);
    if (machine.platform !== 'linux') return [native];
    const { snap, flatpak }: BrowserFacts = BROWSER_TABLE[name];
    const forms = [snap ? asSnap(native, snap, machine) : native];
    const folder = flatpak && join(machine.home, '.var/app', flatpak.id);
    if (folder && existsSync(folder)) {
      forms.push({
        ...native,
        id: `${name}-flatpak`,
        inUse: true,
        installed: true,
        manifest: manifestIn(join(folder, flatpak.manifests)),
        systemManifests: [],
        unreadManifests: [],
        sandbox: { kind: 'flatpak', id: flatpak.id, folder },
      });
    }
    return forms;
  });
}

/** `Firefox`, or `Firefox (Flatpak)`. */
export function fullTitle({ title, sandbox }: Browser): string {
  return sandbox ? `${title} (${sandbox.kind === 'snap' ? 'snap' : 'Flatpak'})` : title;
}

function nativeBrowser(name: BrowserName, machine: Machine): Browser {
  const facts: BrowserFacts = BROWSER_TABLE[name];
  const { title, family, programs } = facts;
  const folders = foldersOf(facts, machine);
  const expand = (path: string): string =>
    path.replace(/^(~|\$CONFIG)/, (start) => (start === '~' ? machine.home : machine.configHome));
  const inUse = folders.profiles.some((profile) => existsSync(expand(profile)));
  const [manifest, ...systemManifests] = folders.manifests;
  return {
    id: name,
    name,
    title,
    family,
    programs,
    inUse,
    installed: inUse || hasProgram(facts, machine),
    manifest: manifestIn(expand(manifest)),
    systemManifests: systemManifests.map(manifestIn),
    unreadManifests: (folders.unread ?? []).map(expand).map(manifestIn),
    ...(machine.platform === 'win32' && {
      registryKey: `HKCU\\Software\\${facts.windows.registry}\\NativeMessagingHosts\\${HOST_NAME}`,
    }),
  };
}

function foldersOf(facts: BrowserFacts, machine: Machine): Folders {
  if (machine.platform === 'darwin') return facts.macos;
  if (machine.platform !== 'win32') return facts.unix;
  const { profile, registry } = facts.windows;
  return { profiles: [`~/AppData/${profile}`], manifests: [join(machine.dataDir, ...registry.split('\\'))] };
}

function hasProgram({ programs, macos }: BrowserFacts, { platform, home, env }: Machine): boolean {
  if (platform !== 'darwin') return programs.some((program) => findProgram(program, env));
  return ['/', home].some((root) => existsSync(join(root, 'Applications', `${macos.app}.app`)));
}

/** A snap's portal reads the ordinary manifest. A folder under ~/snap outlives its snap, so the program decides. */
function asSnap(native: Browser, snap: string, { home, env }: Machine): Browser {
  const snapFolders = ['/snap/bin', ...(env.PATH ?? '').split(':').filter((folder) => folder.endsWith('/snap/bin'))];
  const isSnap = existsSync(join(home, 'snap', snap)) && snapFolders.some((folder) => existsSync(join(folder, snap)));
  return isSnap ? { ...native, inUse: true, installed: true, sandbox: { kind: 'snap', id: snap } } : native;
}

function manifestIn(folder: string): string {
  return join(folder, `${HOST_NAME}.json`);
}
