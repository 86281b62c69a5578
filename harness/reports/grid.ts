import type { ScenarioResult } from '../result.ts';
import { type Report, type TargetInfo, type Verdict, verdictOf } from './report.ts';

export interface Grid {
  /** The targets that could be had. */
  columns: TargetInfo[];
  rows: Row[];
}

export interface Row {
  scenario: string;
  title: string;
  cells: (ScenarioResult | undefined)[];
}

/** Results that share a verdict and a reason, so that the reason is given once. */
export interface Remark {
  reason: string;
  targets: string[];
  scenarios: string[];
}

export function gridOf({ targets, results }: Report): Grid {
  const columns = targets.filter(({ unavailable }) => !unavailable);
  const rows = new Map<string, Row>();
  for (const result of results) {
    const column = columns.findIndex(({ name }) => name === result.target);
    if (column < 0) continue;
    const { scenario, title } = result;
    const row = rows.get(scenario) ?? { scenario, title, cells: columns.map(() => undefined) };
    row.cells[column] = result;
    rows.set(scenario, row);
  }
  return { columns, rows: [...rows.values()] };
}

export function remarksOf({ rows }: Grid, verdict: Verdict): Remark[] {
  const remarks = new Map<string, Remark>();
  for (const { scenario, cells } of rows) {
    const results = cells.filter((cell) => cell !== undefined).filter((cell) => verdictOf(cell) === verdict);
    for (const reason of new Set(results.map(reasonOf))) {
      const targets = results.filter((result) => reasonOf(result) === reason).map(({ target }) => target);
      const key = JSON.stringify([reason, targets]);
      const remark = remarks.get(key) ?? { reason, targets, scenarios: [] };
      remark.scenarios.push(scenario);
      remarks.set(key, remark);
    }
  }
  return [...remarks.values()];
}

export function reasonOf({ reason }: ScenarioResult): string {
  return reason ?? 'no reason was given';
}
