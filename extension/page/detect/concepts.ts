import { fold, known, patterns } from './learned.ts';
import { MAX_TEXT_LENGTH } from './limits.ts';
import type { Mark } from './marks.ts';
import { matches } from './tree.ts';
import type { Concept } from './words.ts';

/** The concepts that any of the texts mentions. */
export function conceptsIn(...texts: (string | undefined)[]): Concept[] {
  const phrases = texts.flatMap((text) => (text ? toWords(text) : []));
  return patterns.flatMap(([concept, pattern]) => (phrases.some((phrase) => pattern.test(phrase)) ? concept : []));
}

/** The marks that any of the elements bears. */
export function marksOn(...elements: Element[]): Mark[] {
  return (Object.keys(known.marks) as Mark[]).filter((mark) => elements.some((element) => bears(element, mark)));
}

export function bears(element: Element, mark: Mark): boolean {
  return matches(element, known.marks[mark]);
}

export function has<T>(seen: readonly T[], ...wanted: NoInfer<T>[]): boolean {
  return wanted.some((one) => seen.includes(one));
}

function toWords(text: string): string {
  const spaced = text.slice(0, MAX_TEXT_LENGTH).replace(/([a-z])([A-Z\d])|(\d)([a-zA-Z])/g, '$1$3 $2$4');
  return fold(spaced.toLowerCase())
    .replace(/[^\p{L}\p{M}\d]+/gu, ' ')
    .trim();
}
