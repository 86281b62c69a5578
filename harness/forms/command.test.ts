import { mkdir, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startPageServer } from '../browser/page-server.ts';
import { folderWith, harness } from '../cli/testing/cli.ts';
import { MAX_PAGE_BYTES } from './pages.ts';
import type { FormsReport } from './result.ts';
import { needsBrowser } from './testing/needs-browser.ts';

const PASSWORD = '<input type="password" data-expect="password">';
const RIGHT = `<input name="user" data-expect="login">${PASSWORD}`;
const WRONG = `<input name="user">${PASSWORD}`;

test('a wrong page fails the run, and the report says why each input was chosen', async (context) => {
  needsBrowser(context, 'chromium');
  const { exitCode, stdout } = await harness(['forms', folderWith({ 'a.html': RIGHT, 'b.HTM': WRONG })]);
  expect(stdout).toContain('<input name="user"> holds the login, but should hold nothing');
  expect(stdout).toMatch(/login <input name="user">: \d+ \(name: user \+4/);
  expect(stdout).toContain('1 of 2 pages right (50.0%)');
  expect(stdout).not.toContain('a.html');
  expect(exitCode).toBe(1);
});

test('a run passes at its minimum, and a page can neither load nor go to anything', async (context) => {
  needsBrowser(context, 'chromium');
  let requests = 0;
  const server = await startPageServer({ routes: { '/x': (_request, response) => response.end(`${++requests}`) } });
  onTestFinished(() => server.close());
  const url = server.url('x');
  const remote = `<meta http-equiv="refresh" content="0; ${url}"><script src="${url}"></script><img src="${url}">`;
  const folder = folderWith({ 'a.html': `${remote}<script>alert(1)</script>${RIGHT}`, 'b.html': WRONG });
  const { exitCode, stdout } = await harness(['forms', folder, '--min', '50%', '--explain']);
  expect(stdout).toContain('✓ a.html');
  expect(requests).toBe(0);
  expect(exitCode).toBe(0);
});

test('a password in a text input fails at any minimum, and pages that cannot be scored say why', async (context) => {
  needsBrowser(context, 'chromium');
  const folder = folderWith({
    'empty.html': '',
    'huge.html': '',
    'label.html': '<input data-expect="username">',
    'leak.html': '<input name="user" data-expect="login"><input name="password" placeholder="Password">',
  });
  await truncate(join(folder, 'huge.html'), MAX_PAGE_BYTES + 1);
  await mkdir(join(folder, 'folder.html'));
  const { exitCode, stdout } = await harness(['forms', folder, '--min', '0', '--json']);
  const report: FormsReport = JSON.parse(stdout);
  expect(report).toMatchObject({ ok: false, total: 5, right: 0, leaks: 1 });
  expect(report.results.map(({ reason }) => reason)).toEqual([
    'it holds no HTML',
    'it is not a file',
    'it is larger than 16 MiB',
    'data-expect="username" on <input>: use login, password or any',
    undefined,
  ]);
  expect(exitCode).toBe(1);
});

test.each([
  ['missing', 'does not exist'],
  ['notes.txt', 'is not a folder'],
  ['', 'holds no .html file'],
])('a path such as "%s" that %s is wrong usage', async (name, problem) => {
  const { exitCode, stderr } = await harness(['forms', join(folderWith({ 'notes.txt': '' }), name)]);
  expect(stderr).toContain(problem);
  expect(exitCode).toBe(2);
});
