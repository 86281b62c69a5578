import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeAt } from '../testing/facts.ts';
import { concernsOfEntry, concernsOfForm, type EntryUrls } from './concerns.ts';

const SHOP = 'https://shop.example.com/login';
const kinds = (concerns: { kind: string }[]): string[] => concerns.map(({ kind }) => kind);

test.each([
  [SHOP, 'https://www.example.com/', []],
  [SHOP, 'https://example.com.evil.org/', ['foreign-frame']],
  [SHOP, 'http://shop.example.com/', ['foreign-frame']],
  [SHOP, 'file:///home/sam/page.html', ['foreign-frame']],
  ['https://sam.github.io/', 'https://eve.github.io/', ['foreign-frame']],
  ['https://shop.co.uk/', 'https://evil.co.uk/', ['foreign-frame']],
  ['http://10.0.0.1/', 'http://11.0.0.1/', ['foreign-frame']],
])('a frame at %s in a tab at %s raises %j', (url, top, expected) => {
  expect(kinds(concernsOfForm(placeAt(url, top), []))).toEqual(expected);
});

test.each([
  ['https://accounts.example.com/session', undefined],
  ['javascript:void(0)', undefined],
  ['https://evil.org/', 'evil.org'],
  ['https://shop.example.com@evil.org/', 'evil.org'],
  ['https://shop.exаmple.com/', 'shop.xn--exmple-4nf.com'],
  ['http://shop.example.com/session', 'http://shop.example.com'],
  ['mailto:eve@example.com', 'mailto:'],
])('a form that posts to %s is said to post to %s', (destination, other) => {
  const concerns = concernsOfForm(placeAt(SHOP), [destination, `${destination}?again`]);
  expect(concerns).toMatchObject(other ? [{ kind: 'foreign-action', other }] : []);
});

test('no text for a destination makes the judgement throw', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.webUrl()), (text) => concernsOfForm(placeAt(SHOP), [text]).length <= 1),
  );
});

test.each([
  ['host', null, []],
  ['site', null, []],
  ['name', null, ['name-only']],
  ['name', 'site', []],
  [undefined, 'host', []],
  [undefined, null, ['unrelated']],
] as const)('a match at level %s with a URL at level %s raises %j', (matched, urlLevel, expected) => {
  expect(kinds(concernsOfEntry(new URL(SHOP), { urls: [], urlLevel }, matched))).toEqual(expected);
});

test.each<[string, EntryUrls, boolean]>([
  ['http://shop.example.com', { urls: ['https://shop.example.com'] }, true],
  ['http://shop.example.com', { urls: ['https://shop.example.com'], urlAssumed: true }, true],
  ['http://shop.example.com', { urls: [] }, true],
  ['http://shop.example.com', { urls: ['http://other.org', 'https://shop.example.com'] }, true],
  ['http://shop.example.com', { urls: ['http://blog.example.com', 'https://shop.example.com'] }, true],
  ['http://shop.example.com', { urls: ['https://example.com', 'http://shop.example.com'] }, false],
  ['http://shop.example.com', { urls: ['http://example.com'] }, false],
  ['http://localhost.evil.org', { urls: [] }, true],
  ['http://127.0.0.1.evil.org', { urls: [] }, true],
  ['http://localhost:3000', { urls: ['https://localhost'], urlAssumed: true }, false],
  ['http://localhost:3000', { urls: ['https://localhost'] }, true],
])('%s with %j is insecure: %s', (url, entry, isInsecure) => {
  expect(kinds(concernsOfEntry(new URL(url), entry, 'host'))).toEqual(isInsecure ? ['insecure'] : []);
});
