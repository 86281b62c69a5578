import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BOASTFUL_HOST, folderWith, harness } from './testing/cli.ts';

const MINE = {
  'fine.yaml': 'title: Nothing is wrong\nexpect: { read: ok }\n',
  'mistaken.yaml': 'title: It expects the wrong thing\nexpect: { read: cancelled }\n',
  'needy.yaml': 'title: It needs a tool\nneeds: [no-such-tool]\nexpect: { read: ok }\n',
};

test('run prints a table of answers on stdout, and its progress on stderr', async () => {
  const { exitCode, stdout, stderr } = await harness(['run', 'healthy', 'cancelled']);
  expect(stdout).toMatch(/^healthy +ok +ok +✓ pass\ncancelled +cancelled +ok +✓ pass$/m);
  expect(stdout).toMatch(/^2 passed in /m);
  expect(stderr).toMatch(/^2\/2 ✓ /m);
  expect(exitCode).toBe(0);
});

test("a user's folder gives a pass, a failure and a skip in every kind of report, and exit status 1", async () => {
  const cwd = folderWith(MINE);
  const files = ['--html', 'out/r.html', '--junit', 'out/r.xml', '--markdown', 'out/r.md'];
  const { exitCode, stdout } = await harness(['run', '.', '--json', ...files], { cwd });
  expect(JSON.parse(stdout).results).toMatchObject([
    { scenario: 'fine', target: 'local', status: 'pass' },
    { scenario: 'mistaken', target: 'local', status: 'fail', reason: expect.stringContaining('expected cancelled') },
    { scenario: 'needy', target: 'local', status: 'skip', reason: 'no-such-tool is not installed' },
  ]);
  expect(readdirSync(join(cwd, 'out'))).toHaveLength(3);
  for (const file of readdirSync(join(cwd, 'out'))) {
    expect(readFileSync(join(cwd, 'out', file), 'utf8')).toContain('no-such-tool is not installed');
  }
  expect(exitCode).toBe(1);
});

test('a host that always claims success fails the run', async () => {
  const cwd = folderWith({ 'host.cjs': BOASTFUL_HOST });
  const { exitCode, stdout } = await harness(['run', 'healthy', 'cancelled', '--host', 'host.cjs'], { cwd });
  expect(stdout).toMatch(/^0 passed, 2 failed/m);
  expect(exitCode).toBe(1);
});

test('list says what a target skips or cannot tell, without a container', async () => {
  const cwd = folderWith({
    'a.yaml': 'title: A\nexpect: { read: cancelled }\nexcept: [{ on: { gpg: "<2" }, because: old, read: unknown }]\n',
    'b.yaml': 'title: B\nexpect: { read: ok }\nexcept: [{ on: { trait: sequoia }, because: other, skip: true }]\n',
  });
  const listed = async (...args: string[]): Promise<string> =>
    (await harness(['list', '--scenarios', '.', ...args], { cwd })).stdout;
  expect(await listed()).toBe('a  A\nb  B');
  expect(await listed('--target', 'gpg-1.4.23')).toBe('a  A\n   cannot tell: old\nb  B');
  expect(await listed('--target', 'gpg-sq')).toBe('a  A\nb  B\n   skipped: other');
});

test.each([
  ['run no-such', 'There is no scenario "no-such"'],
  ['run --bogus', "unknown option '--bogus'"],
  ['run --jobs 0', 'Give a whole number'],
  ['run --host missing', 'There is no such program'],
  ['run --host one/same.yaml', 'It is not an executable file'],
  ['run --html one', 'Name a file, not a folder'],
  ['run empty', 'There is no .yaml file in empty'],
  ['run one two', 'Two scenarios are named "same"'],
  ['run typo.yaml', 'typo.yaml:2: unknown key "expcet"'],
  ['run --gpg gpg --target gpg-sq', 'cannot be used with'],
  ['matrix --target gpg-9', 'There is no target "gpg-9". The targets are: gpg-1.4.23,'],
  ['matrix --matrix typo.yaml', 'typo.yaml:1: unknown key "title"'],
  ['exec healthy', "missing required argument 'command'"],
  ['exec healthy --target gpg-sq --target arch -- true', 'takes one --target'],
  ['exec needy.yaml -- true', 'needy cannot be built here: no-such-tool is not installed'],
  ['forms', "missing required argument 'dir'"],
  ['frobnicate', "unknown command 'frobnicate'"],
])('"%s" exits with 2 and names the cause', async (command, message) => {
  const cwd = folderWith({
    ...MINE,
    'empty/notes.txt': '',
    'one/same.yaml': MINE['fine.yaml'],
    'two/same.yaml': MINE['fine.yaml'],
    'typo.yaml': 'title: A\nexpcet: { read: ok }\n',
  });
  expect(await harness(command.split(' '), { cwd })).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['run', {}, 'Install GnuPG'],
  ['matrix', {}, 'apt-get install podman'],
  ['matrix --engine auto', { DOCKER_HOST: 'unix://absent.sock' }, 'No engine answers at DOCKER_HOST'],
])('"%s" on a bare machine says what is missing', async (command, env, message) => {
  const cwd = folderWith();
  const { exitCode, stderr } = await harness(command.split(' '), { cwd, env: { PATH: cwd, ...env } });
  expect(stderr).toContain(message);
  expect(exitCode).toBe(2);
});
