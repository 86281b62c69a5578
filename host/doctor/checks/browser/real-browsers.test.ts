import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startExtension } from '../../../../harness/browser/extension.ts';
import { runPassff } from '../../../../harness/clients/doctor.ts';
import { needs } from '../../../../harness/testing/needs.ts';
import { testWorld } from '../../../../harness/testing/world.ts';
import { browsersOn } from '../../../install/browsers.ts';
import { machineOf } from '../../../install/machine.ts';
import { desktopOf } from './desktop.ts';
import { visitHost } from './visit.ts';

const withField = (changes: object) => (text: string) => JSON.stringify({ ...JSON.parse(text), ...changes });

const MANIFESTS: Record<string, (text: string) => string | Buffer> = {
  'as installed': (text) => text,
  'with a byte-order mark and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in Latin-1': (text) => Buffer.from(withField({ description: 'Hôte' })(text), 'latin1'),
  'with a comment': (text) => `// mine\n${text}`,
  'with a comma too many': (text) => text.replace(/\s*}\s*$/, ',}'),
  'with an unknown key': withField({ comment: 'mine' }),
  'with an empty description': withField({ description: '' }),
  'without a description': withField({ description: undefined }),
  'under another name': withField({ name: 'PassFF' }),
  'with a malformed id beside ours': (text) => text.replace('[', '["not an id",'),
};

const ASK_HOST = `chrome.runtime.sendNativeMessage('passff', { id: 1, op: 'hello' }).then(({ ok }) => ok, () => false)`;

for (const name of ['firefox', 'chromium'] as const) {
  test.runIf(process.platform === 'linux')(
    `the doctor sees the running ${name}, and accepts exactly the manifests that it accepts`,
    { timeout: 300_000 },
    async (context) => {
      needs(context, name === 'firefox' ? 'firefox-esr' : name);
      const world = await testWorld({ faults: [{ env: { XDG_CURRENT_DESKTOP: 'of the browser' } }] });
      await runPassff(world, ['install', name]);
      const { control, close } = await startExtension(name, { env: world.env });
      onTestFinished(close);
      const machine = machineOf({ ...world.env, XDG_CURRENT_DESKTOP: 'of the shell' });
      const [browser] = browsersOn(machine).filter(({ id }) => id === name);
      const desktop = desktopOf(browser, machine);
      expect(desktop.env.XDG_CURRENT_DESKTOP).toBe('of the browser');

      const verdicts = { browser: [] as string[], doctor: [] as string[] };
      const judge = async (form: string) => {
        if (await control.evaluate(ASK_HOST)) verdicts.browser.push(form);
        if (!(await visitHost(browser, { machine, desktop })).problem) verdicts.doctor.push(form);
      };
      const installed = readFileSync(browser.manifest, 'utf8');
      for (const [form, change] of Object.entries(MANIFESTS)) {
        world.writeFile(browser.manifest, change(installed));
        await judge(form);
      }
      rmSync(browser.manifest);
      world.writeFile(join(world.home, '.config/mozilla/native-messaging-hosts/passff.json'), installed);
      await judge('under XDG_CONFIG_HOME/mozilla');

      expect(verdicts.browser).toContain('as installed');
      expect(verdicts.doctor).toEqual(verdicts.browser);
    },
  );
}
