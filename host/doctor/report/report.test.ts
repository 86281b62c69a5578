import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import picocolors from 'picocolors';
import { expect, test } from 'vitest';
import { runDoctor, runPassff } from '../../../harness/clients/doctor.ts';
import { needs } from '../../../harness/testing/needs.ts';
import { testWorld } from '../../../harness/testing/world.ts';
import { emptyHome, PASSFF } from '../../cli/testing/home.ts';
import { shellCommand } from '../../protocol/text/shell-quote.ts';
import { finished, skipped } from '../run-checks.ts';
import { renderMarkdown } from './markdown.ts';
import { renderOutcomes, renderVerdict } from './terminal.ts';

test('the report is quiet about what is fine, wraps its prose, and leaves a command whole', () => {
  const command = 'chmod u+rX /home/sam/.password-store/a-very-long-name-that-does-not-fit-the-line.gpg';
  const problem = { cause: 'entry-unreadable', subject: '/home/sam/.password-store', commands: [command] } as const;
  const outcomes = [
    finished({ id: 'firefox', title: 'Firefox' }, { summary: 'starts the host' }),
    finished(
      { id: 'store', title: 'Store' },
      { summary: '', problems: [{ ...problem, severity: 'error', repair: [{ kind: 'chmod', path: '', mode: 0 }] }] },
    ),
    skipped({ id: 'git', title: 'Git' }, 'Store'),
  ];
  const look = { colors: picocolors.createColors(false), width: 80, home: '/home/sam' };
  expect(renderOutcomes(outcomes, look).split('\n')).toEqual([
    '✓ Firefox    starts the host',
    '✗ Store      File permissions keep you from reading this:       entry-unreadable',
    '             ~/.password-store',
    '             Fix: Give yourself read permission.',
    `                  ${command}`,
    '- Git        skipped because the Store check did not pass',
  ]);
  expect(renderVerdict(outcomes)).toBe('1 problem. `passff doctor --fix` can mend it.');
});

test('colour appears on a terminal, unless NO_COLOR is set, and never in a pipe', async (context) => {
  needs(context, 'script');
  const { env, passff } = emptyHome();
  const onTerminal = async (more: object) => {
    const args = ['--quiet', '--command', shellCommand(process.execPath, PASSFF, 'explain', '99'), '/dev/null'];
    return (await execa('script', args, { env: { ...env, TERM: 'xterm', ...more }, extendEnv: false })).stdout;
  };
  expect(await onTerminal({})).toContain('\x1b[1mcancelled');
  expect(await onTerminal({ NO_COLOR: '1' })).not.toContain('\x1b');
  expect((await passff(['explain', '99'])).stdout).not.toContain('\x1b');
});

test('control characters in a name or a user id never reach the terminal', async () => {
  const world = await testWorld();
  const hostile = 'evil\x1b]0;title\x07\u009b2J\u202e';
  world.writeFile(join(world.store, `${hostile}.gpg`), 'plain');
  world.writeFile(join(world.store, 'right\u202eleft.gpg'), 'plain');
  world.writeFile(join(world.store, '.gpg-id'), `${hostile}\r\n`);
  for (const option of [[], ['--json'], ['--fix', '--yes']]) {
    const { stdout, stderr } = await runPassff(world, ['doctor', ...option]);
    expect(stdout).toContain('evil');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  }
});

test('--report names every cause, and none of the planted names, paths and keys', async (context) => {
  needs(context, 'git');
  const world = await testWorld({
    keys: { plantedme: {}, plantedstranger: { secret: false }, plantedold: { secret: false, state: 'expired' } },
    recipients: { '.': ['plantedme'], plantedteam: ['plantedme', 'plantedold', 'Planted Nobody'] },
    store: { 'planted-bank.example': {}, 'planted-theirs': { to: ['plantedstranger'] } },
    faults: [{ launcher: 'noisy' }, { git: 'clean' }, { env: { USER: 'planteduser' } }],
  });
  world.writeFile(join(world.store, 'planted-plain.gpg'), 'planted-password\n');
  symlinkSync('planted-target', join(world.store, 'planted-link.gpg'));

  const { findings } = await runDoctor(world);
  const { stdout, stderr } = await runPassff(world, ['doctor', '--report', '--decrypt', 'planted-bank.example']);
  expect(findings.length).toBeGreaterThanOrEqual(7);
  for (const { cause } of findings) expect(stdout).toContain(`\`${cause}\``);
  expect(stdout).toContain(world.gpg.version);
  expect(stdout + stderr).not.toMatch(/planted|sesame|[0-9A-F]{8}|pff-/i);
});

test('a fact that holds a path, an address, a key id or the name of the user is left out', () => {
  const facts = { a: '2.4.7', b: '/home/x/bin', c: 'x@example.org', d: 'key 89ABCDEF', e: 'pinentry-Sam', f: 'same' };
  const outcome = finished({ id: 'gpg', title: 'GnuPG' }, { summary: 'private', facts });
  expect(renderMarkdown([outcome], { HOME: '/home/sam' })).toContain(
    '| GnuPG | passed | a: 2.4.7; b: (left out); c: (left out); d: (left out); e: (left out); f: same |',
  );
});
