import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadScenarios } from './load.ts';

const folder = mkdtempSync(join(tmpdir(), 'scenarios-'));
const file = join(folder, 'mine.yaml');
afterAll(() => rmSync(folder, { recursive: true }));

function load(content) {
  writeFileSync(file, content);
  return loadScenarios([file]);
}

test.each([
  ['title: x\nexpcet:\n  read: ok\n', '2: unknown key "expcet"'],
  ['title: x\nkeys:\n  me:\n    passfrase: true\nexpect: { read: ok }\n', '4: unknown key "keys.me.passfrase"'],
  ['title: x\nexpect:\n  read: canceled\n', '3: expect.read: unknown cause "canceled"'],
  ['title: x\nexpect:\n  doctor:\n    - cancelled\n    - nope\n', '5: expect.doctor.1: unknown cause "nope"'],
  [
    'title: x\nfaults:\n  - pinentry: cancel\n  - gremlins: many\nexpect: { read: ok }\n',
    '4: unknown key "faults.1.gremlins"',
  ],
  ['title: x\nfaults:\n  - pinentry: dance\nexpect: { read: ok }\n', '3: faults.0.pinentry: Invalid type'],
  ['title: x\nstore:\n  a: { to: [you] }\nexpect: { read: ok }\n', '3: store.a: no key is named "you"'],
  ['title: x\nstore:\n  ../out: {}\nexpect: { read: ok }\n', '3: store.../out: a path must be relative'],
  ['title: x\nexpect: {}\n', '2: expect: a scenario must expect something'],
  ['title: x\n', '1: "expect" is missing'],
  ['title: x\ntitle: y\n', '2: Map keys must be unique'],
  [`# ${'x'.repeat(300_000)}`, '1: the file is larger than'],
])('mistake %# is refused with its file and line', (content, complaint) => {
  expect(() => load(content)).toThrow(`${file}:${complaint}`);
});

test('a file saved on Windows reads like a clean one', () => {
  const clean = 'title: Grüße\nexpect:\n  read: ok\n';
  expect(load(Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`, 'utf16le'))).toEqual(load(clean));
});

test('a scenario is found by its name, in each of its languages', () => {
  expect(loadScenarios(['cancelled', 'cancelled@ja']).map(({ language }) => language)).toEqual([undefined, 'ja']);
  expect(() => loadScenarios(['cancelled@xx'])).toThrow('There is no scenario "cancelled@xx"');
});
