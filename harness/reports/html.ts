import type { ScenarioResult } from '../result.ts';
import { doctorFinding, hostAnswer } from './answers.ts';
import { type Grid, gridOf, type Row } from './grid.ts';
import { resultPanel } from './html-panel.ts';
import { STYLE } from './html-style.ts';
import { Markup, markup } from './markup.ts';
import {
  countVerdicts,
  describeCounts,
  describeDuration,
  type Report,
  type TargetInfo,
  VERDICT_IDS,
  VERDICTS,
  verdictOf,
} from './report.ts';

/** One page that needs no other file and no script. A cell opens what gpg, the host and the doctor said. */
export function htmlReport(report: Report): string {
  const grid = gridOf(report);
  const when = `${report.startedAt.slice(0, 16).replace('T', ' ')} UTC`;
  const panels = grid.rows.map(({ cells }, row) =>
    cells.map((cell, column) => cell && resultPanel(cell, panelId(row, column))),
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${describeCounts(report.summary)} · PassFF harness</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<main>
<header>
<p class="quiet">PassFF harness ${report.version} · ${when} · ${describeDuration(report.durationMs)}</p>
<h1>${headline(report, grid)}</h1>
</header>
<ul class="totals">${VERDICT_IDS.map((verdict) => {
    const { mark, counted, meaning } = VERDICTS[verdict];
    return markup`<li class="${verdict}"><strong>${report.summary[verdict]}</strong>
<span class="badge">${mark} ${counted}</span><span class="quiet">${meaning}</span></li>`;
  })}</ul>
<h2>Targets</h2>
<table class="targets">${report.targets.map((target) => targetRow(target, report.results))}</table>
${grid.rows.length > 0 && scenarioTable(grid)}
</main>
${panels}
</body>
</html>
`.source;
}

function headline({ summary }: Report, { rows, columns }: Grid): string {
  if (columns.length === 0) return 'No target could be had';
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const outcome = summary.fail > 0 ? counted(summary.fail, 'failure') : 'no failure';
  return `${counted(rows.length, 'scenario')} on ${counted(columns.length, 'target')}, ${outcome}`;
}

function targetRow({ name, gpg, system, unavailable }: TargetInfo, results: ScenarioResult[]): Markup {
  const counts = countVerdicts(results.filter(({ target }) => target === name));
  const bar = VERDICT_IDS.filter((verdict) => counts[verdict] > 0).map(
    (verdict) => markup`<i class="${verdict}" style="flex:${counts[verdict]}"></i>`,
  );
  const about = unavailable ? `Did not run: ${unavailable}` : [gpg, system].filter(Boolean).join(' on ');
  return markup`<tr><th scope="row">${name}</th><td class="quiet">${about}</td>
<td><span class="bar">${bar}</span></td><td>${describeCounts(counts)}</td></tr>\n`;
}

function scenarioTable({ columns, rows }: Grid): Markup {
  return markup`<div class="heading"><h2>Scenarios</h2>
<label><input type="checkbox" id="notable"> Hide those that pass everywhere</label></div>
<table class="grid">
<thead><tr><th scope="col">Scenario</th><th scope="col" class="answer">Host's answer</th>
<th scope="col" class="answer">Doctor's finding</th>
${columns.map(({ name }) => markup`<th scope="col" class="cell">${name}</th>`)}</tr></thead>
<tbody>${rows.map(scenarioRow)}</tbody>
</table>`;
}

function scenarioRow({ scenario, title, cells }: Row, row: number): Markup {
  const results = cells.filter((cell) => cell !== undefined);
  const passes = results.filter((result) => verdictOf(result) === 'pass');
  const typical = passes.at(-1) ?? results.find(({ steps }) => steps.length > 0);
  const buttons = cells.map((cell, column) => {
    if (!cell) return markup`<td></td>`;
    const verdict = verdictOf(cell);
    const label = `${scenario} on ${cell.target}: ${VERDICTS[verdict].label}`;
    return markup`<td class="cell"><button type="button" class="${verdict}" popovertarget="${panelId(row, column)}"
aria-label="${label}" title="${cell.reason ?? label}">${VERDICTS[verdict].mark}</button></td>`;
  });
  return markup`<tr class="${passes.length === results.length ? 'plain' : 'notable'}">
<th scope="row">${scenario}<span class="quiet">${title}</span></th>
<td class="answer"><code>${typical && hostAnswer(typical)}</code></td>
<td class="answer"><code>${typical && doctorFinding(typical)}</code></td>${buttons}</tr>\n`;
}

function panelId(row: number, column: number): string {
  return `result-${row}-${column}`;
}
