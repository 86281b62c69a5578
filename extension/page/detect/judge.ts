import { signals } from './learned.ts';
import type { Verdict } from './types.ts';

/** What was seen, by where. Anything but a string stands for a thing that was looked for and not seen. */
export type Evidence = Record<string, readonly unknown[]>;

/** Adds up what the signals make of the evidence, and keeps the reasons. */
export function judge(question: keyof typeof signals, evidence: Evidence): Verdict {
  const reasons = Object.entries(signals[question]).flatMap(([source, worth]) =>
    (evidence[source] ?? []).flatMap((seen) => {
      const points = worth[seen as string];
      return typeof points === 'number' ? [{ signal: `${source}: ${seen}`, points }] : [];
    }),
  );
  return { score: reasons.reduce((sum, { points }) => sum + points, 0), reasons };
}

/** The first of those with the highest score. */
export function best<T extends { score: number }>(candidates: T[]): T | undefined {
  return candidates.toSorted((a, b) => b.score - a.score)[0];
}
