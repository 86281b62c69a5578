import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { test as base, expect } from 'vitest';
import { folderWith } from './cli/testing/cli.ts';
import { type HarnessFixtures, harnessFixtures } from './index.ts';
import { packagePath } from './package-path.ts';
import { needs } from './testing/needs.ts';

const test = base.extend<HarnessFixtures>(harnessFixtures);

const UNBUILDABLE = `
test('a missing tool', async ({ scenario }) => {
  await scenario({ needs: ['no-such-tool'] });
});`;

base("the manual's example passes in a project of its own, where a missing tool is a skip", async (context) => {
  needs(context, 'pass');
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(packagePath('docs/harness.md'), 'utf8')) ?? [];
  const cwd = folderWith({ 'package.json': '{ "type": "module" }', 'example.test.ts': example + UNBUILDABLE });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(packagePath(), join(cwd, 'node_modules/passff'));
  symlinkSync(packagePath('node_modules/vitest'), join(cwd, 'node_modules/vitest'));
  const { stdout } = await execa(packagePath('node_modules/.bin/vitest'), ['run', '--reporter=json'], {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd },
    extendEnv: false,
  });
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 2, numPendingTests: 1, numFailedTests: 0 });
});

test('every world of a test is gone when it has finished', async ({ scenario, onTestFinished }) => {
  const roots = (await Promise.all([scenario('healthy'), scenario({})])).map(({ root }) => root);
  expect(roots.map(existsSync)).toEqual([true, true]);
  onTestFinished(() => expect(roots.map(existsSync)).toEqual([false, false]));
});
