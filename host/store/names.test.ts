import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemOf } from '../protocol/problem.ts';
import { parseGpgId } from './gpg-id.ts';
import { checkName, fileOf } from './names.ts';

function outcome(name: string) {
  try {
    return checkName(name);
  } catch (error) {
    return problemOf(error).cause;
  }
}

test.for([
  '',
  '/',
  'a/',
  '.',
  'a/.',
  '..',
  '../a',
  'a/../b',
  'a\nb',
  'a\0',
  'a\x7f',
  '\ud800',
  '.git/config',
  'x'.repeat(252),
])('%j is no name', (name) => expect(outcome(name)).toBe('name-invalid'));

test.for(['-rf', 'a b ', '名前/ü', '__proto__', 'wait..what', '$(id)', '*'])('%j is a name', (name) => {
  expect(outcome(name)).toBe(name);
});

test('a name has one spelling, and limits', () => {
  expect(outcome('/./a//b')).toBe('a/b');
  expect([outcome(`${'d/'.repeat(33)}x`), outcome('x'.repeat(100_000))]).toEqual(['too-large', 'too-large']);
});

test('no name leads out of the store', () => {
  const name = fc.array(fc.constantFrom('.', '..', '/', 'a', '\\', ' ')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(name, (given) => fileOf([{ prefix: '', dir: '/store' }], outcome(given)).startsWith('/store/')),
  );
});

test('a .gpg-id gives its keys whatever its comments, blanks, line ends and encoding', () => {
  const key = fc.constantFrom('0xDEADBEEF', 'sam@passff.example', 'Zoë Müller', 'team');
  const noise = fc.constantFrom('', ' ', ' # laptop', '\n# all of us', '\n');
  const encoding = fc.constantFrom('utf8', 'utf16le', 'latin1' as const);
  fc.assert(
    fc.property(
      fc.uniqueArray(key, { minLength: 1 }),
      noise,
      fc.constantFrom('\n', '\r\n'),
      encoding,
      (keys, after, end, as) => {
        const text = (as === 'latin1' ? '' : '\ufeff') + keys.map((name) => name + after).join(end);
        expect(parseGpgId(Buffer.from(text, as))).toEqual(keys);
      },
    ),
  );
});
