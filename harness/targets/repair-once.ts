import type { ScenarioResult } from '../result.ts';
import type { Scenario } from '../scenario/schema.ts';

/** Leaves out each repair that is the same on every gpg, once an earlier target has shown that it works. */
export function withoutProvenRepairs(scenarios: readonly Scenario[], earlier: readonly ScenarioResult[]): Scenario[] {
  const passed = new Set(earlier.filter(({ status }) => status === 'pass').map(({ scenario }) => scenario));
  return scenarios.map((scenario) => {
    const { afterFix, ...expect } = scenario.expect;
    return afterFix?.sameOnEveryGpg && passed.has(scenario.name) ? { ...scenario, expect } : scenario;
  });
}
