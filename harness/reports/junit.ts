import type { ScenarioResult } from '../result.ts';
import { reasonOf } from './grid.ts';
import { type Markup, markup } from './markup.ts';
import { countVerdicts, type Report, verdictOf } from './report.ts';

/** A suite for each target. JUnit has no "cannot tell": such a case passes, and carries the property `undecidable`. */
export function junitReport(report: Report): string {
  const suites = report.targets.map(({ name }) => {
    const results = report.results.filter(({ target }) => target === name);
    return markup`  <testsuite name="${name}" ${totals(results)}>\n${results.map(testCase)}  </testsuite>\n`;
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="passff-harness" ${totals(report.results)}>\n${suites}</testsuites>\n`.source;
}

function totals(results: readonly ScenarioResult[]): Markup {
  const { fail, skip } = countVerdicts(results);
  const time = seconds(results.reduce((sum, { durationMs }) => sum + durationMs, 0));
  return markup`tests="${results.length}" failures="${fail}" errors="0" skipped="${skip}" time="${time}"`;
}

function testCase(result: ScenarioResult): Markup {
  const reason = reasonOf(result);
  const steps = result.steps.map(({ name, expected, actual }) => `${name}: expected ${expected}, got ${actual}`);
  const evidence = [result.title, ...steps, ...(result.transcript?.status ?? [])].join('\n');
  const body = {
    pass: undefined,
    undecidable: markup`<properties><property name="undecidable" value="${reason}"/></properties>`,
    fail: markup`<failure message="${reason}">${evidence}</failure>`,
    skip: markup`<skipped message="${reason}"/>`,
  }[verdictOf(result)];
  const time = seconds(result.durationMs);
  return markup`    <testcase classname="${result.target}" name="${result.scenario}" time="${time}">${body}</testcase>\n`;
}

function seconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}
