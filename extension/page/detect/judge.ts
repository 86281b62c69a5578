import type { Described } from './inputs.ts';
import type { Knowledge } from './knowledge.ts';
import { known } from './learned.ts';
import type { Field, Verdict } from './types.ts';

/** What was seen, by where. Anything but a string stands for a thing that was looked for and not seen. */
export type Evidence = Record<string, readonly unknown[]>;

/** Adds up what the signals make of the evidence, and keeps the reasons. */
export function judge(question: keyof Knowledge['signals'], evidence: object): Verdict {
  const reasons = Object.entries(known.signals[question]).flatMap(([source, worth]) =>
    ((evidence as Evidence)[source] ?? []).flatMap((seen) => {
      const points = worth[seen as string];
      return typeof points === 'number' ? { signal: `${source}: ${seen}`, points } : [];
    }),
  );
  return { score: reasons.reduce((sum, { points }) => sum + points, 0), reasons };
}

/** How well an input suits a role. */
export function judgeField(role: 'login' | 'password' | 'code', described: Described, more?: Evidence): Field {
  return { input: described.input, role, ...judge(role, { ...described, ...more }) };
}

/** The first of those with the highest score. */
export function best<T extends { score: number }>(candidates: T[]): T | undefined {
  return candidates.toSorted(byScore)[0];
}

export function byScore(a: { score: number }, b: { score: number }): number {
  return b.score - a.score;
}
