import { conceptsIn, has, marksOn } from './concepts.ts';
import { judge } from './judge.ts';
import { MAX_LABEL_LENGTH } from './limits.ts';
import { textWithin } from './text.ts';
import { attributes } from './tree.ts';
import type { Concept } from './words.ts';

export interface Button {
  element: HTMLElement;
  says: Concept[];
  /** How much it looks like the button that sends its form. */
  score: number;
}

/** Describes a control that might send a form. "Show", "Cancel" and "Sign in with…" do not. */
export function describeButton(element: HTMLElement): Button | undefined {
  const [alt, source = ''] = attributes(element.querySelector('img') ?? element, 'alt', 'src');
  const [value, ...titles] = attributes(element, 'value', 'aria-label', 'title');
  const text = textWithin(element) || value || '';
  const shown = conceptsIn(text, alt, ...titles);
  // Class names are often shared between buttons, so they count only where the caption says too little.
  const coded = has(shown, 'signIn', 'signUp', 'recover', 'newsletter', 'search')
    ? []
    : conceptsIn(...attributes(element, 'name', 'id', 'class'), source.split('/').at(-1));
  const says = [...new Set([...shown, ...coded])];
  const { score } = judge('button', { mark: marksOn(element), says, shown });
  return score > 0 && text.length <= MAX_LABEL_LENGTH ? { element, says, score } : undefined;
}
