import type { Explanation } from './problem.ts';

export type Severity = 'error' | 'warning' | 'info';

export interface Finding extends Explanation {
  severity: Severity;
  /** The id of the check that found it. */
  check: string;
  /** Whether `passff doctor --fix` can mend it. */
  fixable: boolean;
}

export interface CheckSummary {
  id: string;
  title: string;
  /** `found`: it has findings. `crashed`: the check itself threw or hung. */
  status: 'passed' | 'found' | 'skipped' | 'crashed';
  /** What is fine, or why the check was skipped or crashed. */
  summary: string;
}

/** What `passff doctor --json` prints. */
export interface DoctorReport {
  /** No finding is an error. */
  ok: boolean;
  findings: Finding[];
  checks: CheckSummary[];
}
