import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { htmlReport } from './html.ts';
import { junitReport } from './junit.ts';
import { markdownReport } from './markdown.ts';
import type { Report } from './report.ts';

const FORMATS = { html: htmlReport, junit: junitReport, markdown: markdownReport };

/** Where to write each kind of report, if at all. */
export type ReportFiles = Partial<Record<keyof typeof FORMATS, string>>;

export async function writeReports(report: Report, files: ReportFiles): Promise<void> {
  for (const [format, render] of Object.entries(FORMATS)) {
    const file = files[format as keyof typeof FORMATS];
    if (file === undefined) continue;
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, render(report));
  }
}
