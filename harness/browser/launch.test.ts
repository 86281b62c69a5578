import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { userInfo } from 'node:os';
import { expect, onTestFinished, test, vi } from 'vitest';
import { needsBrowser } from '../forms/testing/needs-browser.ts';
import { BROWSER_NAMES, launchBrowser, locateBrowser } from './launch.ts';

vi.mock('node:os', async (importOriginal) => {
  const os = await importOriginal<typeof import('node:os')>();
  return { ...os, userInfo: () => ({ homedir: `${os.tmpdir()}/passff-pretend-home` }) };
});

test.for(BROWSER_NAMES)('what %s sends to its proxy goes no further', async (name, context) => {
  needsBrowser(context, name);
  // A server of our own plays the outside world: at an address that Chromium is not let through to,
  // and with Firefox told to make no exception for loopback.
  let requests = 0;
  const outside = createServer((_request, response) => response.end(`${++requests}`));
  await once(outside.listen(0, '127.0.0.2'), 'listening');
  onTestFinished(() => void outside.close());
  const url = `http://127.0.0.2:${(outside.address() as AddressInfo).port}/`;
  const launched = await launchBrowser(name, {
    firefoxPreferences: { 'network.proxy.allow_hijacking_localhost': true },
  });
  onTestFinished(() => launched.close());

  const tab = await launched.browser.newPage();
  await tab.goto(url).catch(() => 'an error page');
  expect(launched.blocked).toContain(url);
  expect(requests).toBe(0);
});

test("a browser is not started in the user's own home", async (context) => {
  needsBrowser(context, 'chromium');
  await expect(launchBrowser('chromium', { env: { HOME: userInfo().homedir } })).rejects.toThrow('throwaway HOME');
});

test('a missing browser is named, with the way to point at it', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('PATH', '');
  vi.stubEnv('PASSFF_FIREFOX', '');
  expect(() => locateBrowser('firefox')).toThrow('Install it, or set PASSFF_FIREFOX');
  vi.stubEnv('PASSFF_FIREFOX', '/no/such/firefox');
  expect(() => locateBrowser('firefox')).toThrow('PASSFF_FIREFOX names /no/such/firefox');
});
