import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMinimum } from './command.ts';
import { decodePage } from './pages.ts';

const PAGE = '<meta charset="utf-8"><label>Contraseña</label>';

test.each([
  ['a BOM', Buffer.from(`\ufeff${PAGE}`)],
  ['UTF-16', Buffer.from(`\ufeff${PAGE}`, 'utf16le')],
  ['Latin-1', Buffer.from(PAGE, 'latin1')],
])('a page saved with %s reads like a clean one', (_, bytes) => {
  expect(decodePage(bytes)).toBe(PAGE);
});

test('a page is read in the encoding that it declares, unless it has since been saved as UTF-8', () => {
  const head = '<meta charset="windows-1251">';
  expect(decodePage(Buffer.concat([Buffer.from(head), Buffer.from([0xc2, 0xf5, 0xee, 0xe4])]))).toBe(`${head}Вход`);
  expect(decodePage(Buffer.from(`${head}Вход`))).toBe(`${head}Вход`);
});

test('one stray byte does not spoil the rest of a UTF-8 page', () => {
  expect(decodePage(Buffer.concat([Buffer.from('<b>Войти</b>'), Buffer.from([0xe9])]))).toContain('Войти');
});

test('any bytes under any declared encoding give text', () => {
  fc.assert(
    fc.property(fc.constantFrom('shift_jis', 'gbk', 'no-such'), fc.uint8Array(), (charset, bytes) => {
      expect(decodePage(Buffer.concat([Buffer.from(`<meta charset="${charset}">`), bytes]))).toBeTypeOf('string');
    }),
  );
});

test('a share asks for the fewest pages that reach it', () => {
  fc.assert(
    fc.property(fc.nat(1000), fc.integer({ min: 1, max: 5000 }), (permille, total) => {
      expect(parseMinimum(`${permille / 10}%`)(total)).toBe(Math.ceil((permille * total) / 1000));
    }),
  );
});

test.each(['', '-1', '0.98', '101%', 'all'])('"%s" is no minimum', (text) => {
  expect(() => parseMinimum(text)).toThrow('such as 131');
});
