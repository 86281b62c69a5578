import type { Colors } from 'picocolors/types';
import type { Verdict } from '../../extension/page/detect/types.ts';
import { printable } from '../../host/protocol/text/printable.ts';
import type { FormFinding, FormsReport, PageResult } from './result.ts';

interface Style {
  explain: boolean;
  /** How many pages must be right. */
  needed: number;
  colors: Colors;
}

/** The wrong pages with the reasons for each choice, or every page with `explain`, and then the score. */
export function formatReport(report: FormsReport, { explain, needed, colors }: Style): string {
  const { browser, total, right, leaks, results } = report;
  const shown = results.filter(({ status }) => explain || status === 'fail');
  const share = ((100 * right) / total).toFixed(1);
  const summary = [
    `${right} of ${total} ${total === 1 ? 'page' : 'pages'} right (${share}%) in ${browser}.`,
    ...(right < needed ? [colors.red(`At least ${needed} must be.`)] : []),
    ...(leaks > 0 ? [colors.red(`On ${leaks} the password went into a text input.`)] : []),
  ];
  return [...shown.flatMap((result) => [...pageLines(result, colors), '']), summary.join(' '), ''].join('\n');
}

function pageLines({ page, status, reason, mistakes, forms }: PageResult, colors: Colors): string[] {
  const lines = [
    ...(reason ? [`not scored: ${reason}`] : []),
    ...mistakes.map(
      ({ input, expected, actual }) => `${input} holds ${noun(actual)}, but should hold ${noun(expected)}`,
    ),
    ...(forms.length === 0 && !reason ? ['no form has a use for an entry'] : []),
    ...forms.flatMap(formLines),
  ];
  const mark = status === 'pass' ? colors.green('✓') : colors.red('✗');
  return [`${mark} ${printable(page)}`, ...lines.map((line) => `  ${printable(line)}`)];
}

function formLines(form: FormFinding, index: number): string[] {
  return [
    `${index === 0 ? 'chose' : 'passed over'} a ${form.purpose} form: ${why(form)}`,
    ...form.fields.map((field) => `  ${field.role} ${field.input}: ${why(field)}`),
  ];
}

function why({ score, reasons }: Verdict): string {
  const parts = reasons.map(({ signal, points }) => `${signal} ${points > 0 ? '+' : ''}${points}`);
  const total = String(Number(score.toFixed(2)));
  return parts.length > 0 ? `${total} (${parts.join(', ')})` : total;
}

function noun(value: string): string {
  return value === 'nothing' ? value : `the ${value}`;
}
