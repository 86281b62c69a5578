import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildTree, entryRow, headed, rowAfter, treeRows } from './rows.ts';

const keysOf = (rows: { key: string }[]) => rows.map(({ key }) => key.replace('allEntries:', ''));

it('sorts numbers by value, with folders first or among the entries', () => {
  const tree = buildTree(['site10', 'site9', 'm/x', 'a']);
  expect(keysOf(treeRows(tree, new Set(), true))).toEqual(['folder:m', 'a', 'site9', 'site10']);
  expect(keysOf(treeRows(tree, new Set(), false))).toEqual(['a', 'folder:m', 'site9', 'site10']);
});

it('shows an entry beside a folder of the same name', () => {
  expect(keysOf(treeRows(buildTree(['bank', 'bank/pin']), new Set(['bank']), true))).toEqual([
    'folder:bank',
    'bank/pin',
    'bank',
  ]);
});

it('shows every entry once when every folder is open', () => {
  const name = fc
    .array(fc.constantFrom('a', 'b', '__proto__', 'é'), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.join('/'));
  const everything = { has: () => true } as unknown as Set<string>;
  fc.assert(
    fc.property(fc.uniqueArray(name), (names) => {
      const rows = treeRows(buildTree(names), everything, true);
      expect(keysOf(rows.filter(({ kind }) => kind === 'entry')).sort()).toEqual(names.toSorted());
    }),
  );
});

it('steps over headings, and stops at the ends', () => {
  const rows = [
    ...headed('thisPage', [entryRow('a', 'thisPage')]),
    ...headed('allEntries', [entryRow('b', 'allEntries')]),
  ];
  const moves = [rowAfter(rows, 1, 1), rowAfter(rows, 3, -1), rowAfter(rows, 1, -1), rowAfter(rows, 3, 10)];
  expect(moves).toEqual([rows[3], rows[1], rows[1], rows[3]]);
});
