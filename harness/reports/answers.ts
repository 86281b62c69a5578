import type { ScenarioResult, Step } from '../result.ts';

/** The host's most telling answer: a wrong one, else a cause, else `ok`. Empty if the host was not asked. */
export function hostAnswer({ steps }: ScenarioResult): string {
  const asked = steps.filter(({ name }) => !/\b(doctor|fix|gpg)\b/.test(name));
  const named = asked.filter(({ name }) => name !== 'classic');
  const step = asked.find(isWrong) ?? named.find(({ actual }) => actual !== 'ok') ?? asked[0];
  if (!step) return '';
  return step.name === 'read' || step.actual === 'ok' ? step.actual : `${step.name}: ${step.actual}`;
}

/** Empty if the doctor was not asked. */
export function doctorFinding({ steps }: ScenarioResult): string {
  const step = steps.find(({ name }) => name === 'doctor');
  return step ? step.actual || 'nothing' : '';
}

export function isWrong({ expected, actual }: Step): boolean {
  return expected !== actual;
}
