import type { ScenarioResult } from '../../result.ts';
import { createReport, type Report } from '../report.ts';

export function result(overrides: Partial<ScenarioResult>): ScenarioResult {
  return {
    scenario: 'cancelled',
    title: 'The prompt is cancelled',
    target: 'new',
    status: 'pass',
    steps: [
      { name: 'read', expected: 'cancelled', actual: 'cancelled', reply: { error: { cause: 'cancelled' } } },
      { name: 'doctor', expected: 'ok', actual: 'ok' },
    ],
    findings: [],
    transcript: { exitCode: 2, status: ['ERROR pkdecrypt_failed 83886179'], stderr: 'gpg: Operación cancelada' },
    durationMs: 500,
    ...overrides,
  };
}

/** Every verdict once or more, on two targets that ran and one that could not be had. */
export function mixedReport(): Report {
  const absent = 'far:latest is not on this machine';
  return createReport(
    [
      { name: 'old', gpg: 'gpg (GnuPG) 1.4.23', system: 'Debian 12' },
      { name: 'new', gpg: 'gpg (GnuPG) 2.4.9', system: 'Debian 14' },
      { name: 'far', unavailable: absent },
    ],
    [
      result({ target: 'old', undecidable: true, reason: 'it prints no error status' }),
      result({ target: 'old', scenario: 'card', status: 'skip', reason: 'it has no scdaemon', steps: [] }),
      result({ target: 'old', scenario: 'healthy' }),
      result({}),
      result({
        scenario: 'card',
        status: 'fail',
        reason: 'read: expected card-absent, got cancelled',
        steps: [{ name: 'read', expected: 'card-absent', actual: 'cancelled' }],
      }),
      result({ scenario: 'healthy' }),
      ...['cancelled', 'card', 'healthy'].map((scenario) =>
        result({ target: 'far', scenario, status: 'skip', reason: absent, steps: [] }),
      ),
    ],
    new Date(),
  );
}

/** One failure with this text wherever a scenario's author, a host or gpg can put some. */
export function reportQuoting(text: string): Report {
  const finding = { cause: 'unknown', severity: 'error', check: 'gpg', fixable: false, gpgCode: 0 } as const;
  return createReport(
    [{ name: 'new', gpg: text, system: text }],
    [
      result({
        scenario: text,
        title: text,
        status: 'fail',
        reason: text,
        steps: [{ name: 'read', expected: 'ok', actual: text, reply: { text } }],
        findings: [{ ...finding, message: text, fix: text, commands: [] }],
        transcript: { exitCode: 2, status: [text], stderr: text },
        screenshots: [{ caption: text, png: text }],
      }),
    ],
    new Date(),
  );
}
