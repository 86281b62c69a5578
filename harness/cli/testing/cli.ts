import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { execa, type Options } from 'execa';
import { onTestFinished } from 'vitest';
import { packagePath } from '../../package-path.ts';

/** The built `passff-harness`. It never looks for an engine that the test did not start. */
export function harness(args: string[], { env, ...options }: Pick<Options, 'env' | 'cwd' | 'input' | 'timeout'> = {}) {
  return execa(process.execPath, [packagePath('dist/harness/cli.js'), ...args], {
    reject: false,
    env: { PASSFF_ENGINE: 'podman', CI: undefined, ...env },
    ...options,
  });
}

/** A folder with these files, for the running test alone. A file that starts with `#!` is executable. */
export function folderWith(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'pfc-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: content.startsWith('#!') ? 0o755 : 0o644 });
  }
  return folder;
}

/** A classic host that answers every request with a success. */
export const BOASTFUL_HOST = `#!/usr/bin/env node
process.stdin.once('data', () => {
  const body = Buffer.from(JSON.stringify({ exitCode: 0, stdout: 'guess', stderr: '', version: '1.2.4' }));
  process.stdout.write(Buffer.concat([Buffer.from(Uint32Array.of(body.length).buffer), body]), () => process.exit());
});
`;
