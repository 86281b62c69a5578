import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runDoctor, runPassff } from '../../harness/clients/doctor.ts';
import { startHost } from '../../harness/clients/host.ts';
import { needs } from '../../harness/testing/needs.ts';
import { testWorld } from '../../harness/testing/world.ts';
import type { World } from '../../harness/world/world.ts';
import { emptyHome } from '../cli/testing/home.ts';
import type { DoctorReport } from '../protocol/doctor-report.ts';

const serious = ({ findings }: DoctorReport) =>
  findings.filter(({ severity }) => severity !== 'info').map(({ cause, severity }) => `${severity} ${cause}`);

/** A process that looks like a running Firefox, with these variables. */
async function startFirefox(env: Record<string, string>): Promise<ChildProcess> {
  const firefox = spawn('/bin/cat', [], { argv0: '/usr/lib/firefox/firefox', env });
  onTestFinished(() => void firefox.kill());
  await once(firefox, 'spawn');
  return firefox;
}

function countStarts(world: World, program: string, path: string): () => number {
  const log = join(world.root, `${program}.log`);
  world.writeFile(log, '');
  world.writeProgram(program, `echo >>${log}\nexec ${path} "$@"`);
  return () => readFileSync(log).length;
}

test('with nothing set up, it names the two things that are missing, and creates neither', async () => {
  const { root, passff } = emptyHome();
  const { exitCode, stdout } = await passff(['doctor', '--json']);
  expect([exitCode, serious(JSON.parse(stdout))]).toEqual([1, ['error home-missing', 'error store-missing']]);
  expect(readdirSync(root, { recursive: true })).toEqual(['home']);
});

test("a store that the real pass made is healthy, and git's index is not refreshed", async (context) => {
  needs(context, 'pass', 'git');
  const world = await testWorld({ faults: [{ store: 'missing' }] });
  world.writeFile(join(world.home, '.gitconfig'), '[user]\nname = Test\nemail = test@example.org\n');
  await world.must('pass', ['init', world.keys.me.fingerprint]);
  await world.must('pass', ['git', 'init']);
  await world.must('pass', ['generate', 'web/shop.example']);
  utimesSync(join(world.store, 'web/shop.example.gpg'), 1, 1);
  const index = readFileSync(join(world.store, '.git/index'));

  const report = await runDoctor(world);
  expect(serious(report)).toEqual([]);
  expect(report.checks.find(({ id }) => id === 'git')?.summary).toBe('every entry is committed');
  expect(readFileSync(join(world.store, '.git/index'))).toEqual(index);
});

test('a missing manifest is an error, and only a warning once another browser works', async () => {
  const world = await testWorld({ faults: [{ browser: 'chromium-profile' }] });
  expect(serious(await runDoctor(world))).toEqual(['error manifest-missing']);
  await runPassff(world, ['install', 'firefox']);
  expect(serious(await runDoctor(world))).toEqual(['warning manifest-missing']);
});

test('a fault of the launcher that two browsers share is reported once', async () => {
  const world = await testWorld({ faults: [{ browser: 'firefox-set-up' }] });
  await runPassff(world, ['install', 'chromium']);
  world.shellEnv.PASSWORD_STORE_KEY = world.keys.me.email;
  const report = await runDoctor(world);
  expect(serious(report)).toEqual(['warning environment-differs']);
  expect(report.checks.find(({ id }) => id === 'chromium')?.summary).toContain('skipped because the Firefox');
});

test.runIf(process.platform === 'linux')('the variables of a running browser count, if its home is ours', async () => {
  const world = await testWorld({ faults: [{ launcher: 'bare' }] });
  await startFirefox({ ...world.env, HOME: world.root });
  expect(serious(await runDoctor(world))).toEqual(['error environment-differs']);
  await startFirefox(world.env);
  expect(serious(await runDoctor(world))).toEqual([]);
});

test.runIf(process.platform === 'linux')("the browser's display counts, and not the shell's", async (context) => {
  needs(context, 'pinentry-gtk-2');
  const world = await testWorld({
    keys: { me: { passphrase: true } },
    faults: [{ browser: 'firefox-set-up' }, { pinentry: 'no-display' }, { 'shell-env': { DISPLAY: ':none' } }],
  });
  await startFirefox(world.env);
  expect(serious(await runDoctor(world))).toEqual(['error pinentry-no-display']);
});

test('the operation gives the same findings from inside the host, and starts no other host', async () => {
  const world = await testWorld({ faults: [{ launcher: 'bare' }, { store: 'stray-gpg-file' }] });
  const hostStarts = countStarts(world, 'my-host', 'passff host');
  const host = startHost(world);
  const reply = await host.request('doctor');
  await host.close();
  expect(reply.ok && serious(reply.result)).toEqual(['warning stray-gpg-file']);
  expect(reply.ok && reply.result.markdown).toContain('`stray-gpg-file`');
  expect(hostStarts()).toBe(0);
});

test('a thousand entries take no more runs of gpg than two, and their findings are one', async () => {
  const world = await testWorld({
    keys: { me: {}, stranger: { secret: false } },
    store: { mine: {}, theirs: { to: ['stranger'] } },
  });
  const gpgStarts = countStarts(world, 'gpg2', world.gpg.program);
  await runDoctor(world);
  const forTwo = gpgStarts();
  for (let n = 0; n < 1000; n += 1) copyFileSync(world.entries.theirs.file, join(world.store, `copy-${n}.gpg`));
  const report = await runDoctor(world);
  expect(gpgStarts() - forTwo).toBe(forTwo);
  expect(serious(report)).toEqual(['error no-secret-key']);
  expect(report.findings.find(({ cause }) => cause === 'no-secret-key')?.message).toMatch(
    /1,001 entries: .* and 998 more/,
  );
});

test("a shared store's folder that is meant for others is only a warning", async () => {
  const world = await testWorld({
    keys: { me: {}, colleague: { secret: false } },
    recipients: { '.': ['me'], payroll: ['colleague'] },
    store: { mine: {}, 'payroll/bank': {} },
  });
  expect(serious(await runDoctor(world))).toEqual(['warning no-secret-key']);
});

test('the commands that it offers for differing recipients and for git mend them when pasted', async (context) => {
  needs(context, 'pass', 'git');
  const world = await testWorld({
    keys: { me: {}, colleague: { secret: false } },
    recipients: { '.': ['me'], "our team's": ['me', 'colleague'] },
    store: { "our team's/shop": { to: ['me'] } },
    faults: [{ git: 'uncommitted' }],
  });
  const before = await runDoctor(world);
  expect(serious(before)).toEqual(['warning recipients-differ', 'warning git-failed']);
  expect(JSON.stringify(before)).toContain(`Listed, but cannot read them: ${world.keys.colleague.email}.`);
  for (const { commands } of before.findings.filter(({ severity }) => severity === 'warning').reverse()) {
    await world.must('sh', ['-ec', commands.join('\n')]);
  }
  expect(serious(await runDoctor(world))).toEqual([]);
});
