import { type NearMiss, nearMisses, whyNotSuggested } from '../../doctor/explain/near-misses.ts';
import { count, type Look, prose } from '../../doctor/report/look.ts';
import { parseSite } from '../../match/site.ts';
import type { Match, MatchLevel } from '../../protocol/messages.ts';
import { Failure } from '../../protocol/problem.ts';
import { printable } from '../../protocol/text/printable.ts';
import { runOperation } from '../../server/operations/run.ts';
import { Session } from '../../server/session.ts';
import { checkName } from '../../store/names.ts';
import { UsageError } from '../exit.ts';
import { printJson } from '../print-json.ts';
import { lookOf, progressLine } from '../terminal.ts';

interface MatchOptions {
  index?: boolean;
  json?: boolean;
}

const WHEN_FILLED: Record<MatchLevel, string> = {
  host: 'filled on a pick, or automatically if you turned that on',
  site: 'filled on a pick',
  name: "filled on a pick, after a warning unless the entry's own URL fits",
};

const MISSES_SHOWN = 10;

export async function matchCommand(url: string, entry: string | undefined, options: MatchOptions): Promise<void> {
  const page = parseSite(url);
  if (!page) throw new UsageError('entries are suggested only on a web address, such as https://shop.example/login');
  const session = new Session(process.env);
  const { names } = await (await session.vault()).backend.list({});
  const wanted = entry === undefined ? undefined : checkName(entry);
  if (wanted !== undefined && !names.includes(wanted)) throw new Failure({ cause: 'entry-missing', subject: wanted });
  if (options.index) await openIndex(session);

  const { matches } = await runOperation('match', { url, explain: true }, session);
  const suggested = new Set(matches.map(({ name }) => name));
  const others = (wanted === undefined ? names : [wanted]).filter((name) => !suggested.has(name));
  const misses =
    wanted === undefined
      ? nearMisses(others, page).slice(0, MISSES_SHOWN)
      : others.map((name) => ({ name, reason: whyNotSuggested(name, page) }));
  if (options.json) {
    printJson({ matches, misses });
    return;
  }

  const look = lookOf(process.stdout);
  const inside = options.index
    ? 'or give it a "url:" line'
    : 'or give it a "url:" line and turn on the URL index. "--index" shows the result';
  const advice = `To have an entry suggested here, put ${page.domain} in its name or its folder's, ${inside}.`;
  const paragraphs = [
    [`Suggested on ${page.host}: ${matches.length} of ${count(names.length, 'entry', 'entries')}`],
    matches.flatMap((match) => matchLines(match, look)),
    misses.flatMap((miss) => missLines(miss, look)),
    misses.length > 0 || matches.length === 0 ? prose(advice, look) : [],
  ];
  console.log(paragraphs.flatMap((lines) => lines.join('\n') || []).join('\n\n'));
}

async function openIndex(session: Session): Promise<void> {
  const progress = progressLine(process.stderr);
  const onProgress = (done: number, total: number): void => progress.show('URL index', done, total);
  const { warnings } = await runOperation('index', {}, session, { onProgress }).finally(progress.clear);
  for (const { message } of warnings) console.error(prose(message, lookOf(process.stderr)).join('\n'));
}

function matchLines({ name, level, reasons = [] }: Match, look: Look): string[] {
  const { green, bold, dim } = look.colors;
  return [
    `${green('✓')} ${bold(printable(name))}  ${dim(`${level}: ${WHEN_FILLED[level]}`)}`,
    ...indented(reasons, look),
  ];
}

function missLines({ name, reason }: NearMiss, look: Look): string[] {
  const { red, bold, dim } = look.colors;
  return [`${red('✗')} ${bold(printable(name))}  ${dim('not suggested')}`, ...indented([reason], look)];
}

function indented(reasons: readonly string[], look: Look): string[] {
  return reasons.flatMap((reason) => prose(reason, look, 4)).map((line) => `    ${line}`);
}
