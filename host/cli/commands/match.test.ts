import { expect, test } from 'vitest';
import { runPassff } from '../../../harness/clients/doctor.ts';
import { testWorld } from '../../../harness/testing/world.ts';
import { emptyHome } from '../testing/home.ts';

function storeOf(...names: string[]) {
  const home = emptyHome();
  for (const name of names) home.write(`.password-store/${name}.gpg`, '');
  return home;
}

test('it gives the reason for each suggestion, and for each entry that only looks like one', async () => {
  const { passff } = storeOf('gentoo.org/sam', 'gentoo', 'gentoo.com', 'mygentoobox', 'mail/sam@gentoo.org', 'bank');
  const { exitCode, stdout } = await passff(['match', 'bugs.gentoo.org/login']);
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(
    /2 of 6 entries\n\n✓ gentoo.org\/sam {2}host: .*\n.*a parent of the page's host\n✓ gentoo {2}name: /,
  );
  expect(stdout).toMatch(/✗ gentoo.com .*\n.*another site than gentoo.org/);
  expect(stdout).toMatch(/✗ mail\/sam@gentoo.org .*\n.*part of a login/);
  expect(stdout).toMatch(/✗ mygentoobox .*\n.*whole word/);
  expect(stdout).not.toContain('bank');
});

test('an entry that is named is explained however unlike it is, and one that is not there is a failure', async () => {
  const { passff } = storeOf('bank');
  const { stdout } = await passff(['match', 'https://shop.example', 'bank', '--json']);
  expect(JSON.parse(stdout)).toEqual({
    matches: [],
    misses: [{ name: 'bank', reason: expect.stringContaining('neither') }],
  });
  expect(await passff(['match', 'shop.example', 'tank'])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('entry-missing'),
  });
  expect((await passff(['match', 'about:blank'])).exitCode).toBe(2);
});

test('the URLs inside entries count only with --index', async () => {
  const world = await testWorld({ store: { groceries: { text: 'sesame\nurl: https://shop.example\n' } } });
  expect((await runPassff(world, ['match', 'shop.example'])).stdout).toContain('0 of 1 entry');
  expect((await runPassff(world, ['match', 'shop.example', '--index'])).stdout).toContain('its URL has shop.example');
});
