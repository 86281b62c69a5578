import type { World } from '../world/world.ts';
import type { BrowserName } from './launch.ts';

/** Runs `passff install` in the world, as its user would. */
export async function installHost(world: World, browser: BrowserName): Promise<void> {
  await world.must('passff', ['install', browser]);
}
