import { rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '../protocol/limits.ts';
import { ListingCache, TRUSTED_MS } from './listing.ts';
import { addFiles, folderWith } from './testing/folder.ts';
import { walkStore } from './walk.ts';

function walk(files: Record<string, string>, store = '.') {
  const root = folderWith(files);
  const { names, problems } = walkStore(join(root, store));
  const told = problems.map(({ cause, subject = '' }) => `${cause} ${relative(root, subject)}`);
  return { names: names.sort(), problems: told.sort() };
}

test('hidden files, other files and names with control characters are no entries', () => {
  const files = {
    'a.gpg': '',
    'b/c d.gpg': '',
    '.git/x.gpg': '',
    '.h.gpg': '',
    'b/.gpg': '',
    README: '',
    'x\ny.gpg': '',
  };
  expect(walk(files)).toEqual({
    names: ['a', 'b/c d'],
    problems: ['name-invalid x\\x0ay.gpg', 'stray-gpg-file b/.gpg'],
  });
});

test('links to entries and folders are followed, in a store that is itself a link', () => {
  const files = { 'real/a/x.gpg': '', 'real/b': '-> a', 'real/c.gpg': '-> a/x.gpg', store: '-> real' };
  expect(walk(files, 'store')).toEqual({ names: ['a/x', 'b/x', 'c'], problems: [] });
});

test('links that dangle, loop, lead above the store or lack .gpg are reported and left out', () => {
  const links = { 's/gone.gpg': '-> no', 's/self.gpg': '-> self.gpg', 's/up': '-> ..', 's/bare': '-> x.gpg' };
  const { names, problems } = walk(
    { 's/x.gpg': '', 'o.gpg': '', 's/a/b': '-> ../b', 's/b/a': '-> ../a', ...links },
    's',
  );
  expect(names).toEqual(['x']);
  const broken = ['s/a/b/a', 's/b/a/b', 's/bare', 's/gone.gpg', 's/self.gpg', 's/up'];
  expect(problems).toEqual(broken.map((path) => `link-broken ${path}`));
});

test('folders past the depth limit are reported, and the rest is listed', () => {
  const deepest = 'd/'.repeat(LIMITS.folderDepth);
  expect(walk({ [`${deepest}in.gpg`]: '', [`${deepest}d/out.gpg`]: '' })).toEqual({
    names: [`${deepest}in`],
    problems: [`too-large ${deepest}d`],
  });
});

test('links that describe a billion names end the walk', () => {
  const levels = Array.from({ length: 30 }, (_, n) => ['a', 'b'].map((link) => [`${n}/${link}`, `-> ../${n + 1}`]));
  const { names, problems } = walk({ ...Object.fromEntries(levels.flat()), '30/x.gpg': '', 'z.gpg': '' });
  expect(names).toContain('z');
  expect(problems).toEqual([expect.stringMatching(/^too-large/)]);
});

test('the cached listing stays the same array until an entry or the target of a link changes', () => {
  const root = folderWith({ 'store/a/x.gpg': '', 'outside.gpg': '', 'store/l.gpg': '-> ../outside.gpg' });
  const cache = new ListingCache([{ prefix: '', dir: join(root, 'store') }]);
  expect(cache.current().names).toBe(cache.current().names);
  addFiles(root, { 'store/a/y.gpg': '' });
  expect(cache.current().names).toEqual(['a/x', 'a/y', 'l']);
  rmSync(join(root, 'outside.gpg'));
  expect(cache.current().names).toEqual(['a/x', 'a/y']);
});

test('a mount covers the folder of its name, and one that is away is only a warning', () => {
  const root = folderWith({ 'main/a.gpg': '', 'main/work/covered.gpg': '', 'main/work.gpg': '', 'other/b.gpg': '' });
  const at = (prefix: string, dir: string) => ({ prefix, dir: join(root, dir) });
  expect(new ListingCache([at('', 'main'), at('work', 'other'), at('stick', 'away')]).current()).toEqual({
    names: ['a', 'work', 'work/b'],
    warnings: [{ cause: 'store-missing', subject: join(root, 'away') }],
  });
});

test('a store of many folders shows every kind of change, also while it is watched', async () => {
  const root = folderWith(Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`${index}/a.gpg`, ''])));
  const cache = new ListingCache([{ prefix: '', dir: root }]);
  onTestFinished(() => cache.close());
  const shows = async (name: string, expected: boolean) => {
    await vi.waitUntil(() => cache.current().names.includes(name) === expected, { timeout: 60_000 });
    // Two checks later the folders have settled, and the kernel alone reports changes.
    for (const _ of [1, 2]) await sleep(TRUSTED_MS).then(() => cache.current());
  };
  await shows('7/a', true);
  addFiles(root, { '7/new/b.gpg': '' });
  await shows('7/new/b', true);
  rmSync(join(root, '7/new'), { recursive: true });
  addFiles(root, { '7/new/c.gpg': '' });
  await shows('7/new/b', false);
  addFiles(root, { '7/new/d.gpg': '' });
  await shows('7/new/d', true);
});
