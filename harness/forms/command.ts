import { Command, InvalidArgumentError, Option } from 'commander';
import { BROWSER_NAMES, type BrowserName } from '../browser/launch.ts';
import { colorsFor } from '../cli/colors.ts';
import { examples } from '../cli/options.ts';
import { formatReport } from './report.ts';
import { scoreForms } from './score.ts';

/** How many pages must be right, of so many. */
type Minimum = (total: number) => number;

interface Flags {
  browser: BrowserName;
  min?: Minimum;
  explain?: boolean;
  json?: boolean;
}

/** `passff-harness forms`. */
export function formsCommand(): Command {
  return new Command('forms')
    .description('score form filling on a folder of labelled pages, in a real browser with no network')
    .argument('<dir>', 'HTML files whose inputs are labelled data-expect="login", "password" or "any"')
    .addOption(new Option('--browser <name>', 'the browser to fill in').choices(BROWSER_NAMES).default('chromium'))
    .option(
      '--min <pages>',
      'pass with this many pages right, or this share, as in 131 or 98% (default: all)',
      parseMinimum,
    )
    .option('--explain', 'show why each input was chosen on every page, not only the wrong ones')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', examples('forms fixtures/pages/sites --explain', 'forms saved-pages --min 98% --json'))
    .action(async (folder: string, { browser, min, explain = false, json }: Flags) => {
      const report = await scoreForms(folder, { browser });
      const needed = min?.(report.total) ?? report.total;
      const ok = report.right >= needed && report.leaks === 0;
      process.stdout.write(
        json
          ? `${JSON.stringify({ ok, needed, ...report }, null, 2)}\n`
          : formatReport(report, { explain, needed, colors: colorsFor(process.stdout) }),
      );
      process.exitCode = ok ? 0 : 1;
    });
}

export function parseMinimum(text: string): Minimum {
  if (/^\d+$/.test(text)) return () => Number(text);
  const percent = Number(/^(\d+(?:\.\d+)?)%$/.exec(text)?.[1]);
  // Rounded first, or 8.8% of 375 would come to a hair over 33.
  if (percent <= 100) return (total) => Math.ceil(Number(((total * percent) / 100).toFixed(6)));
  throw new InvalidArgumentError('Give a number of pages, such as 131, or a share, such as 98%.');
}
