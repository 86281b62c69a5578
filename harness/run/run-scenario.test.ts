import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { shellCommand } from '../../host/protocol/text/shell-quote.ts';
import { packagePath } from '../package-path.ts';
import { defineScenario, loadScenarios } from '../scenario/load.ts';
import { testWorld } from '../testing/world.ts';
import { processesOf } from '../world/cleanup.ts';
import { runScenario } from './run-scenario.ts';

const target = 'local';

/** A classic host that gives one reply to whatever it is asked. */
async function hostReplying(reply) {
  const world = await testWorld({ keys: {}, store: {} });
  const script = `const body = Buffer.from(${JSON.stringify(JSON.stringify(reply))});
    process.stdin.once('data', () => process.stdout.write(Buffer.concat([Buffer.from(Uint32Array.of(body.length).buffer), body]), () => process.exit()));`;
  return world.writeProgram('other-host', shellCommand('exec', process.execPath, '-e', script));
}

test.each(['healthy', 'no-secret-key'])('a host that always claims success fails %s', async (name) => {
  const host = await hostReplying({ exitCode: 0, stdout: 'made up\n', stderr: '', version: '1.2.4' });
  const [scenario] = loadScenarios([name]);
  expect(await runScenario(scenario, { target, host })).toMatchObject({
    status: 'fail',
    reason: expect.stringContaining('a wrong text'),
  });
});

test('another host is scored by the last code that the add-on would read', async () => {
  const stderr = '[GNUPG:] ERROR pkdecrypt_failed 83886179\n[GNUPG:] NO_SECKEY 0123456789ABCDEF\n';
  const host = await hostReplying({ exitCode: 2, stdout: '', stderr, version: '1.2.4' });
  const [missing, cancelled] = loadScenarios(['no-secret-key', 'cancelled']);
  expect((await runScenario(missing, { target, host })).status).toBe('pass');
  expect((await runScenario(cancelled, { target, host })).reason).toBe('classic: expected code 99, got code 17');
});

test('a finding that was not expected fails the scenario', async () => {
  const scenario = defineScenario({ faults: [{ home: 'open' }], expect: { read: 'ok', doctor: [] } });
  expect(await runScenario(scenario, { target })).toMatchObject({
    status: 'fail',
    reason: 'doctor: expected ok, got home-permissions',
  });
});

test('a scenario that needs a missing program is a skip with the reason', async () => {
  const result = await runScenario(defineScenario({ needs: ['no-such-program'] }), { target });
  expect(result).toMatchObject({ status: 'skip', missingTool: true, reason: 'no-such-program is not installed' });
});

test('a world leaves nothing behind, not even a frozen agent', async () => {
  const world = await testWorld({ faults: [{ agent: 'frozen' }] });
  expect(processesOf(world.root)).not.toEqual([]);
  await world.dispose();
  expect([processesOf(world.root), existsSync(world.root)]).toEqual([[], false]);
});

test('Ctrl-C during a run leaves no process and no folder', async () => {
  const outer = await testWorld({ keys: {}, store: {} });
  const { TMPDIR } = outer.env;
  const run = execa(process.execPath, [packagePath('dist/harness/cli.js'), 'run', 'agent-frozen'], {
    env: { TMPDIR },
    reject: false,
  });
  const root = await vi.waitUntil(
    () =>
      readdirSync(TMPDIR)
        .map((name) => join(TMPDIR, name))
        .find((path) => existsSync(join(path, 'home/.config'))),
    { timeout: 60_000 },
  );
  run.kill('SIGINT');
  expect((await run).failed).toBe(true);
  expect([processesOf(root), readdirSync(TMPDIR)]).toEqual([[], []]);
});
