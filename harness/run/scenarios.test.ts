import { test } from 'vitest';
import { loadScenarios } from '../scenario/load.ts';
import { runScenario } from './run-scenario.ts';

for (const scenario of loadScenarios()) {
  test.concurrent(`${scenario.name}: ${scenario.title}`, async ({ skip, expect }) => {
    const result = await runScenario(scenario, { target: 'local' });
    if (result.status === 'skip' && !(result.missingTool && process.env.CI)) skip(result.reason);
    expect(result.status, result.reason).toBe('pass');
  });
}
