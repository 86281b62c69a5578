import type { DoctorReport, Finding } from '../../protocol/doctor-report.ts';
import { explain } from '../../protocol/problem.ts';
import type { CheckOutcome } from '../run-checks.ts';

export function toReport(outcomes: readonly CheckOutcome[]): DoctorReport {
  const findings = outcomes.flatMap(({ id, problems }) =>
    problems.map(
      ({ severity, repair, ...problem }): Finding => ({
        ...explain(problem),
        severity,
        check: id,
        fixable: Boolean(repair?.length),
      }),
    ),
  );
  return {
    ok: findings.every(({ severity }) => severity !== 'error'),
    findings,
    checks: outcomes.map(({ id, title, status, summary }) => ({ id, title, status, summary })),
  };
}
