import { mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bundleLoader, bytecodeFile, compileBundle } from './bundles.ts';

const [EARLIER, LATER] = [1_000_000, 2_000_000];

/** The source says `new` and the bytecode `old`, which shows which of them ran. */
function bundleWithOtherBytecode() {
  const folder = mkdtempSync(join(tmpdir(), 'pff-bundles-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'a.cjs');
  const other = join(folder, 'other.cjs');
  writeFileSync(other, "module.exports = 'old';");
  writeFileSync(file, "module.exports = 'new';");
  utimesSync(file, EARLIER, EARLIER);
  writeFileSync(bytecodeFile(file), compileBundle(other).createCachedData());
  return { folder, file, bytecode: bytecodeFile(file), load: bundleLoader(folder, (id) => `built-in ${id}`) };
}

test('bytecode runs in place of its source', () => {
  expect(bundleWithOtherBytecode().load('./a.cjs')).toBe('old');
});

test.each([
  ['is missing', ({ bytecode }) => rmSync(bytecode)],
  ['is older than the source', ({ file, bytecode }) => [utimesSync(file, LATER, LATER), utimesSync(bytecode, 1, 1)]],
  ['is empty', ({ bytecode }) => writeFileSync(bytecode, '')],
  ['is cut short', ({ bytecode }) => writeFileSync(bytecode, readFileSync(bytecode).subarray(0, 100))],
  ['is something else', ({ bytecode }) => writeFileSync(bytecode, 'x'.repeat(1000))],
])('the source runs if its bytecode %s', (_how, spoil) => {
  const bundle = bundleWithOtherBytecode();
  spoil(bundle);
  expect(bundle.load('./a.cjs')).toBe('new');
});

test('bundles that load each other run once, and get built-in modules and their folder', () => {
  const { folder, load } = bundleWithOtherBytecode();
  writeFileSync(join(folder, 'b.cjs'), "exports.name = 'bé'; exports.c = require('./c.cjs');");
  writeFileSync(join(folder, 'c.cjs'), "module.exports = [require('./b.cjs').name, require('node:fs'), __dirname];");
  expect(load('./b.cjs')).toEqual({ name: 'bé', c: ['bé', 'built-in node:fs', folder] });
  expect(load('./c.cjs')).toBe(load('./b.cjs').c);
});

test('a bundle that could not be read, as during an upgrade, is tried again', () => {
  const { folder, load } = bundleWithOtherBytecode();
  expect(() => load('./late.cjs')).toThrow('ENOENT');
  writeFileSync(join(folder, 'late.cjs'), 'module.exports = 1;');
  expect(load('./late.cjs')).toBe(1);
});
