import { MARKS } from './marks.ts';
import { SIGNALS } from './signals.ts';
import { WORDS } from './words.ts';

/** All that detection knows about pages, as plain data that fits in a message. */
export const KNOWLEDGE = { words: WORDS, marks: MARKS, signals: SIGNALS };

export type Knowledge = typeof KNOWLEDGE;
