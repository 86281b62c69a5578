import { cp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Frame, Page } from 'puppeteer-core';
import type { BrowserName } from '../../../harness/browser/launch.ts';
import { until } from '../../../harness/browser/until.ts';
import { packagePath } from '../../../harness/package-path.ts';

/** Opens the port that the page names, sends its message, and writes down all that comes back until the port closes. */
const SCRIPT = `addEventListener('message', ({ data }) => {
  if (!data?.port) return;
  const heard = [];
  const port = chrome.runtime.connect({ name: data.port });
  port.onMessage.addListener((message) => {
    heard.push(message);
    port.postMessage({ id: message.id, answer: [] });
  });
  port.onDisconnect.addListener(() => { document.documentElement.dataset.heard = JSON.stringify(heard); });
  port.postMessage(data.message);
});`;

/** A copy of the build with one more content script, which stands for ours in a process that a page has taken over. */
export async function buildWithExtraScript(name: BrowserName, root: string): Promise<string> {
  const folder = join(root, 'extension');
  await cp(packagePath('dist/extension', name), folder, { recursive: true });
  const manifest = JSON.parse(await readFile(join(folder, 'manifest.json'), 'utf8'));
  manifest.content_scripts[0].js.push('extra.js');
  await writeFile(join(folder, 'manifest.json'), JSON.stringify(manifest));
  await writeFile(join(folder, 'extra.js'), SCRIPT);
  return folder;
}

/** All that the background tells a content script that says this. */
export async function repliesTo(where: Page | Frame, port: string, message: object): Promise<unknown[]> {
  await where.evaluate(
    (data) => {
      delete document.documentElement.dataset.heard;
      postMessage(data, '*');
    },
    { port, message },
  );
  return JSON.parse(
    await until('the port to close', () => where.evaluate(() => document.documentElement.dataset.heard)),
  );
}
