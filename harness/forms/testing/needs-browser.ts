import type { TestContext } from 'vitest';
import { type BrowserName, locateBrowser } from '../../browser/launch.ts';

/** Skips the test, with the reason, unless the browser is installed. In CI it fails instead. */
export function needsBrowser(context: Pick<TestContext, 'skip'>, name: BrowserName): void {
  try {
    locateBrowser(name);
  } catch (error) {
    if (process.env.CI) throw error;
    context.skip((error as Error).message);
  }
}
