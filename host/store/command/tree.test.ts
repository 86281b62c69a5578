import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawTree } from '../../server/classic/tree.ts';
import { parseTree } from './tree.ts';

test('a drawn tree is read back as its names', () => {
  const part = fc.constantFrom('a', 'a b', '-', '|-- x', 'ü', 'x.gpg', '__proto__');
  const names = fc.uniqueArray(fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => parts.join('/')));
  fc.assert(fc.property(names, (given) => void expect(parseTree(drawTree(given.sort())).sort()).toEqual(given)));
});

test('box-drawing lines, links and folders that end in a slash are understood', () => {
  const tree = 'store\n├── empty/\n├── web/\n│\u00a0\u00a0 └── a -> ../b\n└── b\n';
  expect(parseTree(tree)).toEqual(['web/a', 'b']);
});
