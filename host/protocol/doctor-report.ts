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

/** How one host sees things. The doctor compares that of a host that a browser started with its own. */
export interface HostView {
  /** Null when there is none. */
  gpg: string | null;
  gnupgHome: string;
  stores: string[];
  /** PASSWORD_STORE_KEY and PASSWORD_STORE_SIGNING_KEY. */
  recipients: string[];
  signingKeys: string[];
  /** DISPLAY and the other variables that a pinentry needs. */
  session: Record<string, string>;
}
