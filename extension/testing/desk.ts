import { rmSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { type ExtensionBrowser, startExtension } from '../../harness/browser/extension.ts';
import { installHost } from '../../harness/browser/install-host.ts';
import type { BrowserName } from '../../harness/browser/launch.ts';
import { startLoginSite } from '../../harness/browser/login-site.ts';
import type { PageServer } from '../../harness/browser/page-server.ts';
import { selectEntry } from '../../harness/browser/popup-actions.ts';
import type { View } from '../../harness/browser/view.ts';
import { defineScenario } from '../../harness/scenario/load.ts';
import { createWorld } from '../../harness/world/create.ts';
import type { World } from '../../harness/world/world.ts';

/** A user's machine: a protected key, a store, the installed host, a browser, and a site to log in to. */
export class Desk {
  world!: World;
  site!: PageServer;
  extension!: ExtensionBrowser;

  /** Shared by the tests of the surrounding `describe`. `entries` are given the site, for their URLs. */
  constructor(browser: BrowserName, entries: (site: PageServer) => Record<string, string>) {
    beforeAll(async () => {
      this.site = await startLoginSite();
      const store = Object.fromEntries(Object.entries(entries(this.site)).map(([name, text]) => [name, { text }]));
      this.world = await createWorld(defineScenario({ keys: { me: { passphrase: true } }, store }));
      await installHost(this.world, browser);
      this.extension = await startExtension(browser, { env: this.world.env });
    });
    beforeEach(async () => {
      this.world.setPinentry('answer');
      this.site.reset();
      await this.extension.reset();
    });
    afterAll(async () => {
      await this.extension?.close();
      await this.site?.close();
      await this.world?.dispose();
    });
  }

  /** Opens the login form of `SITE.localhost`. */
  visit(site: string) {
    return this.extension.openTab(this.site.url('login', site));
  }

  /** Opens the popup, and selects the entry if one is named. */
  async popup(name?: string): Promise<View> {
    const popup = await this.extension.toolbar.openPopup();
    if (name === undefined) await popup.text('.row.allEntries, .row.folder');
    else if (!(await selectEntry(popup, name))) throw new Error(`The popup does not find ${name}.`);
    return popup;
  }

  /** What gpg itself makes of an entry's file. */
  decrypt(name: string): Promise<string> {
    return this.world.must('gpg', ['--batch', '--quiet', '--decrypt', `${this.world.store}/${name}.gpg`]);
  }

  remove(path: string) {
    rmSync(`${this.world.store}/${path}`, { recursive: true, force: true });
  }

  /** Reads the clipboard by pasting, which needs no focus. */
  clipboard(): Promise<string> {
    return this.extension.control.evaluate(() => {
      const area = document.body.appendChild(document.createElement('textarea'));
      area.focus();
      document.execCommand('paste');
      area.remove();
      return area.value;
    });
  }

  /** Makes the next decryption open a prompt, which stays open until `world.setPinentry` is called. */
  async holdPrompt() {
    await this.world.reloadAgent();
    this.world.setPinentry('ignore');
  }
}

/** For `expect.poll`. The limit only ends a hang. */
export const PATIENTLY = { timeout: 60_000 };
