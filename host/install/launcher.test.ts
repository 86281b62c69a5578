import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { emptyHome } from '../cli/testing/home.ts';
import { launcherText } from './launcher.ts';
import type { Recording } from './recording.ts';

const RECORDING: Recording = {
  nodes: ['/gone/node'],
  script: '/passff.cjs',
  gpg: undefined,
  variables: { GNUPGHOME: undefined },
  pathFolders: [],
  withheld: [],
};

/** Each Node is a script that tells its version and how it was started. */
function machine() {
  const { home, write } = emptyHome('with space');
  return {
    home,
    write,
    node: (path: string, version: string) =>
      write(path, `#!/bin/sh\n[ "$1" = --version ] && echo ${version} || echo ${version} "$@"\n`, 0o755),
    launch: (recording: Partial<Recording>) =>
      execa(write('launcher', launcherText({ ...RECORDING, ...recording }, 'linux'), 0o755), ['origin'], {
        env: { PATH: join(home, 'bin') },
        extendEnv: false,
        reject: false,
      }),
  };
}

test('when the recorded Node is gone, the link that led to it is next', async () => {
  const { node, launch } = machine();
  const { stdout } = await launch({ nodes: ['/gone/node', node('brew/node', 'v24.0.0')] });
  expect(stdout).toBe('v24.0.0 /passff.cjs host origin');
});

test('after an upgrade with nvm, the new Node and the passff beside it are found, and an old Node is passed over', async () => {
  const { home, node, write, launch } = machine();
  node('nvm/v18.20.0/bin/node', 'v18.20.0');
  node('nvm/v22.3.0/bin/node', 'v22.3.0');
  const script = write('nvm/v22.3.0/lib/passff.cjs', '');
  const gone = join(home, 'nvm/v20.1.0');
  const { stdout } = await launch({ nodes: [join(gone, 'bin/node')], script: join(gone, 'lib/passff.cjs') });
  expect(stdout).toBe(`v22.3.0 ${script} host origin`);
});

test('the PATH is the last resort, and with no Node at all the launcher says so on stderr', async () => {
  const { node, launch } = machine();
  expect(await launch({})).toMatchObject({ exitCode: 127, stdout: '', stderr: expect.stringContaining('no Node 20') });
  node('bin/node', 'v20.0.0');
  expect((await launch({})).stdout).toBe('v20.0.0 /passff.cjs host origin');
});

test('the batch file for Windows echoes nothing and keeps a percent sign literal', () => {
  const text = launcherText({ ...RECORDING, variables: { GNUPGHOME: 'C:\\100% keys' } }, 'win32');
  expect(text).toMatch(/^@echo off\r\n/);
  expect(text).toContain('set "GNUPGHOME=C:\\100%% keys"\r\n');
});
