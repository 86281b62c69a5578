import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { Environment } from '../config/settings.ts';

/** What decides where a user's files are. */
export interface Machine {
  platform: NodeJS.Platform;
  env: Environment;
  home: string;
  configHome: string;
  dataHome: string;
  /** Our own folder, for the launcher. */
  dataDir: string;
}

export function machineOf(env: Environment, platform: NodeJS.Platform = process.platform): Machine {
  const home = env.HOME || homedir();
  const folder = (variable: string, usual: string): string => {
    const value = env[variable];
    return value && isAbsolute(value) ? value : join(home, usual);
  };
  const dataHome =
    platform === 'win32' ? folder('LOCALAPPDATA', 'AppData/Local') : folder('XDG_DATA_HOME', '.local/share');
  const configHome = folder('XDG_CONFIG_HOME', '.config');
  return { platform, env, home, configHome, dataHome, dataDir: join(dataHome, 'passff') };
}
