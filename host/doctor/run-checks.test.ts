import { expect, test } from 'vitest';
import { resolveSettings } from '../config/resolve.ts';
import { Failure } from '../protocol/problem.ts';
import type { Check } from './check.ts';
import { runChecks } from './run-checks.ts';

const settings = resolveSettings({ HOME: '/nonexistent' }, {});
const fine = async () => ({ summary: 'fine' });
const check = (id: string, run: Check['run'], ...needs: string[]): Check => ({ id, title: id, needs, run });
const statuses = async (checks: Check[], patienceMs?: number) =>
  (await runChecks(checks, { settings, patienceMs })).map(({ status, summary }) => `${status}: ${summary}`);

test('every check that depends on an error is skipped because of the root cause, and a warning holds nothing up', async () => {
  const checks = [
    check('gpg', () => Promise.reject(new Failure({ cause: 'gpg-missing' }))),
    check('agent', fine, 'gpg'),
    check('pinentry', fine, 'agent'),
    check('store', async () => ({ summary: 'odd', problems: [{ cause: 'stray-gpg-file', severity: 'warning' }] })),
    check('git', fine, 'store'),
  ];
  const skip = 'skipped: skipped because the gpg check did not pass';
  expect(await statuses(checks)).toEqual(['found: ', skip, skip, 'found: odd', 'passed: fine']);
});

test("a check that throws is one line that leaves out the error's text, and the others go on", async () => {
  const checks = [check('a', () => Promise.reject(new TypeError('hunter2'))), check('b', fine)];
  expect(await statuses(checks)).toEqual(['crashed: the check failed with TypeError', 'passed: fine']);
});

test('a check that hangs is one line, and is told to end its children', async () => {
  let signal: AbortSignal | undefined;
  const hanging = check('a', (context) => {
    signal = context.signal;
    return new Promise(() => {});
  });
  expect(await statuses([hanging, check('b', fine)], 1)).toEqual([
    expect.stringMatching(/^crashed: .* no answer/),
    'passed: fine',
  ]);
  expect(signal?.aborted).toBe(true);
});

test('independent checks run side by side, and a shared probe runs once', async () => {
  let runs = 0;
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  const probe = () => String(++runs);
  const waiting = check('a', async ({ share }) => released.then(async () => ({ summary: await share(probe) })));
  const releasing = check('b', async ({ share }) => ({ summary: await share(probe).finally(release) }));
  expect(await statuses([waiting, releasing])).toEqual(['passed: 1', 'passed: 1']);
});
