import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from './decode.ts';
import { printable } from './printable.ts';
import { shellCommand } from './shell-quote.ts';

const line = fc.string({ unit: 'grapheme' }).filter((text) => !/[\p{Cc}\ufeff]/u.test(text));
const text = fc.array(line).map((lines) => `pw\n${lines.join('\n')}`);

test.each([
  ['UTF-8', (clean) => Buffer.from(clean)],
  ['UTF-8 with a BOM', (clean) => Buffer.from(`\ufeff${clean}`)],
  ['CRLF', (clean) => Buffer.from(clean.replaceAll('\n', '\r\n'))],
  ['CR', (clean) => Buffer.from(clean.replaceAll('\n', '\r'))],
  ['UTF-16LE', (clean) => Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['UTF-16BE', (clean) => Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
])('any text saved as %s reads like the clean file', (_form, save) => {
  fc.assert(fc.property(text, (clean) => decodeText(save(clean)) === clean));
});

test('UTF-16 without a BOM, Latin-1 and Windows-1252 read like the clean file', () => {
  expect(decodeText(Buffer.from('grüße\n', 'utf16le'))).toBe('grüße\n');
  expect(decodeText(Buffer.from('grüße\n', 'utf16le').swap16())).toBe('grüße\n');
  expect(decodeText(Buffer.from('grüße\n', 'latin1'))).toBe('grüße\n');
  expect(decodeText(Buffer.from([0x35, 0x80, 0x92]))).toBe('5€’');
});

test('a Latin-1 line leaves the UTF-8 lines around it as they are', () => {
  expect(decodeText(Buffer.concat([Buffer.from('pässword\n'), Buffer.from('nöte\n', 'latin1')]))).toBe(
    'pässword\nnöte\n',
  );
});

test('no control character or reordering mark gets through printable', () => {
  expect(printable('a\u001b[2J\n\u009b\u202eé')).toBe('a\\x1b[2J\\x0a\\x9b\\u202eé');
  fc.assert(fc.property(fc.string({ unit: 'binary' }), (any) => !/\p{Cc}/u.test(printable(any))));
});

test('a real shell reads a quoted command back as the same words', () => {
  const words = [...fc.sample(fc.string(), 200), "it's", '$(false)', '~', 'a=b', '*'];
  const output = execFileSync('sh', ['-c', shellCommand('printf', '%s\\n', ...words)], { encoding: 'utf8' });
  expect(output.split('\n').slice(0, -1)).toEqual(words);
});
