import { loadScenarios } from '../scenario/load.ts';
import type { Scenario } from '../scenario/schema.ts';
import { loadTargets, type Target } from '../targets/matrix-file.ts';
import { UsageError } from '../usage-error.ts';
import type { ScenarioFlags, TargetFlags } from './options.ts';

/** At least one scenario, each with a name of its own, since reports go by name. */
export function selectScenarios(namesOrPaths: readonly string[], { scenarios: folders }: ScenarioFlags): Scenario[] {
  const byName = new Map<string, Scenario>();
  for (const scenario of loadScenarios(namesOrPaths, folders)) {
    const { name, file } = scenario;
    const other = byName.get(name)?.file ?? file;
    if (other !== file) throw new UsageError(`Two scenarios are named "${name}": ${other} and ${file}.`);
    byName.set(name, scenario);
  }
  if (byName.size === 0) {
    const places = namesOrPaths.length > 0 ? namesOrPaths : (folders ?? []);
    throw new UsageError(`There is no .yaml file in ${places.join(' or ')}.`);
  }
  return [...byName.values()];
}

/** For the commands that take one target at most. */
export function selectTarget({ target: names, matrix }: TargetFlags): Target | undefined {
  if (!names) return undefined;
  if (names.length > 1) throw new UsageError('This command takes one --target.');
  return loadTargets(names, matrix)[0];
}
