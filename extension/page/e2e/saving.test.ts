import { existsSync } from 'node:fs';
import type { Page } from 'puppeteer-core';
import { describe, expect, test } from 'vitest';
import { BROWSER_NAMES } from '../../../harness/browser/launch.ts';
import { surfaceIn, surfacesIn } from '../../../harness/browser/surface.ts';
import type { View } from '../../../harness/browser/view.ts';
import { iconsIn, openMenu, pick } from '../testing/gestures.ts';
import { filledIn, useRig } from '../testing/rig.ts';

describe.each(BROWSER_NAMES)('the offer to save in %s', (name) => {
  const rig = useRig(name, {
    entries: { 'shop.localhost/alice': 'old\nlogin: alice\npin: 1234\n\nA note.\n', 'bank.localhost/sam': 'pw' },
  });
  const textOf = (entry: string): Promise<string> =>
    rig.world.must('gpg', ['--decrypt', `${rig.world.store}/${entry}.gpg`]);

  async function send(page: Page, values: Record<string, string>): Promise<void> {
    await iconsIn(page);
    for (const [input, text] of Object.entries(values)) await page.type(`[name=${input}]`, text);
    await Promise.all([page.waitForNavigation(), page.click('button')]);
  }

  async function save(page: Page, offer: View): Promise<string> {
    await offer.click('[data-action=save]');
    return (await surfaceIn(page, 'remark')).text('[data-remark=saved] bdi');
  }

  /** Offers come in the order of their logins, so a menu that was asked for later has let any through. */
  async function expectNoOffer(page: Page): Promise<void> {
    await page.goto(rig.url('login.html'));
    await openMenu(page);
    expect(await surfacesIn(page)).toEqual(['menu']);
  }

  test('a typed login is offered on the next page, and saved by keyboard', async () => {
    await rig.extension.setPreferences({ offerToSave: true });
    const page = await rig.open('login.html', 'forum');
    await send(page, { user: 'erin', password: 'p&ss wörd' });
    const offer = await surfaceIn(page, 'offer');
    expect(await offer.evaluate(() => document.documentElement.outerHTML)).not.toContain('wörd');
    await page.keyboard.press('F8');
    await offer.text('[data-action=save]:focus');
    await offer.press('Enter');
    await (await surfaceIn(page, 'remark')).text('[data-remark=saved]');
    expect(await textOf('forum.localhost/erin')).toBe(
      `p&ss wörd\nlogin: erin\nurl: http://forum.localhost:${rig.server.port}\n`,
    );
  });

  test('a changed password updates the entry and keeps its other lines', async () => {
    await rig.extension.setPreferences({ offerToSave: true });
    const page = await rig.open('change-password.html');
    await send(page, { current: 'old', password: 'new', repeat: 'new' });
    expect(await save(page, await surfaceIn(page, 'offer'))).toBe('shop.localhost/alice');
    expect(await textOf('shop.localhost/alice')).toBe('new\nlogin: alice\npin: 1234\n\nA note.\n');
  });

  test('a name that is taken is refused with its cause, and the password is not lost', async () => {
    await rig.extension.setPreferences({ offerToSave: true });
    const page = await rig.open('login.html', 'wiki');
    await send(page, { user: 'sam', password: 'typed' });
    let offer = await surfaceIn(page, 'offer');
    await page.keyboard.press('F8');
    await offer.replace('[name=name]', 'bank.localhost/sam\n');
    await offer.text('[data-cause=entry-exists]');
    offer = await surfaceIn(page, 'offer');
    await offer.replace('[name=name]', 'wiki');
    await save(page, offer);
    expect([await textOf('bank.localhost/sam'), await textOf('wiki')]).toEqual([
      'pw',
      expect.stringMatching(/^typed\n/),
    ]);
  });

  test('nothing is offered without the opt-in, for a password that we filled, or for a reference', async () => {
    const page = await rig.open('login.html', 'blog');
    await send(page, { user: 'erin', password: 'typed' });
    await expectNoOffer(page);
    await rig.extension.setPreferences({ offerToSave: true });
    await page.reload();
    await pick(page, 'shop.localhost/alice');
    await filledIn(page);
    await send(page, {});
    await page.goto(rig.url('login.html', 'blog'));
    await send(page, { user: 'erin', password: '-> /bank.localhost/sam' });
    await expectNoOffer(page);
    expect(existsSync(`${rig.world.store}/blog.localhost`)).toBe(false);
  });

  test('a generated password goes into both inputs, and is offered even without the opt-in', async () => {
    await rig.extension.setPreferences({ generatorLength: 31, generatorSymbols: false });
    const page = await rig.open('sign-up.html', 'club');
    await (await openMenu(page, '[name=password]')).press('Enter');
    const { password, repeat } = await filledIn(page, 'repeat');
    expect([password, repeat]).toEqual([expect.stringMatching(/^[a-z\d]{31}$/i), password]);
    await surfaceIn(page, 'offer');
    await send(page, { user: 'frank' });
    expect(await save(page, await surfaceIn(page, 'offer'))).toBe('club.localhost/frank');
    expect(await textOf('club.localhost/frank')).toContain(`${password}\nlogin: frank\n`);
  });
});
