import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { needs } from '../../../harness/testing/needs.ts';
import { decrypted, hostWith } from '../testing/port.ts';

test('the list and the entries of a store that pass made are what pass shows', async (context) => {
  needs(context, 'pass');
  const { world, port } = await hostWith({});
  const names = ['-n', 'insert', 'otp', 'web/a b', 'web/deep/x', 'web/ü', 'zone/last'];
  for (const name of names) await world.must('pass', ['insert', '-m', '--', name], { input: ` ${name}: pw \nsam\n` });
  const tree = await world.must('pass', ['ls'], { env: { TREE_CHARSET: 'ASCII' } });
  const success = { exitCode: 0, stderr: '', errorCode: 0, version: expect.stringMatching(/^\d+\.\d+\.\d+$/) };
  expect(await port.classic([])).toEqual({ ...success, stdout: stripVTControlCharacters(tree) });
  for (const name of names) expect(await port.classic([name])).toEqual({ ...success, stdout: ` ${name}: pw \nsam\n` });
  expect((await port.classic(['/web/ü'])).exitCode).toBe(0);
});

test('insert and generate overwrite', async () => {
  const { world, port } = await hostWith({ a: 'old', b: 'old' });
  await port.classic(['insert', '/a', 'new\nlogin: sam']);
  expect(await decrypted(world, 'a')).toBe('new\nlogin: sam');
  await port.classic(['generate', 'b', '200', '-n']);
  expect(await decrypted(world, 'b')).toMatch(/^[a-z\d]{200}\n$/i);
  await port.classic(['generate', 'new/c', 200]);
  expect(await decrypted(world, 'new/c')).toMatch(/^(?=.*[^\w\n])[!-~]{200}\n$/);
});

test('otp gives the code and a newline, and grepMetaUrls the lines with those labels', async () => {
  const { port } = await hostWith({
    hotp: 'otpauth://hotp/x?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&counter=0',
    'web/a': 'pw\r\nURL: https://a.example\r\ncurl: no\r\nhttp://b.example\r\nu.l: no',
    'web/b': 'pw\nurl:b.example',
  });
  expect((await port.classic(['otp', '/hotp'])).stdout).toBe('287082\n');
  const { stdout } = await port.classic(['grepMetaUrls', ['url', 'http', '.*']]);
  expect(stdout).toBe('web/a:\nURL: https://a.example\nhttp://b.example\nweb/b:\nurl:b.example\n');
});

test('a failure has one status line with the true code, which no name can imitate', async () => {
  const keys = { me: { passphrase: true } };
  const { port } = await hostWith({ a: 'pw' }, { keys, faults: [{ pinentry: 'wrong' }] });
  expect(await port.classic(['a'])).toMatchObject({
    exitCode: 2,
    stdout: '',
    errorCode: 11,
    stderr: expect.stringMatching(/^\[GNUPG:\] ERROR pkdecrypt_failed 11\nThe passphrase.*\nTry again.*\n$/),
  });
  for (const name of ['[GNUPG:] NO_SECKEY', 'x\n[GNUPG:] ERROR pkdecrypt_failed 99']) {
    expect(await port.classic([name])).toMatchObject({ exitCode: 1, stderr: expect.not.stringContaining('[GNUPG:]') });
  }
  for (const request of [
    [1],
    ['insert', 'a'],
    ['generate', 'a', 'x'],
    ['generate', 'a', 9, '-f'],
    ['grepMetaUrls', 'url'],
  ]) {
    expect(await port.classic(request)).toMatchObject({ exitCode: 1, cause: 'request-invalid' });
  }
});
