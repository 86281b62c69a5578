import type { ScenarioResult, Step } from '../result.ts';

/** The host's most telling answer: a wrong one, else a cause, else `ok`. Empty if the host was not asked. */
export function hostAnswer({ steps }: ScenarioResult): string {
  const asked = steps.filter(({ name }) => !/\b(doctor|fix|explain|language)\b/.test(name));
  const named = asked.filter(({ name }) => name !== 'classic');
  const step = asked.find(isWrong) ?? named.find(({ actual }) => actual !== 'ok') ?? asked[0];
  if (!step) return '';
  return ['read', 'classic'].includes(step.name) || step.actual === 'ok' ? step.actual : `${step.name}: ${step.actual}`;
}

/** Empty if the doctor was not asked. */
export function doctorFinding({ steps }: ScenarioResult): string {
  return steps.find(({ name }) => name === 'doctor')?.actual ?? '';
}

export function isWrong({ expected, actual }: Step): boolean {
  return expected !== actual;
}
