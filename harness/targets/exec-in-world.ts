import { constants } from 'node:os';
import { execa } from 'execa';
import { printable } from '../../host/protocol/text/printable.ts';
import { rearm } from '../run/run-scenario.ts';
import type { Scenario } from '../scenario/schema.ts';
import { UsageError } from '../usage-error.ts';
import { createWorld, type WorldOptions } from '../world/create.ts';
import { agentVariable } from '../world/daemons.ts';
import { which } from '../world/machine.ts';
import { Unbuildable } from '../world/unbuildable.ts';
import type { World } from '../world/world.ts';

/** Runs a command, or else a shell, in a new world and on our own streams. Gives the exit status as a shell would. */
export async function execInWorld(
  scenario: Scenario,
  command: readonly string[] | undefined,
  options: WorldOptions,
): Promise<number> {
  const world = await createWorld(scenario, options).catch((error: Error) => {
    throw error instanceof Unbuildable
      ? new UsageError(`${scenario.name} cannot be built here: ${error.message}`)
      : error;
  });
  try {
    const agent = await agentVariable(world);
    await rearm(world);
    if (!command) process.stderr.write(welcome(scenario, world));
    const [file, ...args] = world.command(...(command ?? (which('bash') ? ['bash', '--norc'] : ['sh'])));
    const { exitCode, signal, code } = await execa(file, args, {
      env: { ...world.env, ...agent, ...world.shellEnv, TERM: process.env.TERM, ...(!command && prompt(scenario)) },
      extendEnv: false,
      stdio: 'inherit',
      reject: false,
    });
    if (exitCode !== undefined) return exitCode;
    if (signal) return 128 + constants.signals[signal];
    process.stderr.write(
      `${printable(file)}: ${code === 'ENOENT' ? 'command not found' : `cannot be run (${code})`}\n`,
    );
    return code === 'ENOENT' ? 127 : 126;
  } finally {
    await world.dispose();
  }
}

function welcome({ title }: Scenario, { gpg, home, entries }: World): string {
  const lines = [
    title,
    `  gpg      ${gpg.program} (${gpg.version})`,
    `  home     ${home}`,
    `  entries  ${Object.keys(entries).join(', ') || 'none'}`,
    'Try "passff doctor" or "pass show ENTRY". The home is removed when you exit.',
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

/** A shell expands its prompt, so only plain characters of the name go in. */
function prompt({ name }: Scenario): { PS1: string } {
  return { PS1: `(${name.replace(/[^\w@.-]/g, '_')}) $ ` };
}
