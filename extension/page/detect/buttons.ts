import { conceptsIn, hasAny } from './concepts.ts';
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

const ACTIONS: Concept[] = ['signIn', 'signUp', 'recover', 'newsletter', 'search', 'next'];

/** Describes a control that might send a form. "Show", "Cancel" and "Sign in with…" do not. */
export function describeButton(element: HTMLElement): Button | undefined {
  const { type } = element as HTMLButtonElement;
  if (element.matches('textarea,[type=reset],input:not([type=submit],[type=image],[type=button])')) return undefined;
  const image = element.querySelector('img') ?? element;
  const text = textWithin(element) || attributes(element, 'value').join();
  if (text.length > MAX_LABEL_LENGTH) return undefined;
  const shown = conceptsIn(text, ...attributes(element, 'aria-label', 'title'), ...attributes(image, 'alt'));
  const [source = ''] = attributes(image, 'src');
  const coded = conceptsIn(...attributes(element, 'name', 'id', 'class'), source.split('/').at(-1));
  const says = hasAny(shown, 'signIn', 'signUp', 'recover', 'newsletter', 'search') ? shown : [...shown, ...coded];
  // A `<button>` without a type submits too, but is as often an eye or a tab.
  const declared = element.matches('[type=submit],[type=image]');
  const submits = declared || (type === 'submit' && !!(element as HTMLButtonElement).form);
  if (shown.includes('aside') || (!declared && says.includes('aside'))) return undefined;
  if (!submits && !(hasAny(says, ...ACTIONS) || element.localName === 'button')) return undefined;
  const wording = says.includes('recover') ? -3 : says.includes('signIn') ? 3 : hasAny(says, ...ACTIONS) ? 2 : 0;
  const score = (declared ? 4 : submits ? 3 : element.localName === 'a' ? 0 : 1) + wording;
  return { element, says: [...new Set(says)], score };
}
