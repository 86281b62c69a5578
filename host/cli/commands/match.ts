import { prose } from '../../doctor/report/look.ts';
import type { MatchLevel } from '../../protocol/messages.ts';
import { printable } from '../../protocol/text/printable.ts';
import { runOperation } from '../../server/operations/run.ts';
import { Session } from '../../server/session.ts';
import { printJson } from '../print-json.ts';
import { lookOf } from '../terminal.ts';

const WHEN_FILLED: Record<MatchLevel, string> = {
  host: 'filled on a pick, or automatically if you turned that on',
  site: 'filled on a pick',
  name: "filled on a pick, after a warning unless the entry's own URL fits",
};

export async function matchCommand(address: string, { json }: { json?: boolean }): Promise<void> {
  const url = address.includes('://') ? address : `https://${address}`;
  const result = await runOperation('match', { url, explain: true }, new Session(process.env));
  if (json) {
    printJson(result);
    return;
  }
  const look = lookOf(process.stdout);
  for (const { name, level, reasons = [] } of result.matches) {
    console.log(`${look.colors.bold(printable(name))}  ${look.colors.dim(`${level}: ${WHEN_FILLED[level]}`)}`);
    for (const line of prose(reasons.join('\n'), look, 2)) console.log(`  ${line}`);
  }
}
