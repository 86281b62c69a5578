import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Cause } from '../../host/protocol/causes.ts';
import type { Finding } from '../../host/protocol/doctor-report.ts';
import { runDoctor, runPassff } from '../clients/doctor.ts';
import type { Step, Transcript } from '../result.ts';
import type { World } from '../world/world.ts';

/** What GnuPG's daemons and gpg-sq keep for themselves while they run. */
const RUNTIME_FILE = /\.lock$|\/\.#lk|\/pubring\.db(-journal)?$|\/sequoia\b|\.cert\.d\b/;

/** The findings must be exactly the expected ones, with no file changed, no prompt opened and no check crashed. */
export async function doctorStep(
  world: World,
  expected: readonly Cause[],
): Promise<{ step: Step; findings: Finding[] }> {
  const [filesBefore, promptsBefore] = [snapshot(world), world.promptCount()];
  const { findings, checks } = await runDoctor(world);
  const filesAfter = snapshot(world);
  const changed = [...filesAfter.keys(), ...filesBefore.keys()].find(
    (path) => filesAfter.get(path) !== filesBefore.get(path),
  );
  const counted = findings.filter(({ severity, cause }) => severity !== 'info' || expected.includes(cause));
  const actual = [
    ...counted.map(({ cause, message, fix }) => (message && fix ? cause : `${cause} without a fix`)),
    ...checks
      .filter(({ status }) => status === 'crashed')
      .map(({ id, summary }) => `the ${id} check crashed (${summary})`),
    ...(changed ? [`it changed ${changed.slice(world.root.length + 1)}`] : []),
    ...(world.promptCount() > promptsBefore ? ['it opened a prompt'] : []),
  ];
  return { step: { name: 'doctor', expected: listed(expected), actual: listed(actual) }, findings };
}

export async function explainStep(world: World, transcript: Transcript, expected: Cause): Promise<Step> {
  const { stdout } = await runPassff(
    world,
    ['explain', '--json'],
    [...transcript.status, transcript.stderr].join('\n'),
  );
  return { name: 'explain', expected, actual: stdout.startsWith('{') ? JSON.parse(stdout).cause : 'no explanation' };
}

function listed(causes: readonly string[]): string {
  return [...new Set(causes)].sort().join(', ') || 'ok';
}

function snapshot(world: World): Map<string, string> {
  const files = new Map<string, string>();
  const visit = (path: string): void => {
    try {
      const stats = lstatSync(path);
      if (stats.isDirectory()) for (const name of readdirSync(path)) visit(join(path, name));
      else if (!stats.isSocket() && !RUNTIME_FILE.test(path))
        files.set(path, `${stats.mode} ${stats.size} ${stats.mtimeMs}`);
    } catch {
      // The scenario has removed or closed it.
    }
  };
  for (const folder of [world.home, world.gnupgHome, world.store]) visit(folder);
  return files;
}
