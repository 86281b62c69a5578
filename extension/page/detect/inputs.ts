import { conceptsIn, hasAny } from './concepts.ts';
import { MAX_LABEL_LENGTH, MAX_WRAPPERS } from './limits.ts';
import { textsBefore, textWithin } from './text.ts';
import { attributes, isInput, lineage } from './tree.ts';
import type { DetectOptions } from './types.ts';
import type { Concept } from './words.ts';

/** An input that a person could type in, and what it says about itself. */
export interface Described {
  input: HTMLInputElement;
  /** Shows dots, by its type or by its style, or will once it has the focus. */
  masked: boolean;
  /** Its name, label and nearby text together. */
  says: Concept[];
  evidence: Record<'name' | 'label' | 'nearby', Concept[]> & Record<'type' | 'autocomplete' | 'taught', string[]>;
}

export function isTextInput(element: Element | null | undefined): element is HTMLInputElement {
  return isInput(element) && /^(text|email|tel|number|password|search|url)$/.test(element.type);
}

export function describeInput(input: HTMLInputElement, taught: DetectOptions['taught'] = {}): Described {
  // In `ctl00$LoginView$Search` and `login[captcha]`, only the last part is about the input. Such an id repeats it all.
  const parts = input.name.split(/[$:[\]]/).filter(Boolean);
  const name = conceptsIn(parts.at(-1), parts.length > 1 ? '' : input.id);
  const label = conceptsIn(...labelsOf(input));
  const nearby = label.length > 0 ? [] : conceptsIn(nearbyText(input));
  const keys = [input.name, input.id].filter(Boolean).map((key) => key.toLowerCase());
  const [autocomplete = '', role, onFocus = ''] = attributes(input, 'autocomplete', 'role', 'onfocus');
  const security = getComputedStyle(input).getPropertyValue('-webkit-text-security');
  return {
    input,
    masked: input.type === 'password' || /disc|circle|square/.test(security) || /this\.type\W+password/.test(onFocus),
    says: [...name, ...label, ...nearby],
    evidence: {
      name,
      label,
      nearby,
      type: [role === 'searchbox' ? 'search' : input.type],
      autocomplete: autocomplete.toLowerCase().split(/\s+/),
      taught: Object.entries(taught)
        .filter(([, names]) => names?.some((known) => keys.includes(known.toLowerCase())))
        .map(([taughtRole]) => taughtRole),
    },
  };
}

/** A search, coupon, captcha or newsletter input: no part of a login, wherever it stands. */
export function isForeign({ masked, says, evidence }: Described): boolean {
  return (
    !masked &&
    !evidence.autocomplete.includes('username') &&
    (evidence.type[0] === 'search' || hasAny(says, 'search', 'other', 'newsletter'))
  );
}

/** The element around an input that holds no other input: its row. */
export function wrapperOf(input: HTMLInputElement): Element {
  const isOwn = (node: Element): boolean =>
    node.localName !== 'form' && node.querySelectorAll('input:not([type=hidden])').length < 2;
  const chain = lineage(input).slice(0, MAX_WRAPPERS + 1);
  return chain.find((_, index) => !chain[index + 1] || !isOwn(chain[index + 1] as Element)) ?? input;
}

function labelsOf(input: HTMLInputElement): string[] {
  const root = input.getRootNode() as Document | ShadowRoot;
  const [ids = ''] = attributes(input, 'aria-labelledby');
  const labels = [...(input.labels ?? [])].filter((label) => !isBesideAnother(label, input));
  const named = ids.split(' ', MAX_WRAPPERS).flatMap((id) => (id && root.getElementById(id)) || []);
  // Older pages put the prompt in the value, and clear it on focus. Newer ones keep what was typed there.
  const prompt = input.type === 'password' || !input.matches('[onfocus],[onclick]') ? '' : input.defaultValue;
  return [
    ...attributes(input, 'placeholder', 'aria-label', 'title'),
    ...attributes((root as ShadowRoot).host, 'label'),
    ...[...labels, ...named].map(textWithin),
    prompt,
  ].map((text) => text.slice(0, MAX_LABEL_LENGTH));
}

/** A label that was copied with its `for` points at one input and stands before another. */
function isBesideAnother(label: HTMLLabelElement, input: HTMLInputElement): boolean {
  const next = label.querySelector('input') ?? label.nextElementSibling;
  const isOwn = label.previousElementSibling === input && !textsBefore(input)[0]?.parentElement?.matches('label');
  return isTextInput(next) && next !== input && !isOwn && next.checkVisibility();
}

function nearbyText(input: HTMLInputElement): string {
  const text = textWithin(wrapperOf(input));
  return text && text.length <= MAX_LABEL_LENGTH ? text : (textsBefore(input)[0]?.data.trim() ?? '');
}
