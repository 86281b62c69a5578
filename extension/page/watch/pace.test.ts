import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MAX_REST_MS, MIN_REST_MS, paced, REST_FACTOR } from './pace.ts';

const MINUTE = 60_000;

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

/** How often work of this cost runs in a minute, on a simulated clock, if it is asked for every 10 ms. */
function runsInAMinute(costMs: number): number {
  const work = vi.fn(() => vi.advanceTimersByTime(costMs));
  const ask = paced(work);
  const start = performance.now();
  while (performance.now() - start < MINUTE) {
    ask();
    vi.advanceTimersByTime(10);
  }
  return work.mock.calls.length;
}

test('cheap work runs a few times a second at most', () => {
  expect(runsInAMinute(0)).toBe(MINUTE / MIN_REST_MS);
});

test.each([20, 100])('work of %i ms takes no more than its share of the time', (costMs) => {
  const share = ((runsInAMinute(costMs) - 1) * costMs) / MINUTE;
  expect(share).toBeLessThanOrEqual(1 / REST_FACTOR);
  expect(share).toBeGreaterThan(0.5 / REST_FACTOR);
});

test('slow work is not put off for long', () => {
  expect(runsInAMinute(1000)).toBe(MINUTE / (1000 + MAX_REST_MS));
});
