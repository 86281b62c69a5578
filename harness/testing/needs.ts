import type { TestContext } from 'vitest';
import { which } from '../world/machine.ts';

/** Skips the test, with the reason, unless these programs are installed. In CI it fails instead. */
export function needs(context: Pick<TestContext, 'skip'>, ...programs: string[]) {
  const missing = programs.filter((program) => !which(program));
  if (missing.length === 0) return;
  const reason = `not installed: ${missing.join(', ')}`;
  if (process.env.CI) throw new Error(reason);
  context.skip(reason);
}
