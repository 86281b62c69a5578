import { expect, test } from 'vitest';
import { placeOf } from './place.ts';

const tab = { url: 'https://news.example.org/story' };
const frame = { origin: 'https://shop.example.com', url: 'https://shop.example.com/login', frameId: 4, tab };

test('a frame is placed by its own origin and its tab', () => {
  const place = placeOf(frame);
  expect([place?.url.href, place?.top.href]).toEqual([frame.url, tab.url]);
});

test("a top frame is its own top, whatever the tab's address has become", () => {
  expect(placeOf({ ...frame, frameId: 0 })?.top.href).toBe(frame.url);
});

test.each(['about:blank', 'about:srcdoc', 'https://bank.example/'])(
  'the address %s never outranks the origin',
  (url) => {
    expect(placeOf({ ...frame, url })?.url.href).toBe('https://shop.example.com/');
  },
);

test.each([
  ['sandboxed', { origin: 'null' }],
  ['without an origin', { origin: undefined }],
  ['a local file', { origin: 'file://' }],
  ['an extension', { origin: 'chrome-extension://abc' }],
  ['prerendered', { documentLifecycle: 'prerender' }],
  ['in the history cache', { documentLifecycle: 'cached' }],
  ['in a tab whose address is hidden from us', { tab: {} }],
] as const)('a document that is %s has no place', (_, change) => {
  expect(placeOf({ ...frame, ...change })).toBeUndefined();
});
