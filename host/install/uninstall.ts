import { renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { applyStep } from '../repair/apply.ts';
import { lastSpareName } from '../repair/spare-names.ts';
import { type Browser, browsersOn } from './browsers.ts';
import { bridgePath, keptManifest } from './install-steps.ts';
import { launcherPath } from './launcher.ts';
import type { Machine } from './machine.ts';
import { isOurManifest } from './manifest.ts';

export interface Removal {
  browser: Browser;
  /** The manifest that ours had replaced is back. */
  restored: boolean;
}

/** Removes only what `passff install` wrote, and the launcher once no browser needs it. */
export async function uninstall(browsers: readonly Browser[], machine: Machine): Promise<Removal[]> {
  const removals: Removal[] = [];
  for (const browser of browsers) {
    if (!isOurManifest(browser.manifest)) continue;
    if (browser.registryKey) {
      await applyStep({ kind: 'run', program: 'reg', args: ['delete', browser.registryKey, '/f'] }, machine.env);
    }
    const bridge = bridgePath(browser);
    if (bridge) rmSync(bridge, { force: true });
    const kept = lastSpareName(keptManifest(browser));
    if (kept) renameSync(kept, browser.manifest);
    else removeWithEmptyFolders(browser.manifest, machine.home);
    removals.push({ browser, restored: Boolean(kept) });
  }
  if (!browsersOn(machine).some(({ manifest }) => isOurManifest(manifest))) {
    const launcher = launcherPath(machine);
    const lastBackup = (): string | undefined => lastSpareName(`${launcher}.passff-backup`);
    for (let backup = lastBackup(); backup; backup = lastBackup()) rmSync(backup);
    removeWithEmptyFolders(launcher, machine.home);
  }
  return removals;
}

/** An empty folder left behind would look like a browser in use. */
function removeWithEmptyFolders(file: string, home: string): void {
  rmSync(file, { force: true });
  try {
    for (let folder = dirname(file); folder.startsWith(home + sep); folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // The first folder that holds something else stays, and all above it.
  }
}
