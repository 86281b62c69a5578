import type { Knowledge } from './knowledge.ts';
import type { Concept } from './words.ts';

export let known: Knowledge;
export let patterns: [Concept, RegExp][];

/**
 * Hands the engine its words, marks and signals, before anything is detected. They are not imported, so that the
 * content script, which every frame loads, can leave them out and ask for them only where there are inputs.
 */
export function learn(knowledge: Knowledge): void {
  known = knowledge;
  patterns = Object.entries(knowledge.words).map(([concept, words]) => [
    concept as Concept,
    RegExp(fold(words.join('|'))),
  ]);
}

/** Drops accents, from the words and from a page's text alike. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('ı', 'i');
}
