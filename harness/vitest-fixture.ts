import { defineScenario, loadScenarios } from './scenario/load.ts';
import type { Scenario, ScenarioInput } from './scenario/schema.ts';
import { UsageError } from './usage-error.ts';
import { createWorld, type WorldOptions } from './world/create.ts';
import { Unbuildable } from './world/unbuildable.ts';
import type { World } from './world/world.ts';

export interface HarnessFixtures {
  /**
   * Builds a scenario, given by its name, its file or its fields, and removes it when the test ends.
   * Where this machine cannot build it, the test is skipped with the reason.
   */
  scenario(which: string | Partial<ScenarioInput>, options?: WorldOptions): Promise<World>;
}

/** For vitest's `test.extend<HarnessFixtures>()`. It imports nothing of vitest, so it suits whichever copy you run. */
export const harnessFixtures = {
  scenario: async (
    { skip }: { skip(reason: string): void },
    use: (scenario: HarnessFixtures['scenario']) => Promise<void>,
  ): Promise<void> => {
    const worlds: Promise<World>[] = [];
    await use(async (which, options) => {
      const world = createWorld(typeof which === 'string' ? loadOne(which) : defineScenario(which), options);
      worlds.push(world);
      return world.catch((error: unknown) => {
        if (error instanceof Unbuildable && !(error.missingTool && process.env.CI)) skip(error.message);
        throw error;
      });
    });
    for (const built of await Promise.allSettled(worlds)) {
      if (built.status === 'fulfilled') await built.value.dispose();
    }
  },
};

function loadOne(nameOrFile: string): Scenario {
  const [scenario, ...others] = loadScenarios([nameOrFile]);
  if (!scenario || others.length > 0) throw new UsageError(`${nameOrFile} is a folder. Name one scenario's file.`);
  return scenario;
}
