import { readFile } from 'node:fs/promises';
import type { Page } from 'puppeteer-core';
import { type BrowserName, type LaunchedBrowser, launchBrowser } from '../browser/launch.ts';
import { type PageServer, startPageServer } from '../browser/page-server.ts';
import { fillAndInspect } from './in-page.ts';
import { type LabelledPage, listPages } from './pages.ts';
import { type FormsReport, judgePage, type PageFindings, type PageResult, unscored } from './result.ts';

export interface ScoreOptions {
  browser?: BrowserName;
  /** `extension/page/fill.ts`, bundled to set `passffFill`. The default is the one that the build made. */
  script?: string;
}

/** Tall, so that no page depends on scrolling. */
const VIEWPORT = { width: 1280, height: 12_000 };
const PAGE_TIMEOUT_MS = 60_000;
const CREDENTIALS = ['passff-login@example.test', 'passff-Password-1'];
/** A page gets what is written in it, and can fetch or post nothing, not even on loopback. */
const POLICY = "default-src 'unsafe-inline' 'unsafe-eval' data:; form-action 'none'";

/** Fills every labelled page of a folder in a real browser, and compares the outcome with the labels. */
export async function scoreForms(folder: string, options: ScoreOptions = {}): Promise<FormsReport> {
  const pages = await listPages(folder);
  const script = options.script ?? (await readFile(new URL('fill.js', import.meta.url), 'utf8'));
  const launched = await launchBrowser(options.browser ?? 'chromium');
  try {
    return await scorePages(launched, pages, script);
  } finally {
    await launched.close();
  }
}

export async function scorePages(
  launched: LaunchedBrowser,
  pages: LabelledPage[],
  script: string,
): Promise<FormsReport> {
  const server = await startPageServer();
  const results: PageResult[] = [];
  let tab: Page | undefined;
  try {
    for (const page of pages) {
      tab ??= await openTab(launched);
      try {
        results.push(judgePage(page.name, await withTimeout(inspect(tab, server, await page.read(), script))));
      } catch (error) {
        results.push(unscored(page.name, (error as Error).message));
        // The page may have hung its tab.
        await tab.close();
        tab = undefined;
      }
    }
  } finally {
    await server.close();
    await tab?.close();
  }
  return {
    browser: launched.name,
    total: results.length,
    right: results.filter(({ status }) => status === 'pass').length,
    leaks: results.filter(({ leaked }) => leaked).length,
    results,
  };
}

async function openTab({ browser }: LaunchedBrowser): Promise<Page> {
  const tab = await browser.newPage();
  tab.on('dialog', (dialog) => dialog.accept().catch(() => undefined));
  await tab.setViewport(VIEWPORT);
  return tab;
}

async function inspect(tab: Page, server: PageServer, html: string, script: string): Promise<PageFindings> {
  // A new address each time, or Firefox restores what the last page's inputs held.
  const path = `/${crypto.randomUUID()}`;
  server.routes[path] = (_request, response) => {
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': POLICY });
    response.end(html.replace(/http-equiv\s*=\s*["']?refresh/gi, 'data-$&'));
    delete server.routes[path];
  };
  await tab.goto(server.url(path), { waitUntil: 'domcontentloaded', timeout: 0 });
  const call = `(${fillAndInspect})(passffFill, ...${JSON.stringify(CREDENTIALS)})`;
  return (await tab.evaluate(`(() => { ${script}; return ${call}; })()`)) as PageFindings;
}

function withTimeout<T>(work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const late = new Error(`it did not load and fill within ${PAGE_TIMEOUT_MS / 1000} seconds`);
    const timer = setTimeout(reject, PAGE_TIMEOUT_MS, late);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
