import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conceptsIn } from './concepts.ts';
import { judge } from './judge.ts';
import { KNOWLEDGE } from './knowledge.ts';
import { learn } from './learned.ts';

// As the content script gets it.
learn(JSON.parse(JSON.stringify(KNOWLEDGE)));

test.each([
  ['txtUserName', 'user'],
  ['KULLANICI ADI', 'user'],
  ['Użytkownik', 'user'],
  ['아이디', 'user'],
  ['Ｅ－ｍａｉｌ', 'email'],
  ['Contraseña', 'password'],
  ['Hasło', 'password'],
  ['パスワード', 'password'],
  ['pass1', 'password'],
  ['GİRİŞ YAP', 'signIn'],
  ['Войти', 'signIn'],
  ['Đăng nhập', 'signIn'],
  ['登 录', 'signIn'],
  ['Załóż konto', 'signUp'],
  ['会員登録', 'signUp'],
  ['One-time password', 'otp'],
  ['Mot de passe oublié ?', 'recover'],
])('"%s" mentions %s', (text, concept) => {
  expect(conceptsIn(text)).toContain(concept);
});

test.each([
  ['Passport', 'password'],
  ['Boarding pass', 'password'],
  ['One-time password', 'password'],
  ['forgotpassword', 'otp'],
  ['Registered customers', 'signUp'],
  ['Catalog index', 'signIn'],
  ['Neu anmelden', 'signIn'],
  ['Subscriber ID', 'newsletter'],
  ['Research portal', 'search'],
  ['sLogin', 'search'],
  ['Запомнить меня', 'recover'],
  ['Shipping', 'pin'],
])('"%s" does not mention %s', (text, concept) => {
  expect(conceptsIn(text)).not.toContain(concept);
});

test('no concept is found in text without words', () => {
  fc.assert(fc.property(fc.stringMatching(/^[ .,:*\-_()]*$/), (text) => void expect(conceptsIn(text)).toEqual([])));
});

test('any text means the same however its accents are encoded', () => {
  const text = fc.array(fc.constantFrom('contraseña', 'přihlásit', 'войти', '로그인', 'パスワード', 'é', ' ', '-'));
  fc.assert(
    fc.property(text, (parts) => {
      const joined = parts.join('');
      expect(conceptsIn(joined.normalize('NFD'))).toEqual(conceptsIn(joined.normalize('NFC')));
    }),
  );
});

test('a word is found whatever text follows it', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => void expect(conceptsIn(`Email ${text}`)).toContain('email')),
  );
});

test("a score is the sum of its reasons, whatever a page's attributes say", () => {
  const seen = fc.array(fc.oneof(fc.constantFrom('username', 'email', 'constructor', '__proto__'), fc.string()));
  fc.assert(
    fc.property(seen, (autocomplete) => {
      const { score, reasons } = judge('login', { autocomplete });
      const known = autocomplete.filter((token) => Object.hasOwn(KNOWLEDGE.signals.login.autocomplete ?? {}, token));
      expect(reasons.map(({ signal }) => signal)).toEqual(known.map((token) => `autocomplete: ${token}`));
      expect(score).toBe(reasons.reduce((sum, { points }) => sum + points, 0));
    }),
  );
});
