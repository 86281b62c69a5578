import type { Environment } from '../config/settings.ts';
import { printable, printableLines } from '../protocol/text/printable.ts';
import { applyStep } from '../repair/apply.ts';
import type { RepairStep } from '../repair/step.ts';
import type { RatedProblem } from './check.ts';
import type { Examination } from './examine.ts';
import type { Look } from './report/look.ts';
import { renderStep } from './report/step.ts';
import { renderOutcomes } from './report/terminal.ts';
import type { CheckOutcome } from './run-checks.ts';

export interface Dialogue {
  look: Look;
  say(text: string): void;
  confirm(question: string): Promise<boolean>;
}

/** Ends repairs that undo each other. */
const MOST_ROUNDS = 20;

/** Repairs in rounds, since one fault hides the next, and gives the last examination. Each repair is offered once. */
export async function mend(examine: () => Promise<Examination>, dialogue: Dialogue): Promise<Examination> {
  const offered = new Set<string>();
  let examination = await examine();
  for (let round = 0; round < MOST_ROUNDS; round += 1) {
    if (!(await mendRound(examination, offered, dialogue))) break;
    examination = await examine();
  }
  return examination;
}

/** Whether anything may have changed. */
async function mendRound({ outcomes, env }: Examination, offered: Set<string>, dialogue: Dialogue): Promise<boolean> {
  const touched = new Set<string>();
  let changed = false;
  for (const outcome of outcomes) {
    for (const problem of outcome.problems) {
      const steps = problem.repair ?? [];
      const key = JSON.stringify([outcome.id, problem.cause, problem.subject]);
      // A repair was worked out from what its files held before this round.
      const isStale = steps.flatMap(filesOf).some((file) => touched.has(file));
      if (steps.length === 0 || offered.has(key) || isStale) continue;
      offered.add(key);
      if (!(await offer(outcome, problem, env, dialogue))) continue;
      changed = true;
      for (const file of steps.flatMap(filesOf)) touched.add(file);
    }
  }
  return changed;
}

async function offer(
  outcome: CheckOutcome,
  problem: RatedProblem,
  env: Environment,
  { look, say, confirm }: Dialogue,
): Promise<boolean> {
  const steps = problem.repair ?? [];
  try {
    const changes = steps.flatMap((step) => renderStep(step, look));
    if (changes.length === 0) return false;
    say([renderOutcomes([{ ...outcome, problems: [problem] }], look), '', ...changes, ''].join('\n'));
    if (!(await confirm('Make this change?'))) {
      say('Left as it is.\n');
      return false;
    }
    for (const step of steps) {
      const backup = await applyStep(step, env);
      if (backup) say(`The old file is kept as ${printable(backup)}`);
    }
    say('Done.\n');
  } catch (error) {
    say(`${look.colors.red('That repair failed:')} ${printableLines((error as Error).message)}\n`);
  }
  return true;
}

function filesOf(step: RepairStep): string[] {
  if (step.kind === 'write') return [step.file];
  return step.kind === 'rename' ? [step.from, step.to] : [];
}
