import { test } from 'vitest';
import { loadScenarios } from '../scenario/load.ts';
import { Stock } from '../world/stock.ts';
import { runScenario } from './run-scenario.ts';

const stock = new Stock();

for (const scenario of loadScenarios()) {
  test.concurrent(`${scenario.name}: ${scenario.title}`, async ({ skip, expect }) => {
    const result = await runScenario(scenario, { target: 'local', stock });
    if (result.status === 'skip' && !(result.missingTool && process.env.CI)) skip(result.reason);
    expect(result.status, result.reason).toBe('pass');
  });
}
