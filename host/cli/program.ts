import { Command } from 'commander';
import { VERSION } from '../protocol/identity.ts';

export async function runCommandLine(args: readonly string[]): Promise<void> {
  await new Command('passff').version(VERSION).parseAsync(args, { from: 'user' });
}
