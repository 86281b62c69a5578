import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isBlocked } from './block-list.ts';

const PAGE = new URL('https://login.bank.example:8443/Private/login');

test.each([
  'bank.example',
  ' BANK.example\r',
  '\ufeffbank.example.',
  '*.bank.example',
  '*://*.bank.example/*',
  'http://login.bank.example',
  'bank.example:8443',
  'https://login.bank.example:8443/private/',
])('the line %j blocks the page', (line) => {
  expect(isBlocked(PAGE, ['other.org', line])).toBe(true);
});

test.each(['ank.example', 'www.bank.example', 'bank.example:9000', 'bank.example/public', '', 'not a site'])(
  'the line %j does not',
  (line) => {
    expect(isBlocked(PAGE, [line])).toBe(false);
  },
);

test('a line in Unicode blocks its Punycode', () => {
  expect(isBlocked(new URL('https://xn--bcher-kva.example/'), ['Bücher.example'])).toBe(true);
});

test('any line is read without an error, and takes nothing from the others', () => {
  fc.assert(fc.property(fc.string({ unit: 'binary' }), (line) => isBlocked(PAGE, [line, 'bank.example'])));
});
