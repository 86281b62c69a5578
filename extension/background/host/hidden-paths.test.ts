import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hiddenBy } from './hidden-paths.ts';

it.each([
  ['work', 'work', true],
  ['work', 'work/wiki', true],
  ['/Work/', 'work/wiki', true],
  ['work', 'workshop', false],
  ['work', 'old/work', false],
  ['*/codes', 'bank/sam/codes', true],
  ['*.meta', 'bank.meta', true],
  ['a.c', 'abc', false],
  ['ab*bc', 'abc', false],
  ['/', 'anything', false],
])('the pattern %s hides %s: %s', (pattern, name, expected) => {
  expect(hiddenBy([pattern])(name)).toBe(expected);
});

it('agrees with a regular expression on any pattern', () => {
  const path = (...units: string[]) =>
    fc
      .array(fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 })
      .map((parts) => parts.join('/'));
  fc.assert(
    fc.property(path('a', 'b', '*'), path('a', 'b'), (pattern, name) => {
      expect(hiddenBy([pattern])(name)).toBe(new RegExp(`^${pattern.replaceAll('*', '.*')}(/.*)?$`).test(name));
    }),
  );
});
