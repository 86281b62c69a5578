import { builtFile } from './extension.ts';
import type { BrowserName } from './launch.ts';

interface Runner {
  run(
    program: string,
    args: string[],
  ): Promise<{ exitCode?: number | null | undefined; stdout: unknown; stderr: unknown }>;
}

/** Runs `passff install` in the world, as its user would. */
export async function installHost(world: Runner, browser: BrowserName): Promise<void> {
  const { exitCode, stdout, stderr } = await world.run(process.execPath, [builtFile('passff.cjs'), 'install', browser]);
  if (exitCode !== 0) throw new Error(`passff install ${browser} failed:\n${stdout}${stderr}`);
}
