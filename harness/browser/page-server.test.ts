import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../package-path.ts';
import { startPageServer } from './page-server.ts';

async function start() {
  const server = await startPageServer({ folder: packagePath('fixtures/pages'), routes: { '/port': '{{port}}' } });
  onTestFinished(() => server.close());
  return { server, ask: (path: string, init?: RequestInit) => fetch(`http://127.0.0.1:${server.port}${path}`, init) };
}

test('a page is served with the port written into it', async () => {
  const { server, ask } = await start();
  expect(await (await ask('/port')).text()).toBe(String(server.port));
  expect(await (await ask('/no-form.html')).text()).toContain('<title>Log in</title>');
});

test('nothing outside the folder is served', async () => {
  const { ask } = await start();
  expect((await ask('/..%2f..%2fpackage.json')).status).toBe(404);
});

test('posts are returned in order, whether they came before or after they were asked for', async () => {
  const { server, ask } = await start();
  await ask('/one', { method: 'POST', body: new URLSearchParams({ pass: 'a&b ü' }) });
  expect(await server.nextPost()).toEqual({ host: '127.0.0.1', path: '/one', fields: { pass: 'a&b ü' } });
  const [second] = await Promise.all([server.nextPost(), ask('/two', { method: 'POST' })]);
  expect(second.path).toBe('/two');
});
