import { relative } from 'node:path';
import { Command } from 'commander';
import type { Scenario } from '../scenario/schema.ts';
import { runJob } from '../targets/container.ts';
import { execInWorld } from '../targets/exec-in-world.ts';
import { ensureImage } from '../targets/image.ts';
import { describeMachine } from '../targets/local.ts';
import type { Target } from '../targets/matrix-file.ts';
import { Unavailable } from '../targets/unavailable.ts';
import { UsageError } from '../usage-error.ts';
import {
  addContainerFlags,
  addScenarioFlags,
  type ContainerFlags,
  examples,
  gpgOption,
  type ScenarioFlags,
} from './options.ts';
import { selectScenarios, selectTarget } from './select.ts';
import { withEngine } from './with-engine.ts';

type Flags = ScenarioFlags & ContainerFlags & { gpg?: string };

export function execCommand(): Command {
  return inScenario('exec')
    .description('run any program inside a scenario, and exit as it does')
    .usage('[options] <scenario> -- <command...>')
    .argument('<command...>', 'the program and its arguments')
    .addHelpText(
      'after',
      examples(
        'exec cancelled -- pass show shop.example',
        'exec pinentry-console --target gpg-2.4.9 -- passff doctor',
        'exec healthy --target gpg-sq --mount . -- ./gopass show shop.example',
      ),
    )
    .action((name: string, command: string[], flags: Flags) => enter(name, command, flags));
}

export function shellCommand(): Command {
  return inScenario('shell')
    .description('open a shell inside a scenario')
    .addHelpText('after', examples('shell cancelled', 'shell no-secret-key --target gpg-1.4.23'))
    .action((name: string, flags: Flags) => enter(name, undefined, flags));
}

function inScenario(name: string): Command {
  const command = new Command(name).argument('<scenario>', 'a name or a file').addOption(gpgOption());
  return addContainerFlags(addScenarioFlags(command), 'in a container of this target');
}

async function enter(name: string, command: string[] | undefined, flags: Flags): Promise<void> {
  const [scenario, ...others] = selectScenarios([name], flags);
  if (!scenario || others.length > 0) throw new UsageError(`${name} holds several scenarios. Name one of its files.`);
  const target = selectTarget(flags);
  if (target) {
    process.exitCode = await enterContainer(target, scenario, command, flags);
  } else {
    await describeMachine('local', flags.gpg);
    process.exitCode = await execInWorld(scenario, command, { gpg: flags.gpg });
  }
}

function enterContainer(
  target: Target,
  scenario: Scenario,
  command: string[] | undefined,
  flags: Flags,
): Promise<number> {
  const { stdin, stdout, stderr } = process;
  return withEngine(flags, async (engine, session) => {
    const onActivity = (activity: string): void => console.error(`… ${activity}`);
    const image = await ensureImage(engine.api, target, { ...session, onActivity }).catch((error: Error) => {
      throw error instanceof Unavailable ? new UsageError(`${target.name} cannot be had: ${error.message}`) : error;
    });
    const isMounted = session.mounts.some((mount) => relative(mount, process.cwd()).split('/')[0] !== '..');
    const io = {
      stdin,
      stdout,
      stderr,
      terminal: stdin.isTTY && stdout.isTTY,
      cwd: isMounted ? process.cwd() : undefined,
    };
    return runJob(engine, { kind: 'exec', target, scenario, command }, { ...session, ...io, image });
  });
}
