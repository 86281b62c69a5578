import { VERSION } from '../../host/protocol/identity.ts';
import type { ScenarioResult } from '../result.ts';

export interface TargetInfo {
  name: string;
  /** The first line of `gpg --version`. */
  gpg?: string;
  system?: string;
  /** Why no scenario ran there. */
  unavailable?: string;
}

/** A result's status, with the passes that answered `unknown` set apart. */
export type Verdict = 'pass' | 'undecidable' | 'fail' | 'skip';

/** What `--json` prints, and what every other report is made from. */
export interface Report {
  ok: boolean;
  version: string;
  startedAt: string;
  durationMs: number;
  summary: Record<Verdict, number>;
  targets: TargetInfo[];
  results: ScenarioResult[];
}

export const VERDICTS = {
  pass: { mark: '✓', label: 'pass', counted: 'passed', meaning: 'every answer is the expected one' },
  undecidable: {
    mark: '?',
    label: 'cannot tell',
    counted: 'undecidable',
    meaning: 'this gpg gives no way to tell the cause, and the answer is "unknown", never a wrong cause',
  },
  fail: { mark: '✗', label: 'fail', counted: 'failed', meaning: 'an answer differs from the expected one' },
  skip: { mark: '–', label: 'skip', counted: 'skipped', meaning: 'the scenario did not run there' },
} as const satisfies Record<Verdict, object>;

export const VERDICT_IDS = Object.keys(VERDICTS) as Verdict[];

export function createReport(targets: TargetInfo[], results: ScenarioResult[], started: Date): Report {
  const summary = countVerdicts(results);
  return {
    ok: summary.fail === 0,
    version: VERSION,
    startedAt: started.toISOString(),
    durationMs: Date.now() - started.getTime(),
    summary,
    targets,
    results,
  };
}

export function verdictOf({ status, undecidable }: ScenarioResult): Verdict {
  return status === 'pass' && undecidable ? 'undecidable' : status;
}

export function countVerdicts(results: readonly ScenarioResult[]): Record<Verdict, number> {
  const counts = { pass: 0, undecidable: 0, fail: 0, skip: 0 };
  for (const result of results) counts[verdictOf(result)] += 1;
  return counts;
}

/** Such as "70 passed, 2 skipped". */
export function describeCounts(counts: Record<Verdict, number>): string {
  const shown = VERDICT_IDS.filter((verdict) => verdict === 'pass' || counts[verdict] > 0);
  return shown.map((verdict) => `${counts[verdict]} ${VERDICTS[verdict].counted}`).join(', ');
}

export function describeDuration(ms: number): string {
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
