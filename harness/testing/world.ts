import { onTestFinished } from 'vitest';
import { defineScenario } from '../scenario/load.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { createWorld } from '../world/create.ts';

/** A world for the running test alone. By default the healthy one. */
export async function testWorld(fields: Partial<ScenarioInput> = {}) {
  const world = await createWorld(defineScenario(fields));
  onTestFinished(() => world.dispose());
  return world;
}
