import type { Row } from './suite.ts';

export function markdownTable(rows: readonly Row[]): string {
  const lines = rows.map((row) => {
    const { what, figure, against = '', ratio, target } = row;
    const verdict = `${target ?? ''}${isMissed(row) ? ', **missed**' : ''}`;
    return [what, figure, against, ratio?.toFixed(ratio < 0.1 ? 3 : 2) ?? '', verdict];
  });
  const heading = ['What', 'PassFF', 'Against', 'Ratio', 'Target'];
  return [heading, heading.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function isMissed({ ratio, target }: Row): boolean {
  return ratio !== undefined && target !== undefined && ratio > target;
}

/** The page with a suite's table between its two marks. */
export function withTable(page: string, suite: string, table: string): string {
  const [opening, closing] = [`<!-- bench:${suite} -->\n`, `<!-- /bench:${suite} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`The page has no marks for the suite "${suite}".`);
  return `${page.slice(0, start + opening.length)}${table}\n${page.slice(end)}`;
}
