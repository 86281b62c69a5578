import { expect, test } from 'vitest';
import { defineScenario, loadScenarios } from '../scenario/load.ts';
import { withoutProvenRepairs } from './repair-once.ts';

const isRepaired = (name, ...statuses) => {
  const earlier = statuses.map((status) => ({ scenario: name, status }));
  const [whole] = loadScenarios([name]);
  const [next] = withoutProvenRepairs([whole], [...earlier, { scenario: 'another', status: 'pass' }]);
  expect({ ...next.expect, afterFix: whole.expect.afterFix }).toEqual(whole.expect);
  return 'afterFix' in next.expect;
};

test('a repair that is the same on every gpg is tried until it has passed once', () => {
  expect(isRepaired('manifest-not-json')).toBe(true);
  expect(isRepaired('manifest-not-json', 'skip', 'fail')).toBe(true);
  expect(isRepaired('manifest-not-json', 'skip', 'pass')).toBe(false);
});

test('any other repair is tried on every target', () => {
  expect(isRepaired('agent-outdated', 'pass')).toBe(true);
});

test('a scenario that would be left with nothing to check is refused', () => {
  expect(() => defineScenario({ expect: { afterFix: { sameOnEveryGpg: true, read: 'ok' } } })).toThrow(
    'must also expect something before the fix',
  );
});
