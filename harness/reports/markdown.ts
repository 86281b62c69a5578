import { printable } from '../../host/protocol/text/printable.ts';
import type { ScenarioResult } from '../result.ts';
import { doctorFinding, hostAnswer } from './answers.ts';
import { type Grid, gridOf, remarksOf } from './grid.ts';
import { countVerdicts, describeCounts, type Report, VERDICT_IDS, VERDICTS, verdictOf } from './report.ts';

const HEADINGS = { fail: 'Failures', undecidable: 'Where gpg cannot tell', skip: 'Skips' } as const;

/** Holds no time or date, so that two runs with the same outcome give the same text. */
export function markdownReport(report: Report): string {
  const grid = gridOf(report);
  const sections = [
    '## Targets',
    targetTable(report),
    ...(grid.rows.length > 0 ? ['## Scenarios', legend(), scenarioTable(grid)] : []),
    ...(['fail', 'undecidable', 'skip'] as const).flatMap((verdict) => remarkSection(grid, verdict)),
  ];
  return `${sections.join('\n\n')}\n`;
}

function targetTable({ targets, results }: Report): string {
  return table(
    ['Target', 'gpg', 'System', 'Result'],
    targets.map(({ name, gpg = '', system = '', unavailable }) => {
      const counts = countVerdicts(results.filter(({ target }) => target === name));
      return [name, gpg, system, unavailable ? `Untested: ${unavailable}` : describeCounts(counts)];
    }),
  );
}

function legend(): string {
  return VERDICT_IDS.map((verdict) => `- ${VERDICTS[verdict].mark} ${VERDICTS[verdict].meaning}`).join('\n');
}

function scenarioTable({ columns, rows }: Grid): string {
  const mark = (cell: ScenarioResult | undefined): string => (cell ? VERDICTS[verdictOf(cell)].mark : '');
  if (columns.length > 1) {
    return table(
      ['Scenario', ...columns.map(({ name }) => name)],
      rows.map(({ scenario, cells }) => [scenario, ...cells.map(mark)]),
    );
  }
  return table(
    ['Scenario', "Host's answer", "Doctor's finding", 'Verdict'],
    rows.map(({ scenario, cells: [cell] }) => [
      scenario,
      ...(cell ? [hostAnswer(cell), doctorFinding(cell), mark(cell)] : []),
    ]),
  );
}

function remarkSection(grid: Grid, verdict: keyof typeof HEADINGS): string[] {
  const rows = remarksOf(grid, verdict).map(({ scenarios, targets, reason }) => [
    scenarios.join(', '),
    targets.join(', '),
    reason,
  ]);
  return rows.length > 0 ? [`## ${HEADINGS[verdict]}`, table(['Scenarios', 'Targets', 'Reason'], rows)] : [];
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(plainText).join(' | ')} |`;
  return [line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n');
}

function plainText(text: string): string {
  return printable(text.replace(/\s*\n\s*/g, ' ')).replace(/[\\`*_[\]<>|&~$]/g, '\\$&');
}
