import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { needs } from '../testing/needs.ts';
import { processesOf } from '../world/cleanup.ts';
import { harness } from './testing/cli.ts';

test('the real pass reads the store of a healthy scenario, and fails in a broken one', async (context) => {
  needs(context, 'pass');
  const show = ['--', 'pass', 'show', 'shop.example'];
  expect(await harness(['exec', 'healthy', ...show])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^sesame/),
  });
  expect(await harness(['exec', 'cancelled', ...show])).toMatchObject({ exitCode: 2, stdout: '' });
});

test.each([
  [['sh', '-c', 'exit 7'], 7],
  [['sh', '-c', 'kill -TERM $$'], 143],
  [['no-such-program'], 127],
  [['/'], 126],
])('exec of %j exits with %i, as a shell would', async (command, exitCode) => {
  expect(await harness(['exec', 'healthy', '--', ...command])).toMatchObject({ exitCode });
});

test("a program gets its input and its arguments untouched, and none of the user's variables", async () => {
  const command = ['sh', '-c', 'cat; echo "$1 $2 [$MY_TOKEN]"', 'sh', '--json', '$(id)'];
  const { stdout } = await harness(['exec', 'healthy', '--', ...command], { input: 'in\n', env: { MY_TOKEN: 't' } });
  expect(stdout).toBe('in\n--json $(id) []');
});

test('a shell starts inside the scenario, whose home is gone afterwards', async () => {
  const { stdout, stderr, exitCode } = await harness(['shell', 'healthy'], { input: 'echo "$HOME"; exit 3\n' });
  expect(stderr).toContain(`home     ${stdout}\n`);
  expect(existsSync(stdout)).toBe(false);
  expect(exitCode).toBe(3);
});

test('an interruption leaves no folder and no process', async () => {
  const running = harness(['exec', 'healthy', '--', 'sh', '-c', 'echo "$PASSFF_WORLD"; sleep 1000']);
  const root = String(await once(running.stdout, 'data')).trim();
  expect(processesOf(root)).not.toEqual([]);
  running.kill('SIGINT');
  expect(await running).toMatchObject({ signal: 'SIGINT' });
  expect([existsSync(root), processesOf(root)]).toEqual([false, []]);
});
