import { fold, patterns } from './learned.ts';
import { MAX_TEXT_LENGTH } from './limits.ts';
import type { Concept } from './words.ts';

/** The concepts that any of the texts mentions. */
export function conceptsIn(...texts: (string | null | undefined)[]): Concept[] {
  const phrases = texts.flatMap((text) => (text ? [toWords(text)] : []));
  return patterns
    .filter(([concept, pattern]) =>
      // A "one-time password" is no password.
      phrases.some((phrase) => pattern.test(concept === 'password' ? phrase.replace(/one time \w+/, '') : phrase)),
    )
    .map(([concept]) => concept);
}

export function hasAny(seen: readonly string[], ...wanted: Concept[]): boolean {
  return wanted.some((concept) => seen.includes(concept));
}

function toWords(text: string): string {
  const spaced = text.slice(0, MAX_TEXT_LENGTH).replace(/([a-z])([A-Z\d])|(\d)([a-zA-Z])/g, '$1$3 $2$4');
  return fold(spaced.toLowerCase())
    .replace(/[^\p{L}\p{M}\d]+/gu, ' ')
    .trim();
}
