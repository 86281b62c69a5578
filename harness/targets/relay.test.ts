import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { relay } from './relay.ts';

function race(...names) {
  const runners = {};
  const outcome = { ended: false };
  const results = relay(
    names,
    (name, handOver) =>
      new Promise((finish, fail) => {
        runners[name] = { handOver, finish, fail };
      }),
  );
  results.catch(() => {}).then(() => Object.assign(outcome, { ended: true }));
  const started = async () => {
    await settle();
    return Object.keys(runners).join('');
  };
  return { runners, results, outcome, started };
}

test('each starts at the hand-over or the end of the one before, and the results keep their order', async () => {
  const { runners, results, started } = race('a', 'b', 'c');
  expect(await started()).toBe('a');
  runners.a.finish('A');
  expect(await started()).toBe('ab');
  runners.b.handOver();
  expect(await started()).toBe('abc');
  runners.c.finish('C');
  runners.b.finish('B');
  expect(await results).toEqual(['A', 'B', 'C']);
});

test('a third waits until the first has ended', async () => {
  const { runners, started } = race('a', 'b', 'c');
  await started();
  runners.a.handOver();
  await started();
  runners.b.handOver();
  expect(await started()).toBe('ab');
  runners.a.finish();
  expect(await started()).toBe('abc');
});

test('after a failure none starts, and it is thrown only when the other has cleared up', async () => {
  const { runners, results, outcome, started } = race('a', 'b', 'c');
  await started();
  runners.a.handOver();
  await started();
  runners.b.fail(new Error('interrupted'));
  expect([await started(), outcome.ended]).toEqual(['ab', false]);
  runners.a.finish();
  await expect(results).rejects.toThrow('interrupted');
  expect(await started()).toBe('ab');
});
