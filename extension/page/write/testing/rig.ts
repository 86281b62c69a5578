import { build } from 'esbuild';
import type { Page } from 'puppeteer-core';
import { afterAll, beforeEach } from 'vitest';
import { type BrowserName, type LaunchedBrowser, launchBrowser } from '../../../../harness/browser/launch.ts';
import { type PageServer, type Route, startPageServer } from '../../../../harness/browser/page-server.ts';
import { needsBrowser } from '../../../../harness/forms/testing/needs-browser.ts';
import { packagePath } from '../../../../harness/package-path.ts';
import type * as Filler from '../../fill.ts';

export const PAGES = packagePath('fixtures/pages');

export interface Rig {
  launched: LaunchedBrowser;
  server: PageServer;
  tab: Page;
  /** fill.ts, bundled alone. */
  script: string;
  /** Opens a file of fixtures/pages by its name, or else markup. */
  open(page: string): Promise<void>;
  /** Runs in the page, with fill.ts at hand. */
  run<Input, Output>(work: (filler: typeof Filler, input: Input) => Output, input?: Input): Promise<Awaited<Output>>;
}

/** One browser and one server for all the tests of a `describe`. */
export function useRig(name: BrowserName): Rig {
  let opened = 0;
  const rig = {
    async open(page) {
      // A new address each time, or Firefox restores what the inputs held.
      const path = page.includes('<') ? `/markup-${++opened}` : `/${page}.html?${++opened}`;
      if (page.includes('<')) rig.server.routes[path] = `<!doctype html><meta charset="utf-8">${page}`;
      await rig.tab.goto(rig.server.url(path));
    },
    run: (work, input) =>
      rig.tab.evaluate(`(() => { ${rig.script}; return (${work})(passffFill, ${JSON.stringify(input)}); })()`),
  } as Rig;

  beforeEach(async (context) => {
    needsBrowser(context, name);
    rig.script ??= await bundle('extension/page/fill.ts');
    rig.server ??= await startPageServer({ folder: PAGES, routes: { '/session': stayOnPage } });
    rig.launched ??= await launchBrowser(name);
    rig.tab ??= await rig.launched.browser.newPage();
    rig.server.reset();
  });
  afterAll(async () => {
    await rig.launched?.close();
    await rig.server?.close();
  });
  return rig;
}

/** A navigation that a test did not wait for would land in the next test. */
const stayOnPage: Route = (_request, response) => response.writeHead(204).end();

export async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [packagePath(entry)],
    bundle: true,
    minify: true,
    globalName: 'passffFill',
    write: false,
  });
  return outputFiles[0]?.text ?? '';
}
