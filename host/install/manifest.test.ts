import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyHome } from '../cli/testing/home.ts';
import { FIREFOX_EXTENSION_ID, SIGNED_ADDON_ID } from '../protocol/identity.ts';
import { manifestText, parseManifest, readManifest } from './manifest.ts';

const family = fc.constantFrom('firefox', 'chromium');
const changed = (changes: object) => JSON.stringify({ ...JSON.parse(manifestText('firefox', '/host')), ...changes });

test('what we write is read back, whatever the path', () => {
  fc.assert(
    fc.property(family, fc.string({ unit: 'grapheme' }), (browser, name) => {
      expect(parseManifest(manifestText(browser, `/${name}`), browser)).toEqual({ path: `/${name}`, refusedIds: [] });
    }),
  );
});

test('anything else is a mistake, and never a crash', () => {
  fc.assert(
    fc.property(family, fc.oneof(fc.string(), fc.json()), (browser, text) => {
      expect(parseManifest(text, browser)).toHaveProperty('mistake');
    }),
  );
});

test.each([
  [{ type: 'socket' }, '"type"'],
  [{ description: undefined }, '"description"'],
  [{ allowed_extensions: SIGNED_ADDON_ID }, 'no list'],
  [{ allowed_origins: [] }, 'unknown key "allowed_origins"'],
])('Firefox refuses %j', (changes, words) => {
  expect(parseManifest(changed(changes), 'firefox')).toEqual({ mistake: expect.stringContaining(words) });
});

test('a manifest that admits only the signed add-on names the extension that it keeps out', () => {
  const reading = parseManifest(changed({ allowed_extensions: [SIGNED_ADDON_ID] }), 'firefox');
  expect(reading).toEqual({ path: '/host', refusedIds: [FIREFOX_EXTENSION_ID] });
});

test('like a browser, we take a byte-order mark and CRLF, and refuse UTF-16 and Latin-1', () => {
  const { write } = emptyHome();
  const text = manifestText('firefox', '/hôte').replaceAll('\n', '\r\n');
  const read = (bytes: Buffer) => readManifest(write('passff.json', bytes), 'firefox');
  expect(read(Buffer.from(`\ufeff${text}`))).toHaveProperty('path', '/hôte');
  expect(read(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual({ mistake: 'is not in UTF-8' });
  expect(read(Buffer.from(text, 'latin1'))).toEqual({ mistake: 'is not in UTF-8' });
});
