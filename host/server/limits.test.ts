import { linkSync, mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../protocol/limits.ts';
import { hostWith, until } from './testing/port.ts';

test('a store of 100,000 entries lists in pages, and the classic reply says that it cannot', async () => {
  const { world, port } = await hostWith({});
  const names: string[] = [];
  for (let folder = 0; folder < 250; folder += 1) {
    mkdirSync(join(world.store, `"földer" ${folder}`));
    const files = Array.from({ length: 400 }, (_, index) => `"földer" ${folder}/site-${folder}-${index}.example`);
    const [first = '', ...rest] = files.map((name) => join(world.store, `${name}.gpg`));
    writeFileSync(first, '');
    for (const file of rest) linkSync(first, file);
    names.push(...files);
  }
  const pages = [await port.ok('list')];
  for (let cursor = pages[0]?.next; cursor; cursor = pages.at(-1)?.next) pages.push(await port.ok('list', { cursor }));
  expect(pages.length).toBeGreaterThan(3);
  expect(pages.flatMap((page) => page.names).join() === names.sort().join()).toBe(true);
  expect(await port.classic([])).toMatchObject({
    exitCode: 1,
    cause: 'too-large',
    stderr: expect.stringContaining('1 MiB'),
  });
  expect((await port.ok('search', { query: 'e' })).matches).toHaveLength(LIMITS.matches);

  writeFileSync(join(world.store, '"földer" 7/fresh.example.gpg'), '');
  await until(async () => (await port.ok('match', { url: 'https://fresh.example' })).matches.length === 1);
}, 300_000);

test('what is past a limit is refused, and the host goes on', async () => {
  const chain = Array.from({ length: LIMITS.referenceDepth + 1 }, (_, step) => [`r${step}`, `-> r${step + 1}`]);
  const { world, port } = await hostWith({
    ...Object.fromEntries(chain),
    [`r${LIMITS.referenceDepth + 1}`]: 'pw',
    huge: '',
    escapes: '\x01'.repeat(LIMITS.plaintextBytes),
  });
  truncateSync(join(world.store, 'huge.gpg'), 2 ** 32);
  const bomb = [
    '--batch',
    '-z',
    '9',
    '-r',
    world.keys.me?.email ?? '',
    '-o',
    join(world.store, 'bomb.gpg'),
    '--encrypt',
  ];
  await world.must('gpg', bomb, { input: Buffer.alloc(32 * 1024 * 1024) });

  for (const name of ['r0', 'huge', 'bomb', 'escapes', `${'d/'.repeat(40)}x`]) {
    expect([name, await port.outcome('read', { name })]).toEqual([name, 'too-large']);
  }
  expect(await port.outcome('save', { name: 'a', text: 'x'.repeat(LIMITS.plaintextBytes + 1) })).toBe('too-large');
  expect(await port.outcome('generate', { length: 1e9 })).toBe('too-large');
  expect(await port.outcome('search', { query: 'x'.repeat(100_000) })).toBe('too-large');
  expect((await port.ok('read', { name: 'r1' })).password).toBe('pw');
});

test('a named pipe in the place of an entry does not hang the host', async () => {
  const { world, port } = await hostWith({});
  await world.must('mkfifo', [join(world.store, 'pipe.gpg')]);
  expect([await port.outcome('read', { name: 'pipe' }), await port.ok('list')]).toEqual([
    'entry-missing',
    { names: [] },
  ]);
});
