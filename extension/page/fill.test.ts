import { describe, expect, test } from 'vitest';
import { BROWSER_NAMES } from '../../harness/browser/launch.ts';
import type { Form } from './detect/types.ts';
import type { Credentials } from './fill.ts';
import { bundle, useRig } from './write/testing/rig.ts';

const ENTRY = { login: 'alice@example.com', password: 'c0rrect <horse> ü' };
const POSTED = { user: ENTRY.login, pass: ENTRY.password };
const CODE = '012345';

describe.each(BROWSER_NAMES)('in %s', (browser) => {
  const rig = useRig(browser);

  /** What the page's inputs hold the moment that fillPage returns, by name or id. Empty ones are left out. */
  const fill = (credentials: Credentials, options: { anchor?: string; taught?: object } = {}) =>
    rig.run(
      ({ fillPage }, { credentials, options }) => {
        fillPage(document, credentials, { ...options, anchor: document.querySelector(options.anchor ?? 'none') });
        const held = [...document.querySelectorAll<HTMLInputElement>('input:not([type=hidden])')];
        return Object.fromEntries(held.filter(({ value }) => value).map(({ name, id, value }) => [name || id, value]));
      },
      { credentials, options },
    );

  async function fillAndSubmit(credentials: Credentials = ENTRY) {
    await rig.run(({ fillPage, submitForm }, given) => {
      const { form } = fillPage(document, given);
      if (!form) throw new Error('No form was found.');
      submitForm(form);
    }, credentials);
    return (await rig.server.nextPost()).fields;
  }

  describe('a login', () => {
    test.each([
      'beside-other-forms',
      'no-form',
      'no-button',
      'dialog',
      'shadow-open',
      'shadow-each-input',
      'text-until-focused',
      'stand-in',
      'read-only-until-focused',
    ])('reaches the server from %s', async (page) => {
      await rig.open(page);
      expect(await fillAndSubmit()).toEqual(POSTED);
    });

    test.each(['one-shared-form', 'form-attribute', 'enabled-by-input'])(
      'is sent by the login button of %s',
      async (page) => {
        await rig.open(page);
        expect(await fillAndSubmit()).toMatchObject({ ...POSTED, do: 'login' });
      },
    );

    test.each(['beside-other-forms', 'one-shared-form'])('leaves what was typed elsewhere in %s', async (page) => {
      await rig.open(page);
      const typed = { q: 'tea', email: 'me@example.org', new_email: 'half' };
      for (const [name, text] of Object.entries(typed)) await rig.tab.type(`[name=${name}]`, text);
      expect(await fill(ENTRY)).toEqual({ ...typed, ...POSTED });
    });

    test('reaches the state of React, which then enables its button', async () => {
      rig.server.routes['/react-login.js'] = await bundle('extension/page/write/testing/react-login.ts');
      await rig.open('react');
      await rig.tab.waitForSelector('button:disabled');
      expect(await fillAndSubmit()).toEqual(POSTED);
    });

    test('is filled once its form has appeared, even while that fades in', async () => {
      await rig.open('appears-later');
      expect(await fill(ENTRY)).toEqual({});
      await rig.tab.click('#opener');
      expect(await fill(ENTRY)).toEqual(POSTED);
    });

    test('is filled in a closed shadow root only through the accessor', async () => {
      const { identifier } = await rig.tab.evaluateOnNewDocument(`
        const { attachShadow } = Element.prototype;
        Element.prototype.attachShadow = function (init) { return (this.keptRoot = attachShadow.call(this, init)); };`);
      await rig.open('shadow-closed');
      await rig.tab.removeScriptToEvaluateOnNewDocument(identifier);
      const written = await rig.run(({ fillPage }, entry) => {
        const shadowRootOf = (element: Element) => Reflect.get(element, 'keptRoot');
        return [{}, { shadowRootOf }].map((options) =>
          fillPage(document, entry, options).written.map(({ role }) => role),
        );
      }, ENTRY);
      expect(written).toEqual([[], ['login', 'password']]);
    });

    test('is filled in a frame of the same origin', async () => {
      await rig.open('frames');
      expect(Object.values(await fillAndSubmit())).toEqual([ENTRY.login, ENTRY.password]);
    });

    test.each([
      ['of another origin', 'src="http://elsewhere.localhost:{{port}}/random-name.html"'],
      ['that is transparent', 'src="/random-name.html" style="opacity: 0"'],
    ])('is not filled in a frame %s', async (_, attributes) => {
      await rig.open(`<iframe ${attributes}></iframe>`);
      expect(await rig.run(({ fillPage }, entry) => fillPage(document, entry).written, ENTRY)).toEqual([]);
    });

    test('takes three pages for the login, the password and the code', async () => {
      await rig.open('step-login');
      const posts = [];
      for (let step = 0; step < 3; step++) {
        const [fields] = await Promise.all([
          fillAndSubmit({ ...ENTRY, code: CODE }),
          step < 2 && rig.tab.waitForNavigation(),
        ]);
        posts.push(fields);
      }
      expect(posts).toEqual([{ user: ENTRY.login }, { pass: ENTRY.password }, { code: CODE }]);
    });

    test('leaves alone a read-only input that shows the account', async () => {
      await rig.open('account-shown');
      expect(await fill(ENTRY)).toEqual({ user: 'someone-else', pass: ENTRY.password });
    });

    test.each([
      [
        { ...ENTRY, login: null },
        { user: 'typed', pass: ENTRY.password },
      ],
      [{ ...ENTRY, password: null }, { user: ENTRY.login }],
      [{ login: null, password: null }, { user: 'typed' }],
    ])('fills only what the entry has: %o', async (entry, expected) => {
      await rig.open('beside-other-forms');
      await rig.tab.type('[name=user]', 'typed');
      expect(await fill(entry)).toEqual(expected);
    });

    test('goes to the main form of two, unless the other has the focus or was picked from', async () => {
      const top = { top_user: ENTRY.login, top_pass: ENTRY.password };
      await rig.open('two-login-forms');
      expect(await fill(ENTRY)).toEqual(POSTED);
      await rig.open('two-login-forms');
      await rig.tab.focus('[name=top_user]');
      expect(await fill(ENTRY)).toEqual(top);
      await rig.open('two-login-forms');
      expect(await fill(ENTRY, { anchor: '[name=top_pass]' })).toEqual(top);
    });

    test('goes to any input that it was picked from, but without the password', async () => {
      await rig.open('not-a-password');
      expect(await fill(ENTRY, { anchor: '[name=password_hint]' })).toEqual({ password_hint: ENTRY.login });
    });

    test('is not sent while its button stays disabled', async () => {
      await rig.open('<form method="post"><input name="user"><input type="password"><button disabled>Log in</button>');
      const sent = await rig.run(
        ({ fillPage, submitForm }, entry) => submitForm(fillPage(document, entry).form as Form),
        ENTRY,
      );
      expect(sent).toBe(false);
      expect(rig.server.posts).toEqual([]);
    });

    test('is sent by its form when there is no button', async () => {
      await rig.open(
        '<form method="post" action="/session"><input name="user"><input type="password" name="pass"></form>',
      );
      expect(await fillAndSubmit()).toEqual(POSTED);
    });

    test('names its destinations, though inputs hide the properties of its form', async () => {
      await rig.open('clobbered');
      const destinations = await rig.run(({ findForms, destinationsOf }) =>
        findForms(document).flatMap(destinationsOf),
      );
      expect(destinations).toEqual([rig.server.url('session', 'elsewhere'), rig.server.url('other')]);
    });
  });

  describe('a one-time code', () => {
    test.each(['code-password', 'code-tel', 'code-number'])('keeps its leading zero in %s', async (page) => {
      await rig.open(page);
      expect(await fillAndSubmit({ ...ENTRY, code: CODE })).toEqual({ code: CODE });
    });

    test.each(['code-boxes', 'code-boxes-unlimited'])('is spread over %s', async (page) => {
      await rig.open(page);
      expect(Object.values(await fillAndSubmit({ ...ENTRY, code: CODE }))).toEqual([...CODE]);
    });

    test('is not cut to fit too few boxes', async () => {
      await rig.open('code-boxes');
      expect(await fill({ ...ENTRY, code: '01234567' })).toEqual({});
    });

    test('is filled beside the login and the password', async () => {
      await rig.open('code-with-login');
      expect(await fill({ ...ENTRY, code: CODE })).toEqual({ ...POSTED, code: CODE });
    });

    test('is not a postal, coupon, card or picture code', async () => {
      await rig.open('other-codes');
      expect(await fill({ ...ENTRY, code: CODE })).toEqual({});
    });

    test('that the entry lacks is replaced by neither the password nor the seed', async () => {
      await rig.open('<form><input type="password" name="totp"><button>Verify</button></form>');
      expect(await fill({ ...ENTRY, fields: { totp: 'JBSWY3DPEHPK3PXP' } })).toEqual({});
    });
  });

  describe("an entry's own fields", () => {
    test('go to the inputs of the form that they name, and to no other form', async () => {
      await rig.open('pin');
      const fields = { pin: '1234', branch: '07', email: 'alice@example.org' };
      expect(await fill({ ...ENTRY, fields })).toEqual({ ...POSTED, PIN: '1234', x1: '07' });
    });

    test('do not repeat the login in another input that has the name of its field', async () => {
      await rig.open(
        '<form><input name="email" placeholder="Newsletter"><input name="user"><input type="password" name="pass"></form>',
      );
      expect(await fill({ ...ENTRY, fields: { email: ENTRY.login } })).toEqual(POSTED);
    });

    test('can send the login to another input, and keep an input empty', async () => {
      await rig.open('pin');
      const fieldRoles = { x1: 'login', pass: 'omit', pin: 'otp' } as const;
      expect(await fill({ ...ENTRY, code: CODE, fieldRoles })).toEqual({ x1: ENTRY.login, PIN: CODE });
    });

    test('fill a page that asks for nothing else', async () => {
      await rig.open('<form><input id="Town"><input name="constructor"><button>Next</button></form>');
      expect(await fill({ ...ENTRY, fields: { town: 'Ghent' } })).toEqual({ Town: 'Ghent' });
    });
  });

  test('taught names win over the signals', async () => {
    await rig.open('<form><input name="email"><input name="q"><input name="K"><input name="zip"></form>');
    const taught = { login: ['Q'], password: ['k'], code: ['zip'] };
    expect(await fill({ ...ENTRY, code: CODE }, { taught })).toEqual({ q: ENTRY.login, K: ENTRY.password, zip: CODE });
  });

  describe('a submission', () => {
    async function submission(page: string, typed: Record<string, string>) {
      await rig.open(page);
      for (const [name, text] of Object.entries(typed)) await rig.tab.type(`[name=${name}]`, text);
      return rig.run(({ findForms, readSubmission }) => {
        const [form] = findForms(document, { anchor: document.activeElement?.closest('form') });
        return (form && readSubmission(form)) ?? 'nothing';
      });
    }

    test.each([
      ['beside-other-forms', { user: ' bob ', pass: ' p ' }, { login: 'bob', password: ' p ', newPassword: null }],
      ['beside-other-forms', { new_email: 'b@c', new_pass: 'n' }, { login: 'b@c', password: null, newPassword: 'n' }],
      ['sign-up', { user: 'b@c', pass: 'n', again: 'n' }, { login: 'b@c', password: null, newPassword: 'n' }],
      ['change-password', { old: 'p', fresh: 'n', again: 'n' }, { login: null, password: 'p', newPassword: 'n' }],
      ['change-password', { old: 'p', fresh: 'n', again: 'typo' }, 'nothing'],
      ['beside-other-forms', { user: 'bob' }, 'nothing'],
    ])('of %s with %o holds %o', async (page, typed, expected) => {
      expect(await submission(page, typed)).toEqual(expected);
    });
  });

  test('a generated password goes to the new-password input and its repeat', async () => {
    await rig.open('change-password');
    await rig.run(
      ({ findForms, fillNewPassword }) => fillNewPassword(findForms(document)[0] as Form, 'n').written.length,
    );
    expect(await fill(ENTRY)).toEqual({ old: ENTRY.password, fresh: 'n', again: 'n' });
  });

  test('a login form is found behind more forms than are looked at', async () => {
    const notes = '<form><input name="note"><button>Next</button></form>'.repeat(100);
    await rig.open(`${notes}<form><input name="user"><input type="password" name="pass"></form>`);
    expect(await fill(ENTRY)).toEqual(POSTED);
  });

  test('a login form is found behind 40,000 elements and 5,000 inputs, by looking at a few hundred', async () => {
    const rows = '<p><b></b><i></i><u></u><s></s><b></b><i></i><input name="qty"></p>'.repeat(5000);
    await rig.open(`${rows}<form><input name="user"><input type="password" name="pass"></form>`);
    const looks = await rig.run(({ findForms }) => {
      const seen = new Set();
      const { getBoundingClientRect } = Element.prototype;
      Element.prototype.getBoundingClientRect = function () {
        if (this.localName === 'input') seen.add(this);
        return getBoundingClientRect.call(this);
      };
      findForms(document);
      return seen.size;
    });
    expect(looks).toBeLessThan(500);
    expect(await fill(ENTRY)).toEqual(POSTED);
  });
});
