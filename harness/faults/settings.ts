import { join } from 'node:path';
import * as v from 'valibot';
import { stringify } from 'yaml';
import type { World } from '../world/world.ts';
import { type Fault, fault, withPaths } from './fault.ts';

const Variables = v.record(v.string(), v.nullable(v.string()));

export const SETTINGS_FAULTS = {
  /** For the browser and the shell alike. Null removes a variable. */
  env: fault(Variables, (world, variables) => setVariables(world, world.env, variables)),
  /** For the shell alone, where the doctor runs. */
  'shell-env': fault(Variables, (world, variables) => setVariables(world, world.shellEnv, variables)),
  /** PassFF's own config.yaml, as text or as data. */
  config: fault(v.union([v.string(), v.record(v.string(), v.unknown())]), (world, content) => {
    const text = typeof content === 'string' ? content : stringify(content);
    world.writeFile(join(world.home, '.config/passff/config.yaml'), withPaths(world, text));
  }),
  'gpg.conf': linesIn('gpg.conf'),
  'common.conf': linesIn('common.conf'),
  'gpg-agent.conf': linesIn('gpg-agent.conf'),
  'gpgsm.conf': linesIn('gpgsm.conf'),
};

/** Adds lines to a file of the GnuPG home. A running agent does not see them until it is reloaded or stopped. */
function linesIn(file: string): Fault<v.StringSchema<undefined>> {
  return fault(v.string(), (world, lines) => world.configure(file, withPaths(world, lines).trimEnd()));
}

function setVariables(world: World, env: Record<string, string>, variables: Record<string, string | null>): void {
  for (const [name, value] of Object.entries(variables)) {
    if (value === null) delete env[name];
    else env[name] = withPaths(world, value);
  }
}
