import { expect, test } from 'vitest';
import { testWorld } from '../testing/world.ts';
import { launch } from './launch.ts';

const empty = () => testWorld({ keys: {}, store: {} });

test('a program gets its input and only the given variables, and its output comes back whole', async () => {
  const world = await empty();
  const input = 'é'.repeat(200_000);
  const script = 'cat; echo "[$USER][$HOME][$EXTRA]" >&2; exit 3';
  expect(await world.run('sh', ['-c', script], { input, env: { HOME: undefined, EXTRA: 'x' } })).toEqual({
    exitCode: 3,
    stdout: input,
    stderr: '[][][x]\n',
  });
});

test('a program may leave its input unread', async () => {
  expect((await (await empty()).run('true', [], { input: Buffer.alloc(5_000_000) })).exitCode).toBe(0);
});

test.each([
  ['no-such-program', 'ENOENT'],
  ['/etc/passwd', 'EACCES'],
  ['/etc/passwd/below', 'ENOTDIR'],
])('%s cannot start, and that is a result', async (program, startError) => {
  const { env, root } = await empty();
  expect(await launch([program], { env, cwd: root }).ended).toEqual({ exitCode: null, stderr: '', startError });
});

test('a deadline ends the wait even if a child of the program keeps its output open', async () => {
  const { env, root } = await empty();
  const { ended } = launch(['sh', '-c', 'sleep 600 & sleep 600'], { env, cwd: root, timeoutMs: 100 });
  expect((await ended).exitCode).toBeNull();
});
