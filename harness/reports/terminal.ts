import type { Colors } from 'picocolors/types';
import { printable, printableLines } from '../../host/protocol/text/printable.ts';
import type { ScenarioResult } from '../result.ts';
import { doctorFinding, hostAnswer } from './answers.ts';
import { type Grid, gridOf, remarksOf } from './grid.ts';
import { describeCounts, describeDuration, type Report, VERDICTS, type Verdict, verdictOf } from './report.ts';
import { type Cell, textTable } from './text-table.ts';

const COLOURS = { pass: 'green', undecidable: 'yellow', fail: 'red', skip: 'dim' } as const;

const HEADINGS = { skip: 'Skipped', undecidable: 'This gpg cannot tell', fail: 'Failed' } as const;

/** The answers for one target, or the grid for several; then the reason of everything that is not a plain pass. */
export function terminalReport(report: Report, colors: Colors): string {
  const grid = gridOf(report);
  const targets = report.targets.map(({ name, gpg, system, unavailable }) => [
    { text: name, paint: colors.bold },
    unavailable ? `did not run: ${unavailable}` : [gpg, system].filter(Boolean).join(' on '),
  ]);
  const paintSummary = report.ok ? colors.green : colors.red;
  const sections = [
    grid.columns.length === 1 ? answerTable(grid, colors) : gridTable(grid, colors),
    textTable(targets),
    ...(['skip', 'undecidable', 'fail'] as const).map((verdict) => remarks(grid, verdict, colors)),
    `${paintSummary(describeCounts(report.summary))} in ${describeDuration(report.durationMs)}`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

export function verdictCell(verdict: Verdict, colors: Colors, text = `${VERDICTS[verdict].label}`): Required<Cell> {
  return { text: `${VERDICTS[verdict].mark} ${text}`.trimEnd(), paint: colors[COLOURS[verdict]] };
}

function answerTable({ rows }: Grid, colors: Colors): string {
  const results = rows.flatMap(({ cells }) => cells.filter((cell): cell is ScenarioResult => cell !== undefined));
  return textTable([
    ['Scenario', "Host's answer", "Doctor's finding", 'Verdict'].map((text) => ({ text, paint: colors.bold })),
    ...results.map((result) => [
      result.scenario,
      hostAnswer(result),
      doctorFinding(result),
      verdictCell(verdictOf(result), colors),
    ]),
  ]);
}

function gridTable({ columns, rows }: Grid, colors: Colors): string {
  if (columns.length === 0) return '';
  const header = ['Scenario', ...columns.map(({ name }) => name.replace(/^gpg-(?=\d)/, ''))];
  return textTable([
    header.map((text) => ({ text, paint: colors.bold })),
    ...rows.map(({ scenario, cells }) => [
      scenario,
      ...cells.map((cell) => (cell ? verdictCell(verdictOf(cell), colors, '') : '')),
    ]),
  ]);
}

function remarks(grid: Grid, verdict: keyof typeof HEADINGS, colors: Colors): string {
  const lines = remarksOf(grid, verdict).flatMap(({ scenarios, targets, reason }) => [
    `  ${printable(scenarios.join(', '))}${grid.columns.length > 1 ? colors.dim(` on ${targets.join(', ')}`) : ''}`,
    printableLines(reason).replace(/^/gm, '    '),
  ]);
  if (lines.length === 0) return '';
  const { text, paint } = verdictCell(verdict, colors, HEADINGS[verdict]);
  return [paint(text), ...lines].join('\n');
}
