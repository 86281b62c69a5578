import type { Problem } from '../../protocol/problem.ts';
import { askAgent } from './agent.ts';
import type { Survey } from './survey.ts';

interface Card {
  serial: string;
  keygrips: string[];
  /** Nothing if the card does not say. */
  triesLeft: number | undefined;
}

/** Why this card-backed key cannot be used now, if it cannot. No PIN is ever tried. */
export async function cardProblem(survey: Survey, serial: string, keygrip: string): Promise<Problem | undefined> {
  const card = await survey.ask(insertedCard);
  if (card === 'frozen') return { cause: 'gpg-timeout', detail: 'scdaemon does not answer.' };
  if (!card) return { cause: 'card-absent', subject: serial };
  // From 2.3 on, the agent takes any card that has the key.
  if (card.serial !== serial && !card.keygrips.includes(keygrip)) {
    return { cause: 'card-wrong', subject: serial, detail: `Card ${card.serial} is plugged in.` };
  }
  return card.triesLeft === 0 ? { cause: 'card-blocked', subject: card.serial } : undefined;
}

async function insertedCard(survey: Survey): Promise<Card | 'frozen' | undefined> {
  const answers = await askAgent(survey, ['SCD SERIALNO', 'SCD GETATTR CHV-STATUS', 'SCD KEYINFO --list']);
  if (!answers) return 'frozen';
  const [serialAnswer, pinAnswer, keysAnswer] = answers;
  const serial = serialAnswer?.status.find(([keyword]) => keyword === 'SERIALNO')?.[1];
  if (!serial) return undefined;
  // A flag, three maximum lengths, then the tries left for the PIN, the reset code and the admin PIN.
  const counters = pinAnswer?.status[0]?.slice(1).join('+').split('+').filter(Boolean) ?? [];
  return {
    serial,
    keygrips: keysAnswer?.status.map(([, keygrip = '']) => keygrip) ?? [],
    triesLeft: counters.length === 7 ? Number(counters[4]) : undefined,
  };
}
