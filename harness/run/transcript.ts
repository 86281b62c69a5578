import { existsSync } from 'node:fs';
import { execa } from 'execa';
import type { Transcript } from '../result.ts';
import { agentVariable } from '../world/daemons.ts';
import type { World } from '../world/world.ts';

/** Long enough for a prompt that times out after a second, even on a busy machine. */
const PATIENCE_MS = 10_000;
const PATIENCE_WITH_A_HANG_MS = 1000;

/** What bare gpg, or gpgsm, says to the first entry: all that other programs have to go by. */
export async function recordTranscript(
  world: World,
  { mayHang }: { mayHang: boolean },
): Promise<Transcript | undefined> {
  const [entry] = Object.values(world.entries);
  // gpg would create a missing home.
  if (!entry || !existsSync(world.gnupgHome)) return undefined;
  const program = entry.cms ? ['gpgsm'] : ['gpg2', '--use-agent', '--skip-verify'];
  const [file, ...args] = world.command(...program, '--batch', '--status-fd', '2', '--decrypt', entry.file);
  const { exitCode, stderr = '' } = await execa(file, args, {
    env: { ...world.env, ...(!mayHang && (await agentVariable(world))) },
    extendEnv: false,
    detached: true,
    reject: false,
    stdin: 'ignore',
    stdout: 'ignore',
    timeout: mayHang ? PATIENCE_WITH_A_HANG_MS : PATIENCE_MS,
    killSignal: 'SIGKILL',
  });
  const lines = stderr.replaceAll(world.root, '$ROOT').split('\n');
  const isStatus = (line: string): boolean => line.startsWith('[GNUPG:] ');
  return {
    exitCode: exitCode ?? null,
    status: lines.filter(isStatus),
    stderr: lines.filter((line) => !isStatus(line)).join('\n'),
  };
}
