import { expect, test } from 'vitest';
import { emptyHome } from '../cli/testing/home.ts';
import { browsersOn } from './browsers.ts';
import { machineOf } from './machine.ts';

function browser(platform: NodeJS.Platform, id: string, env = {}) {
  return browsersOn(machineOf({ HOME: '/home/$&', ...env }, platform)).find((one) => one.id === id);
}

test.each([
  ['linux', 'firefox', '.mozilla/native-messaging-hosts'],
  ['freebsd', 'chromium', '.config/chromium/NativeMessagingHosts'],
  ['linux', 'opera', '.config/google-chrome/NativeMessagingHosts'],
  ['darwin', 'firefox', 'Library/Application Support/Mozilla/NativeMessagingHosts'],
  ['darwin', 'brave', 'Library/Application Support/Google/Chrome/NativeMessagingHosts'],
] as const)('on %s, the manifest of %s goes to %s', (platform, id, folder) => {
  expect(browser(platform, id)?.manifest).toBe(`/home/$&/${folder}/passff.json`);
});

test('XDG_CONFIG_HOME moves the manifest of Chromium, and not that of Firefox', () => {
  const env = { XDG_CONFIG_HOME: '/xdg' };
  expect(browser('linux', 'chromium', env)?.manifest).toBe('/xdg/chromium/NativeMessagingHosts/passff.json');
  expect(browser('linux', 'firefox', env)?.manifest).toContain('/.mozilla/');
});

test('on Windows a registry key names the manifest', () => {
  expect(browser('win32', 'edge')?.registryKey).toBe('HKCU\\Software\\Microsoft\\Edge\\NativeMessagingHosts\\passff');
});

test('a program makes a browser installed, and only a profile makes it one in use', () => {
  const { home, write } = emptyHome();
  write('bin/chromium', '', 0o755);
  write('.config/mozilla/firefox/profiles.ini', '');
  const found = browsersOn(machineOf({ HOME: home, PATH: `${home}/bin` }, 'linux')).filter((one) => one.installed);
  expect(found.map(({ id, inUse }) => [id, inUse])).toEqual([
    ['firefox', true],
    ['chromium', false],
  ]);
});
